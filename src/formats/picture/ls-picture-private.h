/* The decoders behind ls_picture_decode(). Each adds its frames to an empty picture. */
#pragma once

#include "base/ls-error.h"
#include "formats/ls-limits.h"
#include "formats/picture/ls-picture.h"

typedef gboolean LsPictureDecoder (LsPicture *picture, const guint8 *data, gsize length,
                                   GError **error);

LsPictureDecoder ls_picture_decode_bmp, ls_picture_decode_gif, ls_picture_decode_jpeg,
    ls_picture_decode_png, ls_picture_decode_pnm, ls_picture_decode_svg, ls_picture_decode_xbm;

/* FALSE where @data does not begin as a PNG must. */
gboolean ls_picture_measure_png (const guint8 *data, gsize length, guint32 *width, guint32 *height);

gboolean ls_picture_check_pixels (gint64 n_pixels, GError **error);

/* Checks the limits, and adds a clear frame with an alpha channel. It is borrowed. */
GdkPixbuf *ls_picture_add_frame (LsPicture *picture, gint64 width, gint64 height, GError **error);

/* Says that a file of @format, such as "BMP", is broken. @detail may be NULL. Returns FALSE. */
gboolean ls_picture_fail_damaged (GError **error, const char *format, const char *detail);

static inline guint
ls_picture_read_le16 (const guint8 *data)
{
  return data[0] | data[1] << 8;
}

static inline guint32
ls_picture_read_le32 (const guint8 *data)
{
  return ls_picture_read_le16 (data) | (guint32) ls_picture_read_le16 (data + 2) << 16;
}
