#include "raster/paint/ls-lettering.h"

#include "raster/paint/ls-builtin-font.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-paragraph.h"
#include "raster/paint/ls-system-font.h"

#define REPLACEMENT_CHARACTER 0xfffd

typedef struct
{
  guint8 *values;
  int stride;
  LsRect visible;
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

/* The offset of @size within @room. What is too large shows its beginning. */
static int
align (LsAlign alignment, int size, int room)
{
  int spare = MAX (room - size, 0);

  return alignment == LS_ALIGN_START ? 0 : alignment == LS_ALIGN_END ? spare : spare / 2;
}

static void
draw_bar (Mask *mask, LsRect rect, int percent)
{
  LsRect level = inset (rect, 2);
  int filled = (level.width * MIN (percent, 100) + 50) / 100;

  mask_fill (mask, rect, LS_MASK_INK);
  mask_fill (mask, inset (rect, 1), LS_MASK_PAPER);
  /* Only nothing looks empty, and only all looks full. */
  level.width = CLAMP (filled, percent > 0, level.width - (percent < 100));
  mask_fill (mask, level, LS_MASK_INK);
}

/* Returns the room that is left for the text and the icon. */
static LsRect
place_bar (Mask *mask, const LsText *text, gboolean alone)
{
  LsRect area = mask->visible;
  int height = area.height / (alone ? 2 : 4);
  int y = align (alone ? text->valign : LS_ALIGN_END, height, area.height);

  draw_bar (mask, (LsRect){ area.x, area.y + y, area.width, height }, text->bar);
  area.height -= height + 1;
  return area;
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
      int x = margin + align (alignment, ls_image_get_width (row->image), box.width - 2 * margin);
      LsPoint at = { box.x + x, y + margin * paragraph->padding };

      if (row->inverse)
        mask_fill (mask, ls_rect_intersect ((LsRect){ box.x, y, box.width, height }, box),
                   LS_MASK_INK);
      mask_stamp (mask, row->image, at, box, row->inverse ? LS_MASK_PAPER : LS_MASK_INK);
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
  int top = align (alignment, paragraph->height - above - below, room) - above;

  return CLAMP (top, 0, MAX (room - paragraph->height, 0));
}

static void
place_paragraph (Mask *mask, const LsText *text, const LsParagraph *paragraph, LsRect area)
{
  int top = get_paragraph_top (paragraph, text->valign, area.height);

  draw_paragraph (mask, paragraph, (LsRect){ area.x, area.y + top, area.width, area.height - top },
                  text->align);
}

static void
place_icon (Mask *mask, const LsText *text, int scale, LsPoint at)
{
  g_autoptr (LsImage) icon = ls_icon_render (text->icon, scale);

  if (icon == NULL)
    {
      icon = ls_image_new (LS_PIXELS_MONO, scale * LS_ICON_SIZE, scale * LS_ICON_SIZE);
      ls_draw_rectangle (icon, ls_draw_get_bounds (icon), LS_COLOR_BLACK, FALSE);
    }
  mask_stamp (mask, icon, at, mask->visible, LS_MASK_INK);
}

static void
place_lone_icon (Mask *mask, const LsText *text, LsRect area)
{
  int most = MAX (MIN (area.width, area.height) / LS_ICON_SIZE, 1);
  int scale = text->icon_scale > 0 ? MIN (text->icon_scale, most) : most;
  int size = scale * LS_ICON_SIZE;

  place_icon (mask, text, scale,
              (LsPoint){ area.x + align (text->align, size, area.width),
                         area.y + align (text->valign, size, area.height) });
}

/* The icon and the text are aligned as one block. */
static void
place_icon_over_or_under (Mask *mask, const LsText *text, const LsParagraph *paragraph, int scale,
                          LsRect area)
{
  int size = scale * LS_ICON_SIZE;
  int gap = CLAMP (area.height - size - paragraph->height, 1, 2 * scale);
  int height = MIN (paragraph->height, area.height - size - gap);
  int top = area.y + align (text->valign, size + gap + height, area.height);
  gboolean first = text->icon_place == LS_ICON_ABOVE;

  place_icon (mask, text, scale,
              (LsPoint){ area.x + align (text->align, size, area.width),
                         first ? top : top + height + gap });
  draw_paragraph (mask, paragraph,
                  (LsRect){ area.x, first ? top + size + gap : top, area.width, height },
                  text->align);
}

static void
place_icon_beside (Mask *mask, const LsText *text, const LsParagraph *paragraph, int scale,
                   LsRect area)
{
  int size = scale * LS_ICON_SIZE;
  int gap = CLAMP (area.width - size - paragraph->width, 1, 2 * scale);
  int width = MIN (paragraph->width, area.width - size - gap);
  int left = area.x + align (text->align, size + gap + width, area.width);
  gboolean first = text->icon_place == LS_ICON_LEFT;

  place_icon (mask, text, scale,
              (LsPoint){ first ? left : left + width + gap,
                         area.y + align (text->valign, size, area.height) });
  place_paragraph (mask, text, paragraph,
                   (LsRect){ first ? left + size + gap : left, area.y, width, area.height });
}

/* The icon takes its share of the room, or less where the text would not fit in the rest. */
static LsParagraph *
place_icon_and_text (Mask *mask, const LsText *text, LsProject *project, LsRect area)
{
  gboolean beside = text->icon_place == LS_ICON_LEFT || text->icon_place == LS_ICON_RIGHT;
  int share = beside ? MIN (area.width * 2 / 5, area.height) : area.height * 2 / 3;

  if (text->icon_scale > 0)
    share = MIN (text->icon_scale * LS_ICON_SIZE, MIN (area.width, area.height));
  for (int scale = MAX (share / LS_ICON_SIZE, 1);; scale--)
    {
      int taken = scale * LS_ICON_SIZE + 1;
      g_autoptr (LsParagraph) paragraph = ls_paragraph_new (
          text, project, area.width - (beside ? taken : 0), area.height - (beside ? 0 : taken));

      if (!paragraph->fits && scale > 1)
        continue;
      (beside ? place_icon_beside : place_icon_over_or_under) (mask, text, paragraph, scale, area);
      return g_steal_pointer (&paragraph);
    }
}

static gboolean
has_words (const char *string)
{
  while (g_ascii_isspace (*string))
    string++;
  return *string != '\0';
}

void
ls_lettering_set (LsText *text, LsProject *project, const LsDisplay *display)
{
  gsize size = (gsize) display->width * display->height;
  Mask mask = { g_malloc0 (size), display->width, display->visible };
  g_autoptr (LsParagraph) paragraph = NULL;
  GString *missing = g_string_new (NULL);
  gboolean words = has_words (text->string);
  LsRect area = display->visible;

  if (text->bar >= 0)
    area = place_bar (&mask, text, !words && text->icon == NULL);
  if (words && text->icon != NULL)
    paragraph = place_icon_and_text (&mask, text, project, area);
  else if (text->icon != NULL)
    place_lone_icon (&mask, text, area);
  else if (words)
    {
      paragraph = ls_paragraph_new (text, project, area.width, area.height);
      place_paragraph (&mask, text, paragraph, area);
    }

  if (paragraph != NULL)
    g_string_append (missing, paragraph->missing->str);
  if (text->icon != NULL && ls_icon_find (text->icon) == NULL)
    ls_typeface_note_missing (missing, REPLACEMENT_CHARACTER);

  g_clear_pointer (&text->mask, g_bytes_unref);
  text->mask = g_bytes_new_take (mask.values, size);
  text->overflows = paragraph != NULL && !paragraph->fits;
  g_free (text->missing);
  text->missing = g_string_free (missing, missing->len == 0);
}

LsText *
ls_lettering_new_text (LsProject *project, LsPage *page, const char *string)
{
  LsText *text = ls_text_new (string);
  GPtrArray *drawing = page != NULL ? ls_page_get_drawing (page) : NULL;

  text->smooth = ls_project_get_display (project, page)->pixels == LS_PIXELS_COLOR;
  if (text->smooth
      && (drawing == NULL || (drawing->len == 1 && ls_image_is_blank (drawing->pdata[0]))))
    ls_text_set_background (text, LS_LETTERING_BACKGROUND);
  return text;
}

char *
ls_lettering_choose_font (const LsText *const *texts, guint n_texts, LsProject *project,
                          const LsDisplay *display)
{
  static const char *const fonts[] = { "7x10*4", "7x10*3", "7x10*2", "5x7*2",
                                       "7x10",   "narrow", "5x7",    "small" };

  for (guint font = 0;; font++)
    {
      gboolean fits = TRUE, counts = FALSE;

      for (guint i = 0; fits && i < n_texts; i++)
        if (texts[i]->font == NULL && has_words (texts[i]->string))
          {
            g_autoptr (LsText) trial = ls_text_copy (texts[i]);

            trial->font = g_strdup (fonts[font]);
            ls_lettering_set (trial, project, display);
            fits = !trial->overflows;
            counts = TRUE;
          }
      if (fits || font + 1 == G_N_ELEMENTS (fonts))
        return counts ? g_strdup (fonts[font]) : NULL;
    }
}

void
ls_lettering_apply (LsProject *project, LsPage *page, const LsText *text)
{
  g_autoptr (LsText) copy = NULL;

  if (text != NULL && !ls_text_is_empty (text))
    {
      copy = ls_text_copy (text);
      ls_lettering_set (copy, project, ls_project_get_display (project, page));
    }
  ls_page_set_text (page, copy);
}

LsFont *
ls_lettering_find_bitmap_font (LsProject *project, const char *font, int *multiple)
{
  g_auto (GStrv) parts = NULL;
  guint64 number = 1;

  *multiple = 1;
  if (font == NULL || font[0] == '\0')
    return NULL;
  if (g_str_has_prefix (font, LS_FONT_PREFIX_BDF))
    return ls_list_find (ls_project_get_typefaces (project), font + strlen (LS_FONT_PREFIX_BDF));

  parts = g_strsplit (font, "*", 2);
  if (parts[1] != NULL
      && !g_ascii_string_to_unsigned (parts[1], 10, 1, LS_FONT_MAX_MULTIPLE, &number, NULL))
    return NULL;
  *multiple = number;
  return ls_builtin_font_get (parts[0]);
}

gboolean
ls_lettering_has_font (LsProject *project, const char *font)
{
  int multiple;

  if (font != NULL && g_str_has_prefix (font, LS_FONT_PREFIX_SYSTEM))
    return ls_system_font_is_installed (font + strlen (LS_FONT_PREFIX_SYSTEM));
  return font == NULL || ls_lettering_find_bitmap_font (project, font, &multiple) != NULL;
}
