/* The steps of a test of the IS-C3201 and IS-C32G1. */
#pragma once

#include "protocol/probe/ls-probe.h"

extern const LsProbeSteps ls_c32_probe;
