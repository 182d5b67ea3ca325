/* A small patch of ink, made once and laid on a text's mask many times. */
#pragma once

#include "base/ls-rect.h"
#include "model/ls-text.h"

typedef struct
{
  LsRect rect;    /* from the point that it is laid at */
  guint8 cover[]; /* how much ink each pixel has, to 255 */
} LsStamp;

/* A text's mask and coverage while they are made. It borrows both. */
typedef struct
{
  guint8 *mask;
  guint8 *coverage; /* NULL unless the text is smooth */
  int stride;
  LsRect clip;
} LsLayers;

/* Blank. Each of these is freed with g_free(). */
LsStamp *ls_stamp_new (LsRect rect);
/* The ink of a mono @image, with its top left corner at @at. */
LsStamp *ls_stamp_new_from_image (LsImage *image, LsPoint at);
/* Round all but its faintest ink. */
LsRect ls_stamp_get_ink_bounds (const LsStamp *self);

/* With @inverse it takes ink away. */
void ls_stamp_lay (const LsStamp *self, const LsLayers *layers, LsPoint at, gboolean inverse);
