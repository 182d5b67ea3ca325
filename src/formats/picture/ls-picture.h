/* Picture files, told apart by their content. Safe on any thread. */
#pragma once

#include "raster/fit/ls-fit.h"

typedef struct
{
  GPtrArray *frames;    /* of GdkPixbuf: at least one, each complete and upright */
  GArray *delays;       /* of guint: each frame's milliseconds; empty where the file gives none */
  gboolean scalable;    /* drawn from vectors, so its size means nothing */
  GPtrArray *omissions; /* sentences on what the file holds and the frames do not */
} LsPicture;

/* With no frames yet. A picture is reference-counted, and never changes once it is shared. */
LsPicture *ls_picture_new (void);
LsPicture *ls_picture_ref (LsPicture *self);
void ls_picture_unref (LsPicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsPicture, ls_picture_unref)

/* Errors name the file. */
LsPicture *ls_picture_load (const char *path, GError **error);
LsPicture *ls_picture_decode_file (GBytes *contents, const char *path, GError **error);
/* Errors name no file. */
LsPicture *ls_picture_decode (GBytes *contents, GError **error);

/* The endings of picture files, in lower case, with a NULL after them. */
const char *const *ls_picture_get_endings (void);
gboolean ls_picture_has_ending (const char *name);
/* Whether a file is a picture of any type, one that cannot be read too, by its @name or by the
 * @length bytes that it begins with. */
gboolean ls_picture_is_likely (const char *name, const guint8 *head, gsize length);

/* Fails with LS_ERROR_LIMIT, before anything of that size is allocated. */
gboolean ls_picture_check_size (gint64 width, gint64 height, guint n_frames, GError **error);
/* Fails with LS_ERROR_LIMIT unless @count objects of @size bytes can be allocated. GLib ends the
 * program when an allocation fails, so whatever makes many asks first. */
gboolean ls_picture_check_memory (guint64 count, guint64 size, GError **error);

/* The tiles of a sprite sheet's first frame, row by row, as frames. Tiles at the end that are of
 * one colour are the sheet's unused room, and are left out. */
LsPicture *ls_picture_slice (LsPicture *self, int columns, int rows, GError **error);
