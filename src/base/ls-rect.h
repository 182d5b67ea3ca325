/* Geometry in whole pixels. */
#pragma once

#include <glib.h>

typedef struct
{
  int x, y;
} LsPoint;

typedef struct
{
  int x, y, width, height;
} LsRect;

/* The rectangle that has both points as corner pixels. */
LsRect ls_rect_from_corners (LsPoint a, LsPoint b);
gboolean ls_rect_contains (LsRect rect, LsPoint point);
/* Of no width and height where they do not meet. */
LsRect ls_rect_intersect (LsRect a, LsRect b);
