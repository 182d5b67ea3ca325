/* The steps of a test of the IS-Dev Kit-2. */
#pragma once

#include "protocol/probe/ls-probe.h"

extern const LsProbeSteps ls_kit2_probe;
