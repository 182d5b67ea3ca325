#include "raster/paint/ls-typeface.h"

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-transform.h"

static LsRect
get_ink (LsFont *font, gunichar code)
{
  const LsGlyph *glyph = ls_font_lookup (font, code);

  return glyph != NULL ? ls_draw_get_ink_bounds (glyph->image) : (LsRect){ 0 };
}

LsRect
ls_typeface_get_capital (LsFont *font)
{
  LsRect capital = get_ink (font, 'H');
  int height = ls_font_get_height (font);

  return capital.height > 0 ? capital : (LsRect){ 0, 0, (height + 1) / 2, height };
}

void
ls_typeface_note_missing (GString *missing, gunichar code)
{
  if (g_utf8_strchr (missing->str, -1, code) == NULL)
    g_string_append_unichar (missing, code);
}

/* Whether @glyph can stand one column further left without touching @before, even at a corner. */
static gboolean
can_close_up (const LsGlyph *before, const LsGlyph *glyph)
{
  int shift = glyph->left - 1 - before->left;

  for (int y = 0; y < ls_image_get_height (glyph->image); y++)
    for (int x = 0;
         x < ls_image_get_width (glyph->image) && x + shift <= ls_image_get_width (before->image);
         x++)
      if (ls_image_get_pixel (glyph->image, x, y) == LS_COLOR_BLACK)
        for (int near = 0; near < 9; near++)
          if (ls_image_get_pixel (before->image, x + shift + near % 3 - 1, y + near / 3 - 1)
              == LS_COLOR_BLACK)
            return FALSE;
  return TRUE;
}

static LsTextLine
set_line (LsFont *font, const char *text, gboolean is_condensed, GString *missing)
{
  LsRect capital = ls_typeface_get_capital (font);
  int box_width = MAX (capital.width, 3);
  g_autoptr (LsImage) box = ls_image_new (LS_PIXELS_MONO, box_width, ls_font_get_height (font));
  g_autoptr (LsImage) blank = ls_image_new (LS_PIXELS_MONO, 1, 1);
  g_autoptr (GArray) placed = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  int pen = 0, left = 0, right = 1;
  LsImage *image;

  ls_draw_rectangle (box, (LsRect){ 0, capital.y, box_width, capital.height }, LS_COLOR_BLACK,
                     FALSE);
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);
      const LsGlyph *found = ls_font_lookup (font, code);
      LsGlyph glyph = { code, code == ' ' ? blank : box, 0, box_width + 1 };

      if (found != NULL)
        glyph = *found;
      else if (code != ' ')
        ls_typeface_note_missing (missing, code);
      glyph.left += pen;
      if (is_condensed && placed->len > 0 && code != ' ' && p[-1] != ' '
          && can_close_up (&g_array_index (placed, LsGlyph, placed->len - 1), &glyph))
        {
          glyph.left--;
          pen--;
        }
      pen += glyph.advance;
      left = MIN (left, glyph.left);
      right = MAX (right, glyph.left + ls_image_get_width (glyph.image));
      g_array_append_val (placed, glyph);
    }

  image = ls_image_new (LS_PIXELS_MONO, MIN (right - left, LS_TEXT_LINE_MAX_WIDTH),
                        ls_font_get_height (font));
  for (guint i = 0; i < placed->len; i++)
    {
      LsGlyph *glyph = &g_array_index (placed, LsGlyph, i);

      ls_draw_overlay (image, glyph->image, glyph->left - left, 0);
    }
  return (LsTextLine){ image, capital.y, capital.y + capital.height };
}

LsTextLine
ls_typeface_set_line (LsFont *font, const char *text, GString *missing)
{
  return set_line (font, text, FALSE, missing);
}

LsTextLine
ls_typeface_set_condensed (LsFont *font, const char *text, GString *missing)
{
  return set_line (font, text, TRUE, missing);
}

/* How much merging row @y with the next would change. */
static int
count_differences (LsImage *image, int y)
{
  int count = 0;

  for (int x = 0; x < ls_image_get_width (image); x++)
    count += ls_image_get_pixel (image, x, y) != ls_image_get_pixel (image, x, y + 1);
  return count;
}

