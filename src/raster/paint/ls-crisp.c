#include "raster/paint/ls-crisp.h"

#include <math.h>

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-smooth-icon.h"

typedef struct
{
  guint8 *values;
  int stride;
  LsRect visible;
  double stretch;
  LsTracing *tracing; /* or NULL */
} Mask;

static void
mask_fill (Mask *mask, LsRect rect, LsMaskValue value)
{
  rect = ls_rect_intersect (rect, mask->visible);
  for (int y = rect.y; y < rect.y + rect.height; y++)
    memset (mask->values + y * mask->stride + rect.x, value, rect.width);
}

static void
mask_stamp (Mask *mask, LsImage *image, LsPoint at, LsRect clip, LsMaskValue value)
{
  LsRect rect = { at.x, at.y, ls_image_get_width (image), ls_image_get_height (image) };

  rect = ls_rect_intersect (ls_rect_intersect (rect, clip), mask->visible);
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      if (ls_image_get_pixel (image, x - at.x, y - at.y) == LS_COLOR_BLACK)
        mask->values[y * mask->stride + x] = value;
}

static LsRect
inset (LsRect rect, int by)
{
  return (LsRect){ rect.x + by, rect.y + by, rect.width - 2 * by, rect.height - 2 * by };
}

static void
draw_bar (Mask *mask, LsRect rect, int percent)
{
  LsRect level = inset (rect, 2);

  mask_fill (mask, rect, LS_MASK_INK);
  mask_fill (mask, inset (rect, 1), LS_MASK_PAPER);
  if (mask->tracing != NULL)
    {
      LsStamp *full = ls_stamp_new (level);

      memset (full->cover, G_MAXUINT8, (gsize) full->rect.width * full->rect.height);
      mask->tracing->bar = full;
      mask->tracing->least_level = 1;
    }
  level.width = ls_tracing_get_level (level.width, 1, percent);
  mask_fill (mask, level, LS_MASK_INK);
}

/* Returns the room that is left for the text and the icon. */
static LsRect
place_bar (Mask *mask, const LsText *text, gboolean alone)
{
  LsRect area = mask->visible;
  int height = area.height / (alone ? 2 : 4);
  int y = ls_text_align (alone ? text->valign : LS_ALIGN_END, height, area.height);

  draw_bar (mask, (LsRect){ area.x, area.y + y, area.width, height }, text->bar);
  area.height -= height + 1;
  return area;
}

/* Where rows have no gap, takes the tip off any stroke that runs into the row above @y. */
static void
part_rows (Mask *mask, int y)
{
  LsRect visible = mask->visible;

  if (y <= visible.y || y + 2 >= visible.y + visible.height)
    return;
  for (int x = visible.x + 1; x < visible.x + visible.width - 1; x++)
    {
      guint8 *tip = mask->values + (gsize) y * mask->stride + x, *below = tip + mask->stride;

      if (tip[-mask->stride] == LS_MASK_INK && *below == LS_MASK_INK && below[-1] != LS_MASK_INK
          && below[1] != LS_MASK_INK)
        *tip = LS_MASK_CLEAR;
    }
}

static void
draw_paragraph (Mask *mask, const LsParagraph *paragraph, LsRect box, LsAlign alignment)
{
  int y = box.y;

  for (guint i = 0; i < paragraph->rows->len; i++)
    {
      const LsRow *row = &g_array_index (paragraph->rows, LsRow, i);
      int height = ls_paragraph_get_row_height (paragraph, i);
      int margin = row->inverse ? 1 : 0;
      int x = margin
              + ls_text_align (alignment, ls_image_get_width (row->image), box.width - 2 * margin);
      LsPoint at = { box.x + x, y + margin * paragraph->padding };
      const LsRowSource *source = &g_array_index (paragraph->sources, LsRowSource, i);
      LsSlot slot = {
        source->text,   source->line,           row->inverse,
        box.x + margin, box.width - 2 * margin, at.y + ls_image_get_height (row->image) - row->below
      };

      if (row->inverse)
        mask_fill (mask, ls_rect_intersect ((LsRect){ box.x, y, box.width, height }, box),
                   LS_MASK_INK);
      if (!ls_tracing_add_slot (mask->tracing, slot))
        mask_stamp (mask, row->image, at, box, row->inverse ? LS_MASK_PAPER : LS_MASK_INK);
      if (i > 0 && paragraph->gap == 0 && !row->inverse)
        part_rows (mask, y);
      y += height + ls_paragraph_get_gap_after (paragraph, i);
    }
}

