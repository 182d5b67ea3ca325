#include "support/image-fixture.h"

#include "raster/paint/ls-builtin-font.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-system-font.h"

/* Fails if @image is blank or looks like an earlier one. */
static void
assert_distinct (GHashTable *seen, LsImage *image, const char *name)
{
  g_assert_false (ls_image_is_blank (image));
  if (!g_hash_table_add (seen, picture_to_string (image)))
    g_error ("%s looks like another", name);
}

static void
test_coverage (void)
{
  static const char letters[] = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ"
                                "ĄąĆćČčĎďĐđĘęĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽžȘț°±µΩ€£×";
  guint n_fonts;
  const LsBuiltinFont *fonts = ls_builtin_font_list (&n_fonts);

  for (guint i = 0; i < n_fonts; i++)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      LsFont *font = ls_builtin_font_get (fonts[i].id);

      for (char name[2] = "!"; name[0] <= '~'; name[0]++)
        assert_distinct (seen, ls_font_lookup (font, name[0])->image, name);
      for (const char *p = letters; *p != '\0'; p = g_utf8_next_char (p))
        g_assert_nonnull (ls_font_lookup (font, g_utf8_get_char (p)));
    }
}

static void
test_cyrillic_and_greek (void)
{
  /* Within an alphabet no two letters may look alike. */
  static const char *const alphabets[] = {
    "АБВГҐДЂЃЕЁЄЖЗЅИІЇЙЈКЛЉМНЊОПРСТЋЌУЎФХЦЧЏШЩЪЫЬЭЮЯӘҒҚҢӨҰҮҺ№",
    "абвгґдђѓеёєжзѕиіїйјклљмнњопрстћќуўфхцчџшщъыьэюяәғқңөұүһʼ",
    "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫαβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",
  };
  guint n_fonts;
  const LsBuiltinFont *fonts = ls_builtin_font_list (&n_fonts);

  for (guint i = 0; i < n_fonts * G_N_ELEMENTS (alphabets); i++)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      LsFont *font = ls_builtin_font_get (fonts[i % n_fonts].id);

      for (const char *p = alphabets[i / n_fonts]; *p != '\0'; p = g_utf8_next_char (p))
        {
          const LsGlyph *glyph = ls_font_lookup (font, g_utf8_get_char (p));

          g_assert_nonnull (glyph);
          assert_distinct (seen, glyph->image, p);
        }
    }
  assert_picture (ls_font_lookup (ls_builtin_font_get ("small"), g_utf8_get_char ("Έ"))->image,
                  "..... ..... ..... ..... #.### #.#.. ..##. ..#.. ..### ..... .....");
}

static void
test_accents (void)
{
  LsFont *font = ls_builtin_font_get ("small");

  assert_picture (ls_font_lookup (font, g_utf8_get_char ("Ä"))->image,
                  "... ... #.# ... .#. #.# ### #.# #.# ... ...");
  assert_picture (ls_font_lookup (font, g_utf8_get_char ("ï"))->image,
                  "... ... ... #.# ... .#. .#. .#. .#. ... ...");
}

static void
test_boxes (void)
{
  g_autoptr (LsImage) capital = ls_builtin_font_new_box ("5x7", 'T', 5, 7);
  g_autoptr (LsImage) descender = ls_builtin_font_new_box ("5x7", 'p', 5, 7);
  g_autoptr (LsImage) accented = ls_builtin_font_new_box ("5x7", g_utf8_get_char ("Ü"), 5, 7);

  assert_picture (capital, "##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#..");
  assert_picture (descender, "..... ..... ####. #...# #...# ####. #....");
  assert_picture (accented, ".#.#. ..... #...# #...# #...# #...# .###.");
}

static void
test_fill_slots (void)
{
  for (guint c = 0; c < ls_controllers_count (); c++)
    for (guint i = 0; i < ls_controllers_get (c)->n_fonts; i++)
      {
        const LsFontSlot *slot = &ls_controllers_get (c)->fonts[i];
        g_autoptr (LsFont) source = ls_system_font_rasterize ("Monospace", slot);
        g_autoptr (LsFont) font = ls_font_new (slot->id, slot->height);

        g_assert_cmpuint (ls_typeface_fill_slot (font, slot, source), >=, '~' - ' ' + 1);
        for (gunichar code = 'A'; code <= 'Z'; code++)
          {
            LsImage *image = ls_font_lookup (font, code)->image;

            g_assert_false (ls_image_is_blank (image));
            g_assert_cmpint (ls_image_get_width (image), ==, slot->width);
            g_assert_cmpint (ls_image_get_height (image), ==, slot->height);
          }
        g_assert_null (ls_font_lookup (font, slot->last_code + 1));
      }
}

static void
test_icons (void)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "docs", "legends.md", NULL);
  g_autofree char *manual = NULL;
  guint n_icons;
  const LsIcon *icons = ls_icon_list (&n_icons);

  g_assert_true (g_file_get_contents (path, &manual, NULL, NULL));
  g_assert_cmpuint (n_icons, >=, 60);
  for (guint i = 0; i < n_icons; i++)
    {
      g_autofree char *quoted = g_strdup_printf ("`%s`", icons[i].id);

      ls_assert_contains (manual, quoted);
      for (int scale = 1; scale <= 4; scale++)
        {
          g_autoptr (LsImage) image = ls_icon_render (icons[i].id, scale);

          g_assert_cmpint (ls_image_get_width (image), ==, scale * LS_ICON_SIZE);
          g_assert_cmpint (ls_image_get_height (image), ==, scale * LS_ICON_SIZE);
          assert_distinct (seen, image, icons[i].id);
        }
    }
}

LS_TESTS
{
  g_test_add_func ("/fonts/each-has-distinct-ascii-and-accented-latin", test_coverage);
  g_test_add_func ("/fonts/each-has-cyrillic-and-greek", test_cyrillic_and_greek);
  g_test_add_func ("/fonts/accents-stand-clear-of-their-letters", test_accents);
  g_test_add_func ("/fonts/boxes-hold-descenders-and-accents", test_boxes);
  g_test_add_func ("/fonts/a-system-font-fills-every-user-font", test_fill_slots);
  g_test_add_func ("/fonts/icons-are-distinct-and-documented", test_icons);
}
