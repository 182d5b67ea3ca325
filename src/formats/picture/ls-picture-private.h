/* The decoders behind ls_picture_decode(). Each adds its frames to an empty picture. */
#pragma once

#include "base/ls-error.h"
#include "formats/ls-limits.h"
#include "formats/picture/ls-picture.h"

typedef gboolean LsPictureDecoder (LsPicture *picture, const guint8 *data, gsize length,
                                   GError **error);

LsPictureDecoder ls_picture_decode_apng, ls_picture_decode_bmp, ls_picture_decode_gif,
    ls_picture_decode_ico, ls_picture_decode_jpeg, ls_picture_decode_pnm, ls_picture_decode_svg,
    ls_picture_decode_svgz, ls_picture_decode_tiff, ls_picture_decode_webp, ls_picture_decode_xbm,
    ls_picture_decode_xpm;
/* Only the still picture, as it is stored. */
LsPictureDecoder ls_picture_decode_png;

/* An option of a frame that ls_picture_run_loader() has turned upright. */
#define LS_PICTURE_TURNED "legendsmith-turned"

/* Adds the frame that GdkPixbuf's loader for @format, such as "TIFF", reads. */
gboolean ls_picture_run_loader (LsPicture *picture, const char *format, const guint8 *data,
                                gsize length, GError **error);
/* Turns every frame as @exif says, which may be empty. */
gboolean ls_picture_turn_upright (LsPicture *picture, const guint8 *exif, gsize length,
                                  GError **error);

/* Adds a sentence to its omissions. */
void ls_picture_omit (LsPicture *picture, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* FALSE where @data does not begin as a PNG must. */
gboolean ls_picture_measure_png (const guint8 *data, gsize length, guint32 *width, guint32 *height);

gboolean ls_picture_check_pixels (gint64 n_pixels, GError **error);

/* Clear, with an alpha channel, and of a size that has been checked. */
GdkPixbuf *ls_picture_new_frame (gint64 width, gint64 height, GError **error);
/* Checks the limits, and adds such a frame. It is borrowed. */
GdkPixbuf *ls_picture_add_frame (LsPicture *picture, gint64 width, gint64 height, GError **error);

/* Says that a file of @format, such as "BMP", is broken. @detail may be NULL. Returns FALSE. */
gboolean ls_picture_fail_damaged (GError **error, const char *format, const char *detail);
gboolean ls_picture_fail_memory (GError **error);

static inline guint32
ls_picture_read_be32 (const guint8 *data)
{
  return (guint32) data[0] << 24 | data[1] << 16 | data[2] << 8 | data[3];
}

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
