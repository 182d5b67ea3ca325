/* The steps of a test of the IS-C1603. */
#pragma once

#include "protocol/probe/ls-probe.h"

extern const LsProbeSteps ls_c1603_probe;
