/* Legends as PNG. */
#pragma once

#include "model/ls-image.h"

GBytes *ls_png_encode (LsImage *image);

/* A colour image, with transparency over black. Any other size is refused before it is decoded. */
LsImage *ls_png_decode (const guint8 *data, gsize length, int width, int height, GError **error);
