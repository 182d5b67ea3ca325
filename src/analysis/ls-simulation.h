/* A session with an emulator that remembers what was done to it. That is how it steps back, takes
 * up an edited project where it was, and turns into a scenario. It has no clock of its own.
 *
 * Signals:
 *   "changed"                           the panel may look different
 *   "traffic" (LsDirection, GBytes)     bytes on the serial line
 *   "event" (string)                    anything else worth a line in a log */
#pragma once

#include "device/ls-emulator.h"
#include "link/ls-link.h"
#include "model/ls-project.h"

#define LS_TYPE_SIMULATION (ls_simulation_get_type ())
G_DECLARE_FINAL_TYPE (LsSimulation, ls_simulation, LS, SIMULATION, GObject)

/* On the start screen. */
LsSimulation *ls_simulation_new (LsMemory *memory);

/* Does again, on @memory and in silence, all that was done so far. Another controller restarts. */
void ls_simulation_set_memory (LsSimulation *self, LsMemory *memory);
/* While its port is served, a hosted project is the bare controller, for the program there to run.
 * A change restarts such a project, and does nothing to any other. */
void ls_simulation_set_served (LsSimulation *self, gboolean is_served);
LsMemory *ls_simulation_get_memory (LsSimulation *self);
/* Only to look at. Valid until the simulation is next called. */
LsEmulator *ls_simulation_get_emulator (LsSimulation *self);

/* A switch or a contact that the panel lacks is ignored. */
void ls_simulation_set_contact (LsSimulation *self, guint sw, LsContact contact, gboolean down);
void ls_simulation_advance (LsSimulation *self, gint64 ms);
void ls_simulation_run_step (LsSimulation *self, LsStep step);
void ls_simulation_receive (LsSimulation *self, GBytes *bytes);
void ls_simulation_power_cycle (LsSimulation *self);
/* Back to the start screen, with nothing to step back to. */
void ls_simulation_restart (LsSimulation *self);

gboolean ls_simulation_has_timer (LsSimulation *self);
/* Whether a timer is going to change a page, and not just its frame. */
gboolean ls_simulation_has_time_out (LsSimulation *self);
/* Advances until a timer shows another frame or acts. */
void ls_simulation_step_to_timer (LsSimulation *self);

gboolean ls_simulation_can_step_back (LsSimulation *self);
/* Takes back the latest press, time-out, host command or power cycle, and what came after. */
void ls_simulation_step_back (LsSimulation *self);

/* Recording begins with a restart. */
void ls_simulation_start_recording (LsSimulation *self);
/* The presses since, the waits that matter, and after each the pages of @project that show. Host
 * commands and power cycles are no part of a scenario. NULL where nothing was done. */
LsScenario *ls_simulation_stop_recording (LsSimulation *self, LsProject *project, const char *name);
