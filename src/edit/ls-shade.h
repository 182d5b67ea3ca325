/* How a page shows that it is off or on, by whatever the controller has: its backlight, or else the
 * background of its text, or else a frame round its drawing. Call these inside a history group. */
#pragma once

#include "model/ls-project.h"

gboolean ls_shade_has_backlight (LsProject *project);
/* A mono OLED has none, in the light or in the legend. */
gboolean ls_shade_has_color (LsProject *project);

/* What a new key has. */
LsColor ls_shade_get_usual_color (LsProject *project, LsShade shade);
LsColor ls_shade_get_color (LsProject *project, LsPage *page);
void ls_shade_set_color (LsProject *project, LsPage *page, LsColor color);
/* Gives @page the colours of @model. */
void ls_shade_copy (LsProject *project, LsPage *page, LsPage *model);

/* Makes a copy of an off page look on: as its style says, or else green. */
void ls_shade_light_up (LsProject *project, LsPage *page);
/* Frames @lit for as long as nothing else tells it from @off. */
void ls_shade_tell_apart (LsProject *project, LsPage *off, LsPage *lit);

/* Whether they are the same but for a frame. */
gboolean ls_shade_drawings_match (LsProject *project, GPtrArray *a, GPtrArray *b);
/* Gives one of an off and an on page the other's drawing. A frame stays where it is. */
void ls_shade_take_drawing (LsProject *project, LsPage *page, LsPage *model, gboolean is_lit);
/* Puts the colours that @page has into @text, which is to replace its own. */
void ls_shade_keep_colors (LsProject *project, LsText *text, LsPage *page, gboolean is_lit);
