/* A switch to press and to hold, by pointer, keyboard or screen reader. A rocker has a zone for
 * each of its contacts; while it has the keyboard, the arrows press its top and its bottom.
 *
 * Signals: "contact" (LsContact, down). It does not show a contact as down until it is told. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-cap-paintable.h"

#define LS_TYPE_SWITCH_BUTTON (ls_switch_button_get_type ())
G_DECLARE_FINAL_TYPE (LsSwitchButton, ls_switch_button, LS, SWITCH_BUTTON, AdwBin)

/* @key is the one that presses it from anywhere in its view, for the tooltip; or 0. */
LsSwitchButton *ls_switch_button_new (const LsController *controller, guint sw, char key);
guint ls_switch_button_get_switch (LsSwitchButton *self);
/* NULL for a contact that the switch lacks. */
GtkWidget *ls_switch_button_get_zone (LsSwitchButton *self, LsContact contact);

/* Shows @face, as an emulator gives it, and which of the emulator's contacts are down. */
void ls_switch_button_show (LsSwitchButton *self, LsEmulator *emulator, const LsFace *face,
                            LsTurn turn);
/* For screen readers and the tooltip. It may be NULL. */
void ls_switch_button_set_page_name (LsSwitchButton *self, const char *page_name);

/* Keeps a contact down for as long as the key with that hardware code is. */
void ls_switch_button_press_key (LsSwitchButton *self, LsContact contact, guint code);
/* A @code of 0 stands for every key. */
void ls_switch_button_release_key (LsSwitchButton *self, guint code);
