/* The steps of a test of an IS-CUXX01. */
#pragma once

#include "protocol/probe/ls-probe.h"

extern const LsProbeSteps ls_cuxx_probe;
