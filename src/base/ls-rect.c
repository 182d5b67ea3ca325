#include "base/ls-rect.h"

LsRect
ls_rect_from_corners (LsPoint a, LsPoint b)
{
  return (LsRect){ MIN (a.x, b.x), MIN (a.y, b.y), ABS (a.x - b.x) + 1, ABS (a.y - b.y) + 1 };
}

gboolean
ls_rect_contains (LsRect rect, LsPoint point)
{
  return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y
         && point.y < rect.y + rect.height;
}

LsRect
ls_rect_intersect (LsRect a, LsRect b)
{
  int x = MAX (a.x, b.x), y = MAX (a.y, b.y);
  int width = MIN (a.x + a.width, b.x + b.width) - x;
  int height = MIN (a.y + a.height, b.y + b.height) - y;

  return width > 0 && height > 0 ? (LsRect){ x, y, width, height } : (LsRect){ 0 };
}
