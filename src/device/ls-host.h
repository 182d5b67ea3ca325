/* The computer of a hosted project, beside the emulator of its controller. The controller gives the
 * faces and the reports, and an engine tells it what to show. */
#pragma once

#include "device/ls-emulator.h"
#include "device/ls-engine.h"

/* The panel as its user will meet it: ls_emulator_new_running(), with a host if @memory is hosted.
 * Times, origins and probes are then the engine's, and a page that anything else shows is taken up
 * by it. After a reboot it waits out the controller's splash, and restarts. */
LsEmulator *ls_host_new_emulator (LsMemory *memory);

/* NULL where no host runs the panel, or while it waits for the controller. */
const LsEngine *ls_host_get_engine (LsEmulator *emulator);
/* As ls_engine_carry_over(). Returns FALSE, and does nothing, unless hosts run both. */
gboolean ls_host_carry_over (LsEmulator *emulator, LsEmulator *old);
/* The switches whose hold has fired since the last call. */
LsSwitchSet ls_host_take_holds (LsEmulator *emulator);