/* Merges the most alike of neighbouring rows until @height are left. Takes over @image. */
static LsImage *
squeeze_rows (LsImage *image, int height)
{
  int width = ls_image_get_width (image);

  for (int rows = ls_image_get_height (image); rows > height; rows--)
    {
      g_autoptr (LsImage) old = image;
      int best = 0, best_cost = G_MAXINT;

      for (int i = 0; i < rows - 1; i++)
        {
          /* From either end in turn, so that the middle stays in the middle. */
          int y = rows % 2 ? i : rows - 2 - i;
          int cost = 2 * count_differences (old, y);

          /* A long stroke can spare a row better than a short one. */
          if (y + 2 >= rows || count_differences (old, y + 1) > 0)
            cost++;
          if (cost < best_cost)
            {
              best = y;
              best_cost = cost;
            }
        }
      image = ls_image_new (LS_PIXELS_MONO, width, rows - 1);
      for (int y = 0; y < rows; y++)
        for (int x = 0; x < width; x++)
          if (ls_image_get_pixel (old, x, y) == LS_COLOR_BLACK)
            ls_image_set_pixel (image, x, y > best ? y - 1 : y, LS_COLOR_BLACK);
    }
  return image;
}

static LsImage *
squeeze (LsImage *image, LsRect ink, int width, int height)
{
  g_autoptr (LsImage) lowered = squeeze_rows (ls_transform_crop (image, ink), height);
  g_autoptr (LsImage) turned =
      squeeze_rows (ls_transform (lowered, LS_TRANSFORM_ROTATE_RIGHT), width);

  return ls_transform (turned, LS_TRANSFORM_ROTATE_LEFT);
}

/* The row of the font that becomes a box's first. */
static int
get_box_top (LsFont *font, int height)
{
  LsRect capital = ls_typeface_get_capital (font), descender = get_ink (font, 'g');
  int baseline = capital.y + capital.height;
  int spare = height - (MAX (baseline, descender.y + descender.height) - capital.y);

  if (ls_font_get_height (font) == height)
    return 0;
  return capital.height > height ? baseline - height : capital.y - (MAX (spare, 0) + 1) / 2;
}

LsImage *
ls_typeface_new_box (LsFont *font, gunichar code, int width, int height)
{
  const LsGlyph *glyph = ls_font_lookup (font, code);
  g_autoptr (LsImage) fitted = NULL;
  LsImage *box;

  LsRect ink, size;
  int x, y, rows;

  if (glyph == NULL)
    return NULL;
  box = ls_image_new (LS_PIXELS_MONO, width, height);
  ink = ls_draw_get_ink_bounds (glyph->image);
  if (ink.width == 0)
    return box;

  /* Moved whole, a p would look like a P and a b would drop below the baseline, so a letter that
   * stands out only a little is squeezed where it is. */
  y = ink.y - get_box_top (font, height);
  rows = MIN (y + ink.height, height) - MAX (y, 0);
  if (!g_unichar_isalpha (code) || 3 * rows < 2 * ink.height)
    rows = height;
  fitted = squeeze (glyph->image, ink, width, rows);
  size = ls_draw_get_bounds (fitted);
  /* A glyph that was made for this pitch already stands where its designer wanted it. */
  x = glyph->advance == width || glyph->advance == width + 1 ? glyph->left + ink.x
                                                             : (width - size.width) / 2;
  ls_draw_blit (box, fitted, CLAMP (x, 0, width - size.width), CLAMP (y, 0, height - size.height));
  return box;
}

gunichar
ls_typeface_get_slot_character (guint code)
{
  return g_unichar_iscntrl (code) ? 0 : code;
}

guint
ls_typeface_fill_slot (LsFont *font, const LsFontSlot *slot, LsFont *source)
{
  g_autoptr (GArray) glyphs = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  g_autoptr (GPtrArray) images = ls_image_array_new ();
  /* Where the display leaves no column between characters, the glyph has to. */
  int width = MIN (slot->width, slot->box_width - 1);

  for (guint code = slot->first_code; code <= slot->last_code; code++)
    {
      g_autoptr (LsImage) box = ls_typeface_new_box (source, code, width, slot->height);
      LsGlyph glyph = { code, NULL, 0, slot->box_width };

      if (box == NULL)
        continue;
      glyph.image = ls_transform_crop (box, (LsRect){ 0, 0, slot->width, slot->height });
      g_ptr_array_add (images, glyph.image);
      g_array_append_val (glyphs, glyph);
    }
  if (glyphs->len > 0)
    ls_font_put_glyphs (font, (LsGlyph *) glyphs->data, glyphs->len);
  return glyphs->len;
}