/* Capitals are what is centred, so that "Play" and "Mute" side by side share a baseline. */
static int
get_paragraph_top (const LsParagraph *paragraph, LsAlign alignment, int room)
{
  const LsRow *first = &g_array_index (paragraph->rows, LsRow, 0);
  const LsRow *last = first + paragraph->rows->len - 1;
  int above = first->inverse ? 0 : first->above, below = last->inverse ? 0 : last->below;
  int top = ls_text_align (alignment, paragraph->height - above - below, room) - above;

  return CLAMP (top, 0, MAX (room - paragraph->height, 0));
}

static void
place_paragraph (Mask *mask, const LsText *text, const LsParagraph *paragraph, LsRect area)
{
  int top = get_paragraph_top (paragraph, text->valign, area.height);

  draw_paragraph (mask, paragraph, (LsRect){ area.x, area.y + top, area.width, area.height - top },
                  text->align);
}

/* The columns that are as wide on the glass as @rows are high, and the reverse. */
static int
get_columns (const Mask *mask, int rows)
{
  return (int) lround (rows * mask->stretch);
}

static int
get_rows (const Mask *mask, int columns)
{
  return (int) (columns / mask->stretch);
}

/* The pixel icons are drawn for square pixels; on others, the outlines give better shapes. */
static void
place_icon (Mask *mask, const LsText *text, int scale, LsPoint at)
{
  int size = scale * LS_ICON_SIZE;
  g_autoptr (LsImage) icon =
      mask->stretch == 1 ? ls_icon_render (text->icon, scale)
                         : ls_smooth_icon_render (text->icon, get_columns (mask, size), size);

  if (icon == NULL)
    {
      icon = ls_image_new (LS_PIXELS_MONO, size, size);
      ls_draw_rectangle (icon, ls_draw_get_bounds (icon), LS_COLOR_BLACK, FALSE);
    }
  mask_stamp (mask, icon, at, mask->visible, LS_MASK_INK);
}

static void
place_lone_icon (Mask *mask, const LsText *text, LsRect area)
{
  int most = MAX (MIN (get_rows (mask, area.width), area.height) / LS_ICON_SIZE, 1);
  int scale = text->icon_scale > 0 ? MIN (text->icon_scale, most) : most;
  int size = scale * LS_ICON_SIZE;

  place_icon (mask, text, scale,
              (LsPoint){ area.x + ls_text_align (text->align, get_columns (mask, size), area.width),
                         area.y + ls_text_align (text->valign, size, area.height) });
}

/* The icon and the text are aligned as one block. */
static void
place_icon_over_or_under (Mask *mask, const LsText *text, const LsParagraph *paragraph, int scale,
                          LsRect area)
{
  int size = scale * LS_ICON_SIZE;
  int gap = CLAMP (area.height - size - paragraph->height, 1, 2 * scale);
  int height = MIN (paragraph->height, area.height - size - gap);
  int top = area.y + ls_text_align (text->valign, size + gap + height, area.height);
  gboolean first = text->icon_place == LS_ICON_ABOVE;

  place_icon (mask, text, scale,
              (LsPoint){ area.x + ls_text_align (text->align, get_columns (mask, size), area.width),
                         first ? top : top + height + gap });
  draw_paragraph (mask, paragraph,
                  (LsRect){ area.x, first ? top + size + gap : top, area.width, height },
                  text->align);
}

