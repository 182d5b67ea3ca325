#include "raster/paint/ls-builtin-font.h"

#include <glib/gi18n.h>

#include "raster/paint/ls-art.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-transform.h"
#include "raster/paint/ls-typeface.h"

/* Rows kept above the capitals for accents, and below the baseline for descenders. */
#define HEADROOM 4
#define FOOTROOM 2

enum
{
  NO_BREAK_SPACE = 0x00a0,
  FIRST_ACCENTED = 0x00c0,
  LAST_ACCENTED = 0x021b,
  DOTLESS_I = 0x0131,
  DOTLESS_J = 0x0237,
  COMBINING_ACUTE = 0x0301,
  COMBINING_CARON = 0x030c,
  TONOS = 0x0384,
  FIRST_CYRILLIC = 0x0400,
  CYRILLIC_I = 0x0456,
  LAST_ACCENTED_CYRILLIC = 0x045f,
  LAST_CYRILLIC = 0x04ff,
};

/* Pairs of a character and the one that it looks like. */
static const char lookalikes[] = "АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJҮYҺh"
                                 "аaеeоoрpсcуyхxѕsіiјjһh"
                                 "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧX"
                                 "νvοoʼ'";

static const LsBuiltinFont fonts[] = {
  { "small", N_ ("Small") },
  { "5x7", N_ ("Medium 5×7") },
  { "narrow", N_ ("Narrow") },
  { "7x10", N_ ("Bold 7×10") },
};

typedef struct
{
  int height;
  int baseline;
  GHashTable *letters; /* code to an LsImage as high as the font */
  GHashTable *marks;   /* code to a trimmed LsImage */
} Workshop;

static LsImage *
lookup (GHashTable *table, gunichar code)
{
  return g_hash_table_lookup (table, GUINT_TO_POINTER (code));
}

static void
add_picture (Workshop *shop, const char *name, LsImage *picture)
{
  g_autoptr (LsImage) image = NULL;

  if (g_str_has_prefix (name, "U+"))
    {
      g_hash_table_insert (shop->marks, GUINT_TO_POINTER (g_ascii_strtoull (name + 2, NULL, 16)),
                           ls_transform_crop (picture, ls_draw_get_ink_bounds (picture)));
      return;
    }
  image = ls_transform_crop (picture,
                             (LsRect){ 0, -HEADROOM, ls_image_get_width (picture), shop->height });
  for (const char *p = name; *p != '\0'; p = g_utf8_next_char (p))
    g_hash_table_insert (shop->letters, GUINT_TO_POINTER (g_utf8_get_char (p)),
                         g_object_ref (image));
}

static LsImage *
put_together (Workshop *shop, LsImage *base, LsImage *mark, int mark_x, int mark_y)
{
  int left = MIN (mark_x, 0);
  int right = MAX (ls_image_get_width (base), mark_x + ls_image_get_width (mark));
  LsImage *image = ls_transform_crop (base, (LsRect){ left, 0, right - left, shop->height });

  ls_draw_stamp (image, mark, mark_x - left, mark_y, LS_COLOR_BLACK);
  return image;
}

static LsImage *
compose (Workshop *shop, gunichar base_code, gunichar mark_code)
{
  gboolean below = g_unichar_combining_class (mark_code) < 230;
  LsImage *mark = lookup (shop->marks, mark_code);
  LsImage *base = lookup (shop->letters, base_code);
  LsRect ink;
  int x;

  if (base == NULL || mark == NULL || (base_code > 'z' && base_code < TONOS))
    return NULL;
  if (!below
      && (base_code == 'i' || base_code == 'j'
          || (base_code == CYRILLIC_I && base == lookup (shop->letters, 'i'))))
    base = lookup (shop->letters, base_code == 'j' ? DOTLESS_J : DOTLESS_I);
  ink = ls_draw_get_ink_bounds (base);

  /* Greek writes a capital's accent before it. */
  if (mark_code == COMBINING_ACUTE && g_unichar_isupper (base_code)
      && g_unichar_get_script (base_code) == G_UNICODE_SCRIPT_GREEK)
    {
      mark = lookup (shop->letters, TONOS);
      return put_together (shop, base, mark, -ls_image_get_width (mark) - 1, 0);
    }

  /* Czech and Slovak write the caron on tall, thin letters as a stroke beside them. */
  if (mark_code == COMBINING_CARON && base_code <= 'z' && strchr ("dltL", base_code) != NULL)
    return put_together (shop, base, lookup (shop->marks, COMBINING_ACUTE),
                         base_code == 'L' ? ink.width / 2 : ink.width, HEADROOM - 1);

  x = (ink.width - ls_image_get_width (mark) + (ink.width > 2 && mark_code == COMBINING_ACUTE)) / 2;
  if (below && ink.y + ink.height <= shop->baseline)
    return put_together (shop, base, mark, x, shop->baseline);
  return put_together (shop, base, mark, x, ink.y - 1 - ls_image_get_height (mark));
}

