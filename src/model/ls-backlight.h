/* How a page is lit, as the user asked for it; the controller takes the nearest code. Immutable. */
#pragma once

#include "model/ls-light.h"

#define LS_TYPE_BACKLIGHT (ls_backlight_get_type ())
G_DECLARE_FINAL_TYPE (LsBacklight, ls_backlight, LS, BACKLIGHT, GObject)

LsBacklight *ls_backlight_new (LsLight light);
LsLight ls_backlight_get_light (LsBacklight *self);
