/* Find My Controller: asks one port, which the user chooses, what is plugged into it.
 *
 * Signals: "found" (const LsStatus *). */
#pragma once

#include "app/hardware/ls-hardware.h"

#define LS_TYPE_FINDER (ls_finder_get_type ())
G_DECLARE_FINAL_TYPE (LsFinder, ls_finder, LS, FINDER, AdwBin)

void ls_finder_set_hardware (LsFinder *self, LsHardware *hardware);
