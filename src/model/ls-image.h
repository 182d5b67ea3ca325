/* A grid of pixels. Mono pixels are LS_COLOR_BLACK (dark) or LS_COLOR_WHITE (clear).
 *
 * An image may be drawn on only by its maker, until it is handed to a page, a font or a memory.
 * From then on it is shared, between threads too, and an edit starts from ls_image_copy(). */
#pragma once

#include "base/ls-types.h"

#define LS_TYPE_IMAGE (ls_image_get_type ())
G_DECLARE_FINAL_TYPE (LsImage, ls_image, LS, IMAGE, GObject)

/* Blank: filled with the paper colour. */
LsImage *ls_image_new (LsPixelKind kind, int width, int height);
LsImage *ls_image_copy (LsImage *self);

LsPixelKind ls_image_get_kind (LsImage *self);
int ls_image_get_width (LsImage *self);
int ls_image_get_height (LsImage *self);

/* Mono is black on white; colour is white on black, as an OLED is. */
LsColor ls_image_get_paper (LsImage *self);
LsColor ls_image_get_ink (LsImage *self);

/* Outside the image, reading gives paper and writing does nothing. */
LsColor ls_image_get_pixel (LsImage *self, int x, int y);
void ls_image_set_pixel (LsImage *self, int x, int y, LsColor color);

/* Rows top first, unpadded: a byte per mono pixel (1 is dark), or red, green and blue bytes. */
guint8 *ls_image_get_data (LsImage *self, gsize *length);

gboolean ls_image_equal (LsImage *self, LsImage *other);
gboolean ls_image_is_blank (LsImage *self);

/* An empty array that owns the images added to it. */
GPtrArray *ls_image_array_new (void);
/* A new array of the same images. */
GPtrArray *ls_image_array_copy (GPtrArray *frames);
