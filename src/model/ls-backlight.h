/* How a page is lit, as the user asked for it; the controller takes the nearest code. Immutable. */
#pragma once

#include "base/ls-types.h"

/* The same as a plain value. */
typedef struct
{
  LsColor color;
  LsColor blink; /* the colour that it alternates with, where `blinks` */
  gboolean blinks;
  gboolean inverse; /* the display swaps dark and clear */
} LsLight;

#define LS_LIGHT_STEADY(rgb) ((LsLight){ .color = (rgb) })

gboolean ls_light_equal (LsLight a, LsLight b);

#define LS_TYPE_BACKLIGHT (ls_backlight_get_type ())
G_DECLARE_FINAL_TYPE (LsBacklight, ls_backlight, LS, BACKLIGHT, GObject)

LsBacklight *ls_backlight_new (LsLight light);
LsLight ls_backlight_get_light (LsBacklight *self);