static void
place_icon_beside (Mask *mask, const LsText *text, const LsParagraph *paragraph, int scale,
                   LsRect area)
{
  int rows = scale * LS_ICON_SIZE, size = get_columns (mask, rows);
  int gap = CLAMP (area.width - size - paragraph->width, 1, 2 * scale);
  int width = MIN (paragraph->width, area.width - size - gap);
  int left = area.x + ls_text_align (text->align, size + gap + width, area.width);
  gboolean first = text->icon_place == LS_ICON_LEFT;

  place_icon (mask, text, scale,
              (LsPoint){ first ? left : left + width + gap,
                         area.y + ls_text_align (text->valign, rows, area.height) });
  place_paragraph (mask, text, paragraph,
                   (LsRect){ first ? left + size + gap : left, area.y, width, area.height });
}

/* The icon takes its share of the room, or less where the text would not fit in the rest. */
static LsParagraph *
place_icon_and_text (Mask *mask, const LsText *text, LsProject *project, LsRect area,
                     LsEffort effort)
{
  gboolean beside = text->icon_place == LS_ICON_LEFT || text->icon_place == LS_ICON_RIGHT;
  int share = beside ? MIN (get_rows (mask, area.width * 2 / 5), area.height) : area.height * 2 / 3;

  if (text->icon_scale > 0)
    share = MIN (text->icon_scale * LS_ICON_SIZE, MIN (get_rows (mask, area.width), area.height));
  for (int scale = MAX (share / LS_ICON_SIZE, 1);; scale--)
    {
      int taken = (beside ? get_columns (mask, scale * LS_ICON_SIZE) : scale * LS_ICON_SIZE) + 1;
      /* An icon gives way before a word is broken, unless its size was asked for. */
      gboolean gives_way = scale > 1 && text->icon_scale == 0;
      g_autoptr (LsParagraph) paragraph = ls_paragraph_new (
          text, project, area.width - (beside ? taken : 0), area.height - (beside ? 0 : taken),
          mask->stretch, gives_way ? MIN (effort, LS_EFFORT_WHOLE_WORDS) : effort);

      if (scale > 1 && (!paragraph->fits || (paragraph->is_tiny && effort != LS_EFFORT_PLAIN)))
        continue;
      (beside ? place_icon_beside : place_icon_over_or_under) (mask, text, paragraph, scale, area);
      return g_steal_pointer (&paragraph);
    }
}

const char *
ls_crisp_set (LsText *text, LsProject *project, const LsDisplay *display, LsEffort effort,
              LsTracing *tracing)
{
  gsize size = (gsize) display->width * display->height;
  Mask mask = { g_malloc0 (size), display->width, display->visible,
                ls_display_get_stretch (display), tracing };
  g_autoptr (LsParagraph) paragraph = NULL;
  gboolean words = ls_text_has_words (text);
  LsRect area = display->visible;

  if (text->bar >= 0)
    area = place_bar (&mask, text, !words && text->icon == NULL);
  if (words && text->icon != NULL)
    paragraph = place_icon_and_text (&mask, text, project, area, effort);
  else if (text->icon != NULL)
    place_lone_icon (&mask, text, area);
  else if (words)
    {
      paragraph = ls_paragraph_new (text, project, area.width, area.height, mask.stretch, effort);
      place_paragraph (&mask, text, paragraph, area);
    }

  text->mask = g_bytes_new_take (mask.values, size);
  if (paragraph == NULL)
    return NULL;
  if (tracing != NULL)
    {
      tracing->area = display->visible;
      ls_tracing_set_font (tracing, paragraph->stack, 0);
    }
  text->overflows = !paragraph->fits;
  text->is_tiny = paragraph->is_tiny;
  text->missing = g_strdup (paragraph->missing->str);
  return paragraph->automatic_font;
}
