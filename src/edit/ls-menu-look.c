#include "edit/ls-menu-look.h"

#include "raster/paint/ls-builtin-font.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-font-stack.h"
#include "raster/paint/ls-lettering.h"

/* With a no-break space, so that no mark is left alone on a row. */
#define SUBMENU_MARK "\u00a0»"
#define BACK_MARK "«\u00a0"

#define LARGE_FONT "7x10"
#define NEIGHBOUR_FONT "5x7"
#define TITLE_FONT "small"
/* For the scripts that the pixel fonts lack. */
#define SYSTEM_FONT "Sans"
#define SYSTEM_SIZE 10

#define MARGIN 2
#define TRACK_Y 8 /* the scroll bar's upper row, under a title in the small font */
#define MIN_THUMB 6
#define BAR_HEIGHT 18
#define ROW_HEIGHT 8 /* of a neighbour without accents or descenders */
#define ROW_GAP 3

void
ls_menu_look_clear (LsMenuLook *self)
{
  g_clear_pointer (&self->title, g_free);
  g_clear_pointer (&self->texts, g_ptr_array_unref);
}

char *
ls_menu_look_dup_string (const char *words, LsLineKind kind)
{
  return g_strconcat (kind == LS_LINE_BACK ? BACK_MARK : "", words,
                      kind == LS_LINE_SUBMENU ? SUBMENU_MARK : "", NULL);
}

/* A spreadsheet or a translator may have made the space a plain one. */
static gsize
measure_submenu_mark (const char *string)
{
  if (g_str_has_suffix (string, SUBMENU_MARK))
    return strlen (SUBMENU_MARK);
  return g_str_has_suffix (string, " »") ? strlen (" »") : 0;
}

char *
ls_menu_look_dup_words (const char *string)
{
  return g_strndup (string, strlen (string) - measure_submenu_mark (string));
}

gboolean
ls_menu_look_is_back (const LsText *text)
{
  return g_str_has_prefix (text->string, "«") && strstr (text->string, "»") == NULL;
}

static LsRow
set_row (const char *font, const char *text)
{
  g_autoptr (GString) missing = g_string_new (NULL);
  LsFontStack stack = { ls_builtin_font_get (font), .size = 1 };
  LsRow row;

  ls_font_stack_add_cjk (&stack, text, 0);
  row = ls_font_stack_set_row (&stack, text, missing);
  if (missing->len == 0)
    return row;
  g_object_unref (row.image);
  return ls_font_stack_set_row (&(LsFontStack){ NULL, SYSTEM_FONT, SYSTEM_SIZE }, text, missing);
}

/* On one row, cut short with an ellipsis where it is wider than @width. A mark stays. */
static LsRow
set_row_within (const char *font, const char *string, int width)
{
  g_autofree char *words = g_strdelimit (ls_menu_look_dup_words (string), "\n", ' ');
  const char *mark = string + strlen (words);
  g_autofree char *whole = g_strconcat (words, mark, NULL);
  LsRow row = set_row (font, whole);

  while (ls_image_get_width (row.image) > width && *words != '\0')
    {
      /* Straight to the length that would fit if all its letters were alike. */
      long length = g_utf8_strlen (words, -1);
      long guess = length * width / ls_image_get_width (row.image) + 2;
      g_autofree char *cut = NULL;

      *g_utf8_offset_to_pointer (words, MIN (guess, length - 1)) = '\0';
      cut = g_strconcat (g_strchomp (words), "…", mark, NULL);
      g_object_unref (row.image);
      row = set_row (font, cut);
    }
  return row;
}

/* The rows that the text covers, over the whole width. */
static LsRect
get_text_bounds (const LsText *text, const LsDisplay *display)
{
  gsize size = 0;
  const guint8 *mask = text->mask != NULL ? g_bytes_get_data (text->mask, &size) : NULL;
  int top = display->height, bottom = 0;

  for (gsize i = 0; i < size; i++)
    if (mask[i] != LS_MASK_CLEAR)
      {
        top = MIN (top, (int) (i / display->width));
        bottom = (int) (i / display->width) + 1;
      }
  return (LsRect){ 0, top, display->width, MAX (bottom - top, 0) };
}

static LsText *
set_text (LsProject *project, const LsDisplay *display, const char *string, const char *font)
{
  LsText *text = ls_text_new (string);

  text->font = g_strdup (font);
  text->inverse_lines = 1;
  for (const char *end = string; (end = strchr (end, '\n')) != NULL; end++)
    text->inverse_lines = text->inverse_lines << 1 | 1;
  ls_lettering_set (text, project, display);
  return text;
}

static gboolean
suits_large_font (const char *string, const LsDisplay *display)
{
  g_autoptr (LsImage) image = set_row (LARGE_FONT, string).image;

  return strchr (string, '\n') == NULL && ls_image_get_width (image) <= display->width - 2 * MARGIN;
}

