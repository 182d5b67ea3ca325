/* The Simulate view: the panel on the emulator, with the graph, the log and the scenarios. */
#pragma once

#include "app/shell/ls-window.h"
#include "app/simulate/ls-player.h"

#define LS_TYPE_SIMULATE_VIEW (ls_simulate_view_get_type ())
G_DECLARE_FINAL_TYPE (LsSimulateView, ls_simulate_view, LS, SIMULATE_VIEW, AdwBin)

void ls_simulate_view_attach (LsWindow *window);

/* On the document's latest compilation; NULL before the first. */
LsPlayer *ls_simulate_view_get_player (LsSimulateView *self);
