/* A named look that pages share. A page holds its own font and colours too: edit/ls-styling.h keeps
 * them in step with its style. Property: "look". */
#pragma once

#include "model/ls-object.h"
#include "model/ls-text.h"

typedef enum
{
  LS_SHADE_OFF, /* also of a page that has no other state */
  LS_SHADE_ON,
  LS_N_SHADES
} LsShade;

typedef struct
{
  const char *font; /* as in LsText; borrowed */
  LsAlign align;
  LsAlign valign;
  int icon_scale; /* as in LsText */
  /* The backlight, or the background on a display that has none. Without one, pages keep theirs. */
  gboolean has_color[LS_N_SHADES];
  LsColor colors[LS_N_SHADES];
} LsLook;

#define LS_TYPE_STYLE (ls_style_get_type ())
G_DECLARE_FINAL_TYPE (LsStyle, ls_style, LS, STYLE, LsObject)

LsStyle *ls_style_new (const char *name, const LsLook *look);
const char *ls_style_get_name (LsStyle *self);

/* Valid until the style is next changed. */
const LsLook *ls_style_get_look (LsStyle *self);
/* Changes no page. */
void ls_style_set_look (LsStyle *self, const LsLook *look);
