#include "formats/project/ls-first-edition.h"

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-transform.h"

/* No font has it, so it is drawn as the box that stands for a missing character. */
#define NO_GLYPH 0x10fffd
#define FALLBACK_FONT LS_FONT_PREFIX_SYSTEM "Sans"

/* The first that fits is taken. */
static const struct
{
  const char *font;
  int min_width;
  gboolean in_examples_only; /* users' projects began as copies of those */
} automatic_fonts[] = {
  { "7x10*4" }, { "7x10*3" },       { "5x7*4", 0, TRUE }, { "5x7*3", 0, TRUE }, { "7x10*2" },
  { "5x7*2" },  { "narrow*2", 48 }, { "7x10" },           { "narrow" },         { "5x7" },
};

static const char *const font_ids[] = { "small", "5x7", "narrow", "7x10" };

/* What all four fonts had beyond ASCII. */
static const char repertoire[] =
    "\u00a0¡¢£¥§«°±²³´µ·¹º»¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"
    "ĀāĂăĄąĆćĈĉĊċČčĎďĐđĒēĔĕĖėĘęĚěĜĝĞğĠġĢģĤĥĨĩĪīĬĭĮįİıĴĵĶķĹĺĻļĽľŁłŃńŅņŇňŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠš"
    "ŢţŤťŨũŪūŬŭŮůŰűŲųŴŵŶŷŸŹźŻżŽžǍǎǏǐǑǒǓǔǦǧǨǩǪǫǰǴǵǸǹȘșȚțȷΩμ‐–—‘’“”„•…€←↑→↓−";

static gboolean
had_glyph (gunichar code)
{
  return (code >= ' ' && code <= '~') || g_utf8_strchr (repertoire, -1, code) != NULL;
}

typedef struct
{
  const LsText *text;
  LsProject *project;
  const LsDisplay *display;
} Trial;

static gboolean
had_glyphs (const char *string)
{
  g_autofree char *composed = g_utf8_normalize (string, -1, G_NORMALIZE_NFC);

  for (const char *p = composed; *p != '\0'; p = g_utf8_next_char (p))
    if (!g_ascii_isspace (*p) && !had_glyph (g_utf8_get_char (p)))
      return FALSE;
  return TRUE;
}

static gboolean
holds_at (const Trial *trial, LsImage *shape, LsMaskValue value, LsPoint at)
{
  const guint8 *mask = g_bytes_get_data (trial->text->mask, NULL);
  const guint8 *dark = ls_image_get_data (shape, NULL);

  for (int y = at.y; y < at.y + ls_image_get_height (shape); y++)
    for (int x = at.x; x < at.x + ls_image_get_width (shape); x++)
      if (*dark++ != (mask[y * trial->display->width + x] == value))
        return FALSE;
  return TRUE;
}

/* Whether the mask has the dark pixels of @shape anywhere, as @value. */
static gboolean
holds (const Trial *trial, LsImage *shape, LsMaskValue value)
{
  for (int y = 0; y + ls_image_get_height (shape) <= trial->display->height; y++)
    for (int x = 0; x + ls_image_get_width (shape) <= trial->display->width; x++)
      if (holds_at (trial, shape, value, (LsPoint){ x, y }))
        return TRUE;
  return FALSE;
}

/* 0 where the mask does not show the icon. */
static int
find_icon_scale (const Trial *trial)
{
  int side = MIN (trial->display->width, trial->display->height);

  for (int scale = side / LS_ICON_SIZE; trial->text->icon != NULL && scale > 0; scale--)
    {
      g_autoptr (LsImage) icon = ls_icon_render (trial->text->icon, scale);

      if (icon != NULL && holds (trial, icon, LS_MASK_INK))
        return scale;
    }
  return 0;
}

static char *
dup_with_boxes (const char *string)
{
  g_autofree char *composed = g_utf8_normalize (string, -1, G_NORMALIZE_NFC);
  GString *boxed = g_string_new (NULL);

  for (const char *p = composed; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);

      g_string_append_unichar (boxed, g_ascii_isspace (*p) || had_glyph (code) ? code : NO_GLYPH);
    }
  return g_string_free (boxed, FALSE);
}

static gboolean
is_foreign (const char *font)
{
  return font != NULL
         && (g_str_has_prefix (font, LS_FONT_PREFIX_SYSTEM)
             || g_str_has_prefix (font, LS_FONT_PREFIX_BDF));
}

