#include "raster/paint/ls-system-font.h"

#include <fontconfig/fontconfig.h>
#include <math.h>
#include <pango/pangocairo.h>

/* Outlines are measured at a size where rounding does not matter. */
#define MEASURING_SIZE 256
#define MIN_BOLD_IDEOGRAPH 16

typedef enum
{
  AS_PIXELS,
  AS_OUTLINES
} Rendering;

/* Outside Japanese and Chinese locales nothing tells fontconfig which font to take ideographs from,
 * and it would as soon enlarge Misaki's seven pixels. */
void
ls_system_font_init (void)
{
  static const char rule[] = "<fontconfig><match><edit name='family' mode='append_last'>"
                             "<string>Noto Sans CJK JP</string></edit></match></fontconfig>";
  static gsize is_done;

  if (g_once_init_enter (&is_done))
    {
      FcConfigParseAndLoadFromMemory (FcConfigGetCurrent (), (const FcChar8 *) rule, FcTrue);
      g_once_init_leave (&is_done, TRUE);
    }
}

static PangoFontMap *
get_font_map (void)
{
  ls_system_font_init ();
  return pango_cairo_font_map_get_default ();
}

int
ls_system_font_get_size (const char *description)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (description);
  int size = pango_font_description_get_size (font);

  return size > 0 ? CLAMP (PANGO_PIXELS (size), 1, LS_SYSTEM_FONT_MAX_SIZE) : 0;
}

char *
ls_system_font_dup_resized (const char *description, int size)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (description);

  pango_font_description_unset_fields (font, PANGO_FONT_MASK_SIZE);
  if (size > 0)
    pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  return pango_font_description_to_string (font);
}

gboolean
ls_system_font_is_installed (const char *description)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (description);
  const char *wanted = pango_font_description_get_family (font);
  g_autofree PangoFontFamily **families = NULL;
  int n_families;

  /* The automatic smooth font, for one, is a list that ends in a font that every computer has. */
  if (wanted == NULL || g_str_has_suffix (wanted, ",Sans"))
    return TRUE;
  pango_font_map_list_families (get_font_map (), &families, &n_families);
  for (int i = 0; i < n_families; i++)
    if (g_ascii_strcasecmp (wanted, pango_font_family_get_name (families[i])) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
has_kana (const char *text)
{
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      GUnicodeScript script = g_unichar_get_script (g_utf8_get_char (p));

      if (script == G_UNICODE_SCRIPT_HIRAGANA || script == G_UNICODE_SCRIPT_KATAKANA)
        return TRUE;
    }
  return FALSE;
}

/* Beside letters of medium weight, regular CJK looks faint. Small ideographs have no room for more.
 */
static void
embolden_cjk (PangoLayout *layout, const PangoFontDescription *font, int size, const char *text)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  if (pango_font_description_get_weight (font) != PANGO_WEIGHT_MEDIUM)
    return;
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);
      PangoAttribute *bold;

      if (g_unichar_get_script (code) == G_UNICODE_SCRIPT_HAN && size < MIN_BOLD_IDEOGRAPH)
        return;
      if (!g_unichar_iswide (code))
        continue;
      bold = pango_attr_weight_new (PANGO_WEIGHT_BOLD);
      bold->start_index = p - text;
      bold->end_index = g_utf8_next_char (p) - text;
      pango_attr_list_change (attributes, bold);
    }
  pango_layout_set_attributes (layout, attributes);
}

static PangoLayout *
new_layout (const char *description, int size, const char *text, Rendering rendering)
{
  PangoContext *context = pango_font_map_create_context (get_font_map ());
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (description);
  cairo_font_options_t *options = cairo_font_options_create ();
  PangoLayout *layout;

  if (rendering == AS_PIXELS)
    {
      cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_NONE);
      cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_FULL);
      cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_ON);
    }
  else
    {
      /* Slight hinting puts level strokes on whole rows, and leaves the widths alone. */
      cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
      cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
      cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
      pango_context_set_round_glyph_positions (context, FALSE);
    }
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  /* Otherwise the kanji beside kana may come from a Chinese font. */
  if (has_kana (text))
    pango_context_set_language (context, pango_language_from_string ("ja"));

  layout = pango_layout_new (context);
  g_object_unref (context);
  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_text (layout, text, -1);
  if (rendering == AS_OUTLINES)
    embolden_cjk (layout, font, size, text);
  return layout;
}

static void
note_missing (PangoLayout *layout, GString *missing)
{
  for (GSList *l = pango_layout_get_line_readonly (layout, 0)->runs; l != NULL; l = l->next)
    {
      PangoGlyphString *glyphs = ((PangoGlyphItem *) l->data)->glyphs;

      for (int i = 0; i < glyphs->num_glyphs; i++)
        if (glyphs->glyphs[i].glyph & PANGO_GLYPH_UNKNOWN_FLAG)
          ls_typeface_note_missing (missing, glyphs->glyphs[i].glyph & ~PANGO_GLYPH_UNKNOWN_FLAG);
    }
}

