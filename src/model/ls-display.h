/* The display in a switch's cap. */
#pragma once

#include "base/ls-rect.h"
#include "model/ls-image.h"

/* A pixel's proportions on the glass. */
typedef struct
{
  int width, height;
} LsPixelShape;

#define LS_SQUARE_PIXELS                                                                           \
  {                                                                                                \
    1, 1                                                                                           \
  }

typedef struct _LsDisplay LsDisplay;
struct _LsDisplay
{
  LsPixelKind pixels;
  int width, height; /* of a stored legend */
  LsRect visible;    /* the part of it that shows */
  LsPixelShape shape;
  gboolean self_lit;         /* mono only: ink glows on black, where an LCD's darkens its light */
  const LsDisplay *unturned; /* NULL but in a sideways one */
};

/* One that shows all that is stored, in square pixels. */
#define LS_PLAIN_DISPLAY(pixels, width, height)                                                    \
  {                                                                                                \
    pixels, width, height, { 0, 0, width, height }, LS_SQUARE_PIXELS                               \
  }

/* A colour one whose pixels are a third taller than they are wide. */
#define LS_TALL_DISPLAY(width, height)                                                             \
  {                                                                                                \
    LS_PIXELS_COLOR, width, height, { 0, 0, width, height }, { 3, 4 }                              \
  }
/* A mono OLED. */
#define LS_LIT_DISPLAY(width, height)                                                              \
  {                                                                                                \
    LS_PIXELS_MONO, width, height, { 0, 0, width, height }, LS_SQUARE_PIXELS, TRUE                 \
  }

/* A blank legend. */
LsImage *ls_display_new_image (const LsDisplay *self);
/* Whether @image has the kind and the size of its legends. */
gboolean ls_display_takes (const LsDisplay *self, LsImage *image);
/* Whether they take the same legends, once neither is turned. */
gboolean ls_display_is_like (const LsDisplay *self, const LsDisplay *other);
/* Whether its paper is black and its ink gives light. */
gboolean ls_display_is_oled (const LsDisplay *self);
/* A pixel's height over its width. */
double ls_display_get_stretch (const LsDisplay *self);

/* A controller's display as it is seen on a switch that lies on its side. It lives for ever. */
const LsDisplay *ls_display_get_sideways (const LsDisplay *self);
gboolean ls_display_is_sideways (const LsDisplay *self);
/* The controller's own, of either. */
const LsDisplay *ls_display_get_unturned (const LsDisplay *self);
