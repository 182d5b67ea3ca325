/* Legends as PNG. */
#pragma once

#include "model/ls-image.h"

GBytes *ls_png_encode (LsImage *image);

/* From its header alone. FALSE for what is no PNG. */
gboolean ls_png_measure (const guint8 *data, gsize length, guint32 *width, guint32 *height);
/* A colour image, with transparency over black. Any other size is refused before it is decoded. */
LsImage *ls_png_decode (const guint8 *data, gsize length, int width, int height, GError **error);