/* The part of the layout's line in @window, which counts from the start of the baseline. */
static LsImage *
render (PangoLayout *layout, LsRect window, double stretch)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_A8, window.width, window.height);
  cairo_t *cr = cairo_create (surface);
  LsImage *image = ls_image_new (LS_PIXELS_MONO, window.width, window.height);
  int stride = cairo_image_surface_get_stride (surface);
  const guint8 *coverage;

  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  cairo_move_to (cr, -window.x, -window.y);
  cairo_scale (cr, stretch, 1);
  pango_cairo_show_layout_line (cr, pango_layout_get_line_readonly (layout, 0));
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  coverage = cairo_image_surface_get_data (surface);
  for (int y = 0; y < window.height; y++)
    for (int x = 0; x < window.width; x++)
      if (coverage[y * stride + x] >= 0x80)
        ls_image_set_pixel (image, x, y, LS_COLOR_BLACK);
  cairo_surface_destroy (surface);
  return image;
}

static PangoRectangle
get_ink (PangoLayout *layout)
{
  PangoRectangle ink;

  pango_layout_line_get_pixel_extents (pango_layout_get_line_readonly (layout, 0), &ink, NULL);
  return ink;
}

static PangoRectangle
measure (const char *description, int size, const char *text)
{
  g_autoptr (PangoLayout) layout = new_layout (description, size, text, AS_PIXELS);

  return get_ink (layout);
}

LsTextLine
ls_system_font_set_line (const char *description, int size, double stretch, const char *text,
                         GString *missing)
{
  g_autoptr (PangoLayout) layout = new_layout (description, size, text, AS_PIXELS);
  PangoRectangle ink = get_ink (layout);
  int capitals = CLAMP (measure (description, size, "H").height, 1, size);
  LsRect window = { (int) floor (MIN (ink.x, 0) * stretch), -2 * size, 0, 3 * size };

  /* Hinting can put a pixel beyond the ink that Pango reports. */
  window.x--;
  window.width =
      MIN ((int) ceil ((ink.x + ink.width) * stretch) + 2 - window.x, LS_TEXT_LINE_MAX_WIDTH);
  note_missing (layout, missing);
  return (LsTextLine){ render (layout, window, stretch), 2 * size - capitals, 2 * size };
}

int
ls_system_font_get_legible_size (const char *text, gboolean is_smooth)
{
  int size = is_smooth ? 8 : 9;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);
      GUnicodeScript script = g_unichar_get_script (code);

      if (script == G_UNICODE_SCRIPT_HAN)
        return is_smooth ? 11 : 13;
      if (g_unichar_isalpha (code) && script != G_UNICODE_SCRIPT_LATIN
          && script != G_UNICODE_SCRIPT_COMMON && script != G_UNICODE_SCRIPT_CYRILLIC
          && script != G_UNICODE_SCRIPT_GREEK)
        size = is_smooth ? 9 : 11;
    }
  return size;
}

LsOutlineExtents
ls_system_font_measure_outline (const char *description, const char *text, GString *missing)
{
  g_autoptr (PangoLayout) layout = new_layout (description, MEASURING_SIZE, text, AS_OUTLINES);
  PangoRectangle ink = get_ink (layout);
  double size = MEASURING_SIZE;

  note_missing (layout, missing);
  return (LsOutlineExtents){ ink.x / size, (ink.x + ink.width) / size, -ink.y / size,
                             (ink.y + ink.height) / size };
}

void
ls_system_font_add_outline (cairo_t *cr, const char *description, int size, const char *text)
{
  g_autoptr (PangoLayout) layout = new_layout (description, size, text, AS_OUTLINES);

  cairo_move_to (cr, 0, 0);
  pango_cairo_layout_line_path (cr, pango_layout_get_line_readonly (layout, 0));
}

LsFont *
ls_system_font_rasterize (const char *description, const LsFontSlot *slot)
{
  g_autoptr (GArray) glyphs = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  g_autoptr (GPtrArray) images = ls_image_array_new ();
  int size = 2 * slot->height;
  LsFont *font;

  /* Descenders and the widest letters may stand out a little: boxes squeeze them. */
  while (size > LS_SYSTEM_FONT_MIN_SIZE
         && (measure (description, size, "Hg").height > slot->height + 1
             || measure (description, size, "H").width >= MIN (slot->width + 1, slot->box_width)))
    size--;

  for (guint code = slot->first_code; code <= slot->last_code; code++)
    {
      char text[8] = "";
      g_autoptr (PangoLayout) layout = NULL;
      LsGlyph glyph = { code, NULL, 0, 0 };

      if (ls_typeface_get_slot_character (code) == 0)
        continue;
      g_unichar_to_utf8 (code, text);
      layout = new_layout (description, size, text, AS_PIXELS);
      if (pango_layout_get_unknown_glyphs_count (layout) > 0)
        continue;
      glyph.image = render (layout, (LsRect){ -size, -2 * size, 3 * size, 3 * size }, 1);
      glyph.left = -size;
      pango_layout_get_pixel_size (layout, &glyph.advance, NULL);
      g_ptr_array_add (images, glyph.image);
      g_array_append_val (glyphs, glyph);
    }
  font = ls_font_new (description, 3 * size);
  ls_font_put_glyphs (font, (LsGlyph *) glyphs->data, glyphs->len);
  return font;
}