LsText *
ls_menu_look_new_text (LsProject *project, const LsDisplay *display, const char *string)
{
  static const char *const fonts[] = { LARGE_FONT, NEIGHBOUR_FONT, "narrow", "small" };
  g_autoptr (LsText) fallback = NULL;

  for (guint i = !suits_large_font (string, display); i < G_N_ELEMENTS (fonts); i++)
    {
      g_autoptr (LsText) text = set_text (project, display, string, fonts[i]);

      if (text->missing != NULL)
        return set_text (project, display, string,
                         LS_FONT_PREFIX_SYSTEM SYSTEM_FONT " " G_STRINGIFY (SYSTEM_SIZE) "px");
      if (text->overflows || text->is_tiny)
        continue;
      if (get_text_bounds (text, display).y > TRACK_Y + 2)
        return g_steal_pointer (&text);
      if (fallback == NULL)
        fallback = g_steal_pointer (&text);
    }
  return fallback != NULL ? g_steal_pointer (&fallback) : set_text (project, display, string, NULL);
}

/* The text's own bar is as high as its letters. This one is the same from line to line. */
static LsRect
draw_bar (LsImage *image, const LsText *text, const LsDisplay *display)
{
  LsRect own = get_text_bounds (text, display);
  int top = (display->height - BAR_HEIGHT) / 2, bottom = top + BAR_HEIGHT;
  int margin = text->inverse_lines != 0 ? 0 : MARGIN;
  LsRect bar;

  if (own.height > 0)
    {
      top = MIN (top, own.y - margin);
      bottom = MAX (bottom, own.y + own.height + margin);
    }
  bar = (LsRect){ 0, top, display->width, bottom - top };
  /* Text that the user has taken out of its bar would vanish in a filled one. */
  ls_draw_rectangle (image, bar, ls_image_get_ink (image), text->inverse_lines != 0);
  return bar;
}

/* Returns the first row under it; 0 where there is no room above @bar. */
static int
draw_header (const LsMenuLook *self, guint line, LsImage *image, LsRect bar)
{
  int width = ls_image_get_width (image), count = (int) self->texts->len;
  guint n_choices = count - ls_menu_look_is_back (self->texts->pdata[count - 1]);
  g_autofree char *position = g_strdup_printf ("%u/%u", line + 1, n_choices);
  g_autoptr (LsImage) figures = set_row (TITLE_FONT, position).image;
  int room = width - ls_image_get_width (figures) - 2 * MARGIN;
  g_autoptr (LsImage) title = set_row_within (TITLE_FONT, self->title, room).image;
  int y = MAX (TRACK_Y, ls_image_get_height (title) + 1);
  int thumb = MAX (width / count, MIN_THUMB);
  LsColor ink = ls_image_get_ink (image);

  if (y + 3 > bar.y)
    return 0;
  ls_draw_stamp (image, title, 0, 0, ink);
  if (line < n_choices)
    ls_draw_stamp (image, figures, width - ls_image_get_width (figures), 0, ink);
  for (int x = 0; x < width; x += 2)
    ls_image_set_pixel (image, x, y + 1, ink);
  ls_draw_rectangle (
      image, (LsRect){ (width - thumb) * (int) line / MAX (count - 1, 1), y, thumb, 2 }, ink, TRUE);
  return y + 2;
}

/* As many as fit between @edge, which is the bar's, and @limit. */
static void
draw_neighbours (const LsMenuLook *self, guint line, int direction, guint most, LsImage *image,
                 int edge, int limit)
{
  int width = ls_image_get_width (image), count = (int) self->texts->len;

  for (int i = 1; i <= (int) most; i++)
    {
      const LsText *text = self->texts->pdata[((int) line + count + i * direction) % count];
      LsRow row = set_row_within (NEIGHBOUR_FONT, text->string, width - 2 * MARGIN);
      g_autoptr (LsImage) letters = row.image;
      int body = MAX (ls_image_get_height (letters) - row.above - row.below, ROW_HEIGHT - 1);
      int capitals = direction > 0 ? edge + ROW_GAP : edge - ROW_GAP - 1 - body;

      if (direction > 0 ? capitals + body + row.below > limit : capitals - row.above < limit)
        return;
      ls_draw_stamp (image, letters, (width - ls_image_get_width (letters)) / 2,
                     capitals - row.above, ls_image_get_ink (image));
      edge = direction > 0 ? capitals + body : capitals;
    }
}

LsImage *
ls_menu_look_draw (const LsMenuLook *self, guint line, const LsDisplay *display)
{
  LsImage *image = ls_display_new_image (display);
  LsRect bar = draw_bar (image, self->texts->pdata[line], display);
  int header = draw_header (self, line, image, bar);
  guint others = self->texts->len - 1;
  /* Round a ring, no line shows twice. */
  guint above = self->wraps && others > 1 ? others / 2 : line;

  draw_neighbours (self, line, -1, above, image, bar.y, header);
  draw_neighbours (self, line, 1, others - above, image, bar.y + bar.height, display->height);
  return image;
}
