/* The steps of a test of the Engineering Kits. */
#pragma once

#include "protocol/probe/ls-probe.h"

extern const LsProbeSteps ls_engkit_lcd_probe;
extern const LsProbeSteps ls_engkit_oled_probe;
