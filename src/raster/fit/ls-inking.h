/* Dark and clear for an icon of several colours. One threshold has two sides, and a badge has a
 * ground, a disc and a tick. So each tone is made dark or clear by itself, in the way that keeps
 * most of the borders between them. */
#pragma once

#include "raster/fit/ls-tones.h"

typedef struct
{
  LsTones tones;     /* none where a threshold decides */
  guint dark;        /* a bit for each tone */
  gboolean outlined; /* a tone that comes out like the ground is parted from it by a line */
} LsInking;

/* Finds nothing where @threshold, over @background, loses no shape of the picture. */
gboolean ls_inking_find (LsInking *self, const LsPatch *frames, guint n_frames, LsColor background,
                         int threshold);

/* Whether each pixel of @frame is dark. Free it with g_free(). */
gboolean *ls_inking_apply (const LsInking *self, const LsPatch *frame);

static inline gboolean
ls_inking_is_dark (const LsInking *self, guint tone)
{
  return (self->dark >> tone & 1) != 0;
}