static LsText *
set_in_font (const Trial *trial, const LsText *fields, const char *font)
{
  LsText *text = ls_text_copy (fields);

  g_free (text->font);
  text->font = g_strdup (font);
  if (!is_foreign (font))
    {
      g_free (text->string);
      text->string = dup_with_boxes (fields->string);
    }
  ls_lettering_set_plainly (text, trial->project, trial->display);
  return text;
}

/* The icon keeps the size that the smallest font leaves it. */
static LsText *
set_automatically (const Trial *trial, const LsText *fields, gboolean as_examples)
{
  g_autoptr (LsText) small = set_in_font (trial, fields, "small");
  int scale = find_icon_scale (&(Trial){ small, trial->project, trial->display });
  gboolean is_beside = fields->icon_place == LS_ICON_LEFT || fields->icon_place == LS_ICON_RIGHT;
  int width =
      trial->display->visible.width - (is_beside && scale > 0 ? scale * LS_ICON_SIZE + 1 : 0);

  for (guint i = 0; !small->overflows && i < G_N_ELEMENTS (automatic_fonts); i++)
    {
      g_autoptr (LsText) larger = NULL;

      if (width < automatic_fonts[i].min_width
          || (automatic_fonts[i].in_examples_only && !as_examples))
        continue;
      larger = set_in_font (trial, fields, automatic_fonts[i].font);
      if (!larger->overflows
          && find_icon_scale (&(Trial){ larger, trial->project, trial->display }) == scale)
        return g_steal_pointer (&larger);
    }
  return g_steal_pointer (&small);
}

/* @fields borrows its strings. */
static GBytes *
set_mask (const Trial *trial, LsText fields)
{
  g_autoptr (LsText) text = NULL;
  int multiple;

  if (ls_lettering_find_bitmap_font (trial->project, fields.font, &multiple) != NULL
      || (fields.font != NULL && g_str_has_prefix (fields.font, LS_FONT_PREFIX_SYSTEM)))
    text = set_in_font (trial, &fields, fields.font);
  else if (had_glyphs (fields.string))
    text = set_automatically (trial, &fields, FALSE);
  else
    text = set_in_font (trial, &fields, FALLBACK_FONT);
  return g_steal_pointer (&text->mask);
}

GBytes *
ls_first_edition_set (const LsText *text, LsProject *project, const LsDisplay *display)
{
  return set_mask (&(Trial){ text, project, display }, *text);
}

static gboolean
gives_the_mask (const Trial *trial, LsText fields)
{
  g_autoptr (GBytes) mask = set_mask (trial, fields);

  return g_bytes_equal (mask, trial->text->mask);
}

/* Whether the pixels depend on nothing but the program. */
static gboolean
is_built_in (const Trial *trial)
{
  const LsText *text = trial->text;
  int multiple;

  if (text->string[strspn (text->string, " \t\r\n")] == '\0')
    return TRUE;
  if (is_foreign (text->font))
    return FALSE;
  return ls_lettering_find_bitmap_font (trial->project, text->font, &multiple) != NULL
         || had_glyphs (text->string);
}

gboolean
ls_first_edition_is_tiny (const LsText *text, LsProject *project, const LsDisplay *display)
{
  Trial trial = { text, project, display };
  g_autoptr (LsText) again = NULL;

  if (is_built_in (&trial) || !ls_lettering_has_font (project, text->font))
    return FALSE;
  again = set_in_font (&trial, text, text->font != NULL ? text->font : FALLBACK_FONT);
  return again->is_tiny;
}

/* Beside words, a bar graph fills the lowest quarter, whatever their font. */
static gboolean
has_bar (const Trial *trial, int percent)
{
  const LsDisplay *display = trial->display;
  int height = display->visible.height / 4;
  gsize first = (gsize) (display->visible.y + display->visible.height - height) * display->width;
  char some_word[] = "I";
  g_autoptr (GBytes) mask = set_mask (trial, (LsText){ .string = some_word, .bar = percent });

  return memcmp ((const guint8 *) g_bytes_get_data (mask, NULL) + first,
                 (const guint8 *) g_bytes_get_data (trial->text->mask, NULL) + first,
                 (gsize) height * display->width)
         == 0;
}

static gboolean
bar_differs (const Trial *trial)
{
  const LsText *text = trial->text;
  gsize size;
  const guint8 *mask = g_bytes_get_data (text->mask, &size);

  if (text->bar != LS_TEXT_NO_BAR)
    return !has_bar (trial, text->bar);
  /* Only a bar graph and an inverse line have paper of their own. */
  return text->inverse_lines == 0 && memchr (mask, LS_MASK_PAPER, size) != NULL;
}

