/* Runs a simulation against the wall clock, plays steps at a pace that can be watched, and serves
 * the panel on a port. It wakes only when the emulator has something to do.
 *
 * Properties: "paused". */
#pragma once

#include "analysis/ls-simulation.h"

#define LS_TYPE_PLAYER (ls_player_get_type ())
G_DECLARE_FINAL_TYPE (LsPlayer, ls_player, LS, PLAYER, GObject)

LsPlayer *ls_player_new (LsMemory *memory);

/* To look at. */
LsSimulation *ls_player_get_simulation (LsPlayer *self);
/* To act on: it is first brought up to the present, and any replay ends. */
LsSimulation *ls_player_take_over (LsPlayer *self);
/* The same for a real switch, whose controller's time goes on while nobody watches. */
LsSimulation *ls_player_follow_hardware (LsPlayer *self);

/* Time stands still while the panel is neither watched nor served. */
void ls_player_set_watched (LsPlayer *self, gboolean watched);
void ls_player_set_paused (LsPlayer *self, gboolean paused);
/* Whether it has a wake-up pending. */
gboolean ls_player_is_ticking (LsPlayer *self);

/* From the start screen. Where a timer would then move on, it ends paused. */
void ls_player_replay (LsPlayer *self, GArray *steps);
gboolean ls_player_is_replaying (LsPlayer *self);

/* On the TCP port @local, as ls_tcp_parse_local() reads it; for NULL, on a pseudo-terminal. */
gboolean ls_player_start_serving (LsPlayer *self, const char *local, GError **error);
void ls_player_stop_serving (LsPlayer *self);
/* NULL unless it is serving. */
const char *ls_player_get_port (LsPlayer *self);
