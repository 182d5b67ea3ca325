/* Turns any picture into a legend. Safe on any thread.
 *
 * A picture goes into the visible part of the legend. One of exactly the stored size, or that size
 * with every pixel enlarged by a whole number, keeps its pixels where they are. Others keep
 * their proportions on the glass. On a mono OLED, what is light in the picture is lit. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "model/ls-display.h"
#include "raster/fit/ls-inking.h"

typedef enum
{
  LS_FIT_CONTAIN, /* all of the picture; pixel art grows by whole numbers only */
  LS_FIT_COVER,   /* all of the legend; what sticks out is cut off */
  LS_FIT_STRETCH,
  LS_FIT_CENTER, /* not scaled */
} LsFitMode;

typedef enum
{
  LS_DITHER_NONE,
  LS_DITHER_ORDERED,
  LS_DITHER_FLOYD_STEINBERG,
} LsDither;

#define LS_THRESHOLD_AUTO 0

/* All zero is the default, as is NULL wherever options are only read. */
typedef struct
{
  LsFitMode mode;
  LsRect crop; /* in the picture's pixels, and clipped to it; with no width, all of it */
  /* The height of the picture's pixels over their width. 0 takes them to be the display's own in a
   * picture of a legend's size, and square in any other. */
  double stretch;

  /* What shows through and around the picture. Without one, it is chosen so that the picture stays
   * visible: on a mono legend a light icon on a clear ground comes out dark. */
  gboolean has_background;
  LsColor background;

  int threshold; /* mono only: a luma below it is dark. 1 to 255, or LS_THRESHOLD_AUTO */
  LsDither dither;
  gboolean invert;

  gboolean smooth; /* LS_FIT_CONTAIN enlarges even pixel art by fractions */
  LsInking inking; /* left by ls_fit_settle(), in place of a threshold that would lose a shape */
} LsFitOptions;

LsImage *ls_fit_pixbuf (GdkPixbuf *picture, const LsDisplay *display, const LsFitOptions *options);
LsImage *ls_fit_image (LsImage *picture, const LsDisplay *display, const LsFitOptions *options);

/* Of GdkPixbuf, to ls_image_array_new(). All get one background and threshold, so nothing flickers.
 */
GPtrArray *ls_fit_frames (GPtrArray *pictures, const LsDisplay *display,
                          const LsFitOptions *options);
/* @options with every automatic choice made for @pictures (of GdkPixbuf), for frames that are too
 * many to hold at once. */
LsFitOptions ls_fit_settle (GPtrArray *pictures, const LsDisplay *display,
                            const LsFitOptions *options);

/* The stored or the visible size, or one of them with every pixel enlarged by a whole number. */
gboolean ls_fit_has_legend_size (GdkPixbuf *picture, const LsDisplay *display);
/* That, and opaque, and black and white if the legend is mono: there is nothing to choose. */
gboolean ls_fit_is_legend (GdkPixbuf *picture, const LsDisplay *display);

/* Mono ink is black. */
GdkPixbuf *ls_fit_to_pixbuf (LsImage *image);
/* @legend as a picture that comes back as it is when fitted to @display: on a mono OLED, ink is
 * white. */
LsImage *ls_fit_as_seen (LsImage *legend, const LsDisplay *display);
