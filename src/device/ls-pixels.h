/* Legends and glyphs as the bytes that a controller stores, and back. */
#pragma once

#include "device/ls-memory.h"

/* Where legends for @display are stored, and the reverse: NULL for a region that holds none. */
LsRegion ls_pixels_get_region (const LsController *controller, const LsDisplay *display);
const LsDisplay *ls_pixels_get_display (const LsController *controller, LsRegion region);

/* The bytes of pixels in a legend. */
gsize ls_pixels_get_size (const LsDisplay *display);
/* Whether @self has the low byte of a colour pixel first. */
gboolean ls_pixels_are_swapped (LsMemory *self);
/* The pixels of a legend as they are sent to a controller that holds @self. */
GBytes *ls_pixels_pack (LsMemory *self, LsImage *image);
/* The reverse. What @data lacks is blank, and what it has beyond the pixels is ignored. */
LsImage *ls_pixels_unpack (LsMemory *self, const LsDisplay *display, const guint8 *data,
                           gsize length);

/* A user font's glyph as it is stored: a byte for each of the slot's rows. */
LsRegion ls_pixels_get_font_region (const LsController *self, const LsFontSlot *slot);
GBytes *ls_pixels_pack_glyph (const LsFontSlot *slot, LsImage *image);
LsImage *ls_pixels_unpack_glyph (const LsFontSlot *slot, const guint8 *rows, gsize length);
