/* Which part of a picture goes to which part of a legend. */
#pragma once

#include "raster/fit/ls-fit.h"
#include "raster/fit/ls-resample.h"

typedef struct
{
  LsArea source; /* in the picture */
  LsRect frame;  /* in the legend: what the picture and its background fill */
  LsRect target; /* within the frame: what the picture fills */
} LsPlacing;

LsPlacing ls_placing_find (GdkPixbuf *picture, const LsController *controller,
                           const LsFitOptions *options);

/* Whether it has so few colours that it was drawn pixel by pixel. */
gboolean ls_is_pixel_art (GdkPixbuf *picture);