static void
add_accented_letters (Workshop *shop, gunichar first, gunichar last)
{
  for (gunichar code = first; code <= last; code++)
    {
      gunichar base, mark;
      LsImage *image;

      if (lookup (shop->letters, code) == NULL && g_unichar_decompose (code, &base, &mark)
          && (image = compose (shop, base, mark)) != NULL)
        g_hash_table_insert (shop->letters, GUINT_TO_POINTER (code), image);
    }
}

static void
add_art (Workshop *shop, LsArt *art)
{
  GHashTableIter iter;
  gpointer name, picture;

  g_hash_table_iter_init (&iter, art->pictures);
  while (g_hash_table_iter_next (&iter, &name, &picture))
    add_picture (shop, name, picture);
}

static void
add_alias (Workshop *shop, gunichar code, gunichar original)
{
  g_hash_table_insert (shop->letters, GUINT_TO_POINTER (code),
                       g_object_ref (lookup (shop->letters, original)));
}

static void
add_cyrillic_and_greek (Workshop *shop, const char *id)
{
  g_autofree char *file_name = g_strdup_printf ("font-%s-cyrillic-greek.txt", id);
  g_autoptr (LsArt) art = ls_art_load (file_name);
  g_autofree gunichar *pairs = g_utf8_to_ucs4_fast (lookalikes, -1, NULL);

  add_art (shop, art);
  for (const gunichar *pair = pairs; *pair != 0; pair += 2)
    add_alias (shop, pair[0], pair[1]);
  if (ls_art_get_metric (art, "cyrillic-capitals-only"))
    for (gunichar code = FIRST_CYRILLIC; code <= LAST_CYRILLIC; code++)
      if (g_unichar_isupper (code) && lookup (shop->letters, code) != NULL)
        add_alias (shop, g_unichar_tolower (code), code);
  /* Twice, since ΐ and ΰ are built on letters that come after them. */
  add_accented_letters (shop, TONOS, LAST_ACCENTED_CYRILLIC);
  add_accented_letters (shop, TONOS, FIRST_CYRILLIC);
}

static LsFont *
load_font (const char *id)
{
  g_autofree char *file_name = g_strdup_printf ("font-%s.txt", id);
  g_autoptr (LsArt) art = ls_art_load (file_name);
  g_autoptr (GHashTable) letters = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  g_autoptr (GHashTable) marks = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  g_autoptr (GArray) glyphs = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  int baseline = HEADROOM + ls_art_get_metric (art, "capitals");
  Workshop shop = { baseline + FOOTROOM, baseline, letters, marks };
  g_autoptr (LsImage) blank = ls_image_new (LS_PIXELS_MONO, 1, shop.height);
  LsGlyph space = { ' ', blank, 0, ls_art_get_metric (art, "space") };
  LsFont *font = ls_font_new (id, shop.height);
  GHashTableIter iter;
  gpointer key, value;

  add_art (&shop, art);
  add_accented_letters (&shop, FIRST_ACCENTED, LAST_ACCENTED);
  add_cyrillic_and_greek (&shop, id);

  g_array_append_val (glyphs, space);
  space.code = NO_BREAK_SPACE;
  g_array_append_val (glyphs, space);
  g_hash_table_iter_init (&iter, letters);
  while (g_hash_table_iter_next (&iter, &key, &value))
    {
      LsGlyph glyph = { GPOINTER_TO_UINT (key), value, 0, ls_image_get_width (value) + 1 };

      g_array_append_val (glyphs, glyph);
    }
  ls_font_put_glyphs (font, (LsGlyph *) glyphs->data, glyphs->len);
  return font;
}

const LsBuiltinFont *
ls_builtin_font_list (guint *n_fonts)
{
  *n_fonts = G_N_ELEMENTS (fonts);
  return fonts;
}

LsFont *
ls_builtin_font_get (const char *id)
{
  static LsFont *loaded[G_N_ELEMENTS (fonts)];

  for (guint i = 0; i < G_N_ELEMENTS (fonts); i++)
    if (g_strcmp0 (id, fonts[i].id) == 0)
      {
        if (g_once_init_enter (&loaded[i]))
          g_once_init_leave (&loaded[i], load_font (id));
        return loaded[i];
      }
  return NULL;
}

LsImage *
ls_builtin_font_new_box (const char *id, gunichar code, int width, int height)
{
  LsImage *box = ls_typeface_new_box (ls_builtin_font_get (id), code, width, height);

  return box != NULL ? box : ls_image_new (LS_PIXELS_MONO, width, height);
}
