/* Puts an animation together. GIF, PNG and WebP all store each frame as a change to the last. */
#pragma once

#include "formats/picture/ls-picture.h"

/* What becomes of a frame's place before the next is drawn. */
typedef enum
{
  LS_DISPOSAL_KEEP,
  LS_DISPOSAL_CLEAR,
  LS_DISPOSAL_RESTORE,
} LsDisposal;

typedef struct
{
  LsRect place;
  gboolean replaces; /* its clear pixels too, where otherwise what lies below shows through */
  LsDisposal disposal;
  guint delay_ms; /* as the file has it */
} LsReelStep;

typedef struct
{
  LsPicture *picture; /* borrowed */
  GdkPixbuf *canvas;
} LsReel;

/* Checks the limits and the memory for all @n_frames. */
gboolean ls_reel_begin (LsReel *self, LsPicture *picture, gint64 width, gint64 height,
                        guint n_frames, GError **error);
void ls_reel_clear (LsReel *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsReel, ls_reel_clear)

/* Whether @place is not empty, and lies on the canvas. */
gboolean ls_reel_holds (const LsReel *self, LsRect place);
/* Adds a frame to the picture. @part has the size of the step's place, which the reel holds. */
gboolean ls_reel_add (LsReel *self, GdkPixbuf *part, const LsReelStep *step, GError **error);
