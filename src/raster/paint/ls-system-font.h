/* The fonts that are installed, through Pango: as hinted pixels, or as outlines. Safe on any
 * thread. A description is Pango's, such as "Sans Bold"; any size in it counts in pixels. */
#pragma once

#include <cairo.h>

#include "raster/paint/ls-typeface.h"

#define LS_SYSTEM_FONT_MIN_SIZE 7
#define LS_SYSTEM_FONT_MAX_SIZE 128

/* Keeps the installed pixel fonts from standing in for a smooth one, wherever the program shows
 * text. Call it before Pango is first used. */
void ls_system_font_init (void);

/* The size that @description asks for, or 0 where it leaves that open. */
int ls_system_font_get_size (const char *description);
/* The same font at @size pixels; for 0, at whatever size fits. */
char *ls_system_font_dup_resized (const char *description, int size);
gboolean ls_system_font_is_installed (const char *description);

/* For pixels that are @stretch times as high as wide. A character that no installed font has is
 * drawn as a box, and added to @missing. */
LsTextLine ls_system_font_set_line (const char *description, int size, double stretch,
                                    const char *text, GString *missing);

/* The smallest size at which an outline font keeps the strokes of @text apart. */
int ls_system_font_get_legible_size (const char *text, gboolean is_smooth);

/* A line's ink, from the start of its baseline, at a size of 1. */
typedef struct
{
  double left, right, ascent, descent;
} LsOutlineExtents;

LsOutlineExtents ls_system_font_measure_outline (const char *description, const char *text,
                                                 GString *missing);
/* Adds a line to the path of @cr, with its baseline starting at (0, 0). */
void ls_system_font_add_outline (cairo_t *cr, const char *description, int size, const char *text);

/* A typeface of @slot's characters, at the largest size that suits its boxes. */
LsFont *ls_system_font_rasterize (const char *description, const LsFontSlot *slot);