/* A page that was pasted from another project may be set in a namesake of its imported font. */
static gboolean
is_in_its_typeface (const Trial *trial)
{
  int multiple;
  LsFont *font = ls_lettering_find_bitmap_font (trial->project, trial->text->font, &multiple);
  guint n_glyphs = 0;
  const LsGlyph *glyphs = font != NULL ? ls_font_get_glyphs (font, &n_glyphs) : NULL;

  for (guint i = 0; i < n_glyphs; i++)
    {
      LsRect ink = ls_draw_get_ink_bounds (glyphs[i].image);
      g_autoptr (LsImage) shape = NULL;
      const guint8 *dark;
      gsize size;

      if (ink.width == 0 || !g_unichar_isalnum (glyphs[i].code))
        continue;
      shape = ls_transform_crop (glyphs[i].image, ink);
      dark = ls_image_get_data (shape, &size);
      /* A plain stroke is found in any font. */
      if (memchr (dark, 0, size) != NULL
          && (holds (trial, shape, LS_MASK_INK) || holds (trial, shape, LS_MASK_PAPER)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
icon_is_absent (const Trial *trial)
{
  return trial->text->icon != NULL && ls_icon_find (trial->text->icon) != NULL
         && find_icon_scale (trial) == 0;
}

/* No other font gives a built-in one's pixels by chance, but for plain strokes such as I and L. */
static gboolean
is_in_a_builtin_font (const Trial *trial)
{
  LsText fields = *trial->text;
  char font[16];

  if (!ls_lettering_has_font (trial->project, fields.font) || !had_glyphs (fields.string)
      || strpbrk (fields.string, "ABCDEGJKMNOPQRSUVWXYZ"
                                 "abdefghkmnpqrstuy2345689")
             == NULL)
    return FALSE;
  fields.font = font;
  for (guint i = 0; i < G_N_ELEMENTS (font_ids); i++)
    for (int multiple = 1; multiple <= LS_FONT_MAX_MULTIPLE; multiple++)
      {
        g_snprintf (font, sizeof font, "%s*%d", font_ids[i], multiple);
        if (gives_the_mask (trial, fields))
          return TRUE;
      }
  return FALSE;
}

static guint
count_ink (GBytes *mask)
{
  gsize size;
  const guint8 *values = g_bytes_get_data (mask, &size);
  guint count = 0;

  for (gsize i = 0; i < size; i++)
    count += values[i] == LS_MASK_INK;
  return count;
}

/* Where another alignment gives the very pixels, the fonts are the same ones. */
static gboolean
is_aligned_otherwise (const Trial *trial)
{
  LsText fields = *trial->text;

  for (fields.align = LS_ALIGN_CENTER; fields.align <= LS_ALIGN_END; fields.align++)
    for (fields.valign = LS_ALIGN_CENTER; fields.valign <= LS_ALIGN_END; fields.valign++)
      if (gives_the_mask (trial, fields))
        return TRUE;
  return FALSE;
}

/* The automatic font had two other outcomes: the examples', and boxes for characters that the
 * computer's fonts lacked too. */
static gboolean
is_automatic_otherwise (const Trial *trial)
{
  const LsText *saved = trial->text;

  if (saved->font != NULL || (!had_glyphs (saved->string) && saved->missing == NULL))
    return FALSE;
  for (int as_examples = 0; as_examples < 2; as_examples++)
    {
      g_autoptr (LsText) text = set_automatically (trial, saved, as_examples);

      if (g_bytes_equal (text->mask, saved->mask))
        return TRUE;
    }
  return FALSE;
}

LsMatch
ls_first_edition_match (const LsText *text, LsProject *project, const LsDisplay *display)
{
  Trial trial = { text, project, display };
  g_autoptr (GBytes) mask = set_mask (&trial, *text);

  if (g_bytes_equal (mask, text->mask) || is_automatic_otherwise (&trial))
    return LS_MATCH_SAME;
  if (is_built_in (&trial) || is_in_its_typeface (&trial) || bar_differs (&trial)
      || icon_is_absent (&trial) || is_in_a_builtin_font (&trial)
      || (count_ink (mask) == count_ink (text->mask) && is_aligned_otherwise (&trial)))
    return LS_MATCH_EDITED;
  return LS_MATCH_UNKNOWN;
}
