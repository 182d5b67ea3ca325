#include "model/ls-turn.h"

typedef enum
{
  TO_STORED,
  TO_UPRIGHT
} Direction;

const LsDisplay *
ls_turn_get_display (LsTurn self, const LsDisplay *display)
{
  return ls_turn_is_sideways (self) ? ls_display_get_sideways (display) : display;
}

/* Where the user sees a pixel of a glass of @size, both counted from the glass's corner. */
static LsPoint
see (LsTurn turn, LsPoint pixel, LsRect size)
{
  switch (turn)
    {
    case LS_TURN_RIGHT:
      return (LsPoint){ size.height - 1 - pixel.y, pixel.x };
    case LS_TURN_HALF:
      return (LsPoint){ size.width - 1 - pixel.x, size.height - 1 - pixel.y };
    case LS_TURN_LEFT:
      return (LsPoint){ pixel.y, size.width - 1 - pixel.x };
    default:
      return pixel;
    }
}

/* The picture turns about the part that shows, which need not be in its middle. The pixels that do
 * not show wrap round, so none is lost. */
static LsImage *
turn_image (LsTurn turn, const LsDisplay *own, LsImage *image, Direction direction)
{
  const LsDisplay *seen = ls_turn_get_display (turn, own);
  gsize length, depth;
  const guint8 *from;
  LsImage *result;
  guint8 *to;

  if (turn == LS_TURN_NONE || !ls_display_takes (direction == TO_STORED ? seen : own, image))
    return g_object_ref (image);

  result = ls_display_new_image (direction == TO_STORED ? own : seen);
  from = ls_image_get_data (image, NULL);
  to = ls_image_get_data (result, &length);
  depth = length / ((gsize) own->width * own->height);
  for (int y = 0; y < own->height; y++)
    for (int x = 0; x < own->width; x++)
      {
        LsPoint at = see (turn, (LsPoint){ x - own->visible.x, y - own->visible.y }, own->visible);
        gsize column = (at.x + seen->visible.x + seen->width) % seen->width;
        gsize row = (at.y + seen->visible.y + seen->height) % seen->height;
        gsize upright = (row * seen->width + column) * depth;
        gsize stored = ((gsize) y * own->width + x) * depth;

        if (direction == TO_STORED)
          memcpy (to + stored, from + upright, depth);
        else
          memcpy (to + upright, from + stored, depth);
      }
  return result;
}

static gpointer
dup_image (gpointer image, gpointer unused)
{
  return image != NULL ? g_object_ref (image) : NULL;
}

/* A project is compiled after every edit, so a legend, which never changes, keeps its turned form.
 */
LsImage *
ls_turn_to_stored (LsTurn self, const LsController *controller, LsImage *legend)
{
  const LsDisplay *own;
  g_autofree char *key = NULL;
  LsImage *stored;

  if (self == LS_TURN_NONE)
    return g_object_ref (legend);
  key = g_strdup_printf ("%s at %u", controller->id, ls_turn_to_degrees (self));
  stored = g_object_dup_data (G_OBJECT (legend), key, dup_image, NULL);
  if (stored != NULL)
    return stored;
  own = ls_display_get_unturned (ls_controller_find_display (controller, legend));
  stored = turn_image (self, own, legend, TO_STORED);
  if (stored != legend)
    g_object_set_data_full (G_OBJECT (legend), key, g_object_ref (stored), g_object_unref);
  return stored;
}

LsImage *
ls_turn_to_upright (LsTurn self, const LsController *controller, LsImage *stored)
{
  return turn_image (self, ls_controller_find_display (controller, stored), stored, TO_UPRIGHT);
}
