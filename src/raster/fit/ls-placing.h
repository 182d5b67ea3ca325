/* Which part of a picture goes to which part of a legend. */
#pragma once

#include "raster/fit/ls-fit.h"
#include "raster/fit/ls-resample.h"

typedef struct
{
  LsBox source;  /* in the picture */
  LsRect room;   /* in the legend: what the picture and its background fill */
  LsRect target; /* within the room: what the picture fills */
} LsPlacing;

LsPlacing ls_placing_find (GdkPixbuf *picture, const LsDisplay *display,
                           const LsFitOptions *options);

/* Whether it has so few colours that it was drawn pixel by pixel. */
gboolean ls_placing_is_pixel_art (GdkPixbuf *picture);
