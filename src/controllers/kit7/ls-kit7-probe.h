/* The steps of a test of the IS-Dev Kit-7 and 7D. */
#pragma once

#include "protocol/probe/ls-probe.h"

extern const LsProbeSteps ls_kit7_probe;
