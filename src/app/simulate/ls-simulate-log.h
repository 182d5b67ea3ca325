/* What happened in the simulation and on its serial line, and a field to play the host in. */
#pragma once

#include <adwaita.h>

#include "app/simulate/ls-player.h"

#define LS_TYPE_SIMULATE_LOG (ls_simulate_log_get_type ())
G_DECLARE_FINAL_TYPE (LsSimulateLog, ls_simulate_log, LS, SIMULATE_LOG, AdwBin)

/* Once. */
void ls_simulate_log_set_player (LsSimulateLog *self, LsPlayer *player);
