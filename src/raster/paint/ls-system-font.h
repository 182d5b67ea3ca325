/* The fonts that are installed, through Pango: hinted, never antialiased. Safe on any thread.
 * A description is Pango's, such as "Sans Bold"; any size in it counts in pixels. */
#pragma once

#include "raster/paint/ls-typeface.h"

#define LS_SYSTEM_FONT_MIN_SIZE 7
#define LS_SYSTEM_FONT_MAX_SIZE 128

/* The size that @description asks for, or 0 where it leaves that open. */
int ls_system_font_get_size (const char *description);
gboolean ls_system_font_is_installed (const char *description);

/* A character that no installed font has is drawn as a box, and added to @missing. */
LsTextLine ls_system_font_set_line (const char *description, int size, const char *text,
                                    GString *missing);

/* A typeface of @slot's characters, at the largest size that suits its boxes. */
LsFont *ls_system_font_rasterize (const char *description, const LsFontSlot *slot);
