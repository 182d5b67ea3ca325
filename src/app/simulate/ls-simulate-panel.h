/* The switches of the simulated panel, pressed by pointer or keyboard, several at once. */
#pragma once

#include <adwaita.h>

#include "app/simulate/ls-player.h"
#include "app/simulate/ls-value-fields.h"

#define LS_TYPE_SIMULATE_PANEL (ls_simulate_panel_get_type ())
G_DECLARE_FINAL_TYPE (LsSimulatePanel, ls_simulate_panel, LS, SIMULATE_PANEL, AdwBin)

/* Shows the player's present state, and sends presses to it. */
void ls_simulate_panel_update (LsSimulatePanel *self, LsPlayer *player, const LsPlate *plate);
/* The switches' own keys then work wherever in @widget the focus is, but for text fields. */
void ls_simulate_panel_listen_to (LsSimulatePanel *self, GtkWidget *widget);

/* The button of its middle contact; NULL beyond the panel. */
GtkWidget *ls_simulate_panel_get_switch (LsSimulatePanel *self, guint sw);
/* Has the switches show what is set in @values, for as long as that lives. */
void ls_simulate_panel_set_values (LsSimulatePanel *self, LsValueFields *values);
