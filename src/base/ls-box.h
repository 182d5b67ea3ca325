/* Geometry on paper, where a position may lie between pixels. */
#pragma once

#include <glib.h>

typedef struct
{
  double x, y;
} LsSpot;

typedef struct
{
  double x, y, width, height;
} LsBox;

static inline LsSpot
ls_box_get_center (LsBox box)
{
  return (LsSpot){ box.x + box.width / 2, box.y + box.height / 2 };
}

static inline LsBox
ls_box_grow (LsBox box, double margin)
{
  return (LsBox){ box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin };
}

static inline gboolean
ls_box_overlaps (LsBox a, LsBox b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
