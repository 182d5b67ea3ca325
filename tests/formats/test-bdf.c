#include "support/image-fixture.h"

#include "base/ls-error.h"
#include "formats/fonts/ls-bdf.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-typeface.h"

/* It is also the fuzzer's seed. */
static GString *
load_seed (void)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "tests", "formats", "fuzz", "seeds",
                                                 "bdf", "seed.bdf", NULL);
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return g_string_new (text);
}

static LsFont *
parse (const char *text, gsize length, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, length);

  return ls_bdf_parse (bytes, "Test", NULL, error);
}

static void
assert_reads_as_seed (const char *text, gsize length)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LsFont) font = parse (text, length, &error);
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autoptr (LsImage) line = NULL;

  g_assert_no_error (error);
  line = ls_typeface_set_line (font, "jH Ж", missing).image;
  assert_picture (
      line,
      ".#.#.#........... ...###...######## .#.#.#........... .#............... #................");
  g_assert_cmpstr (missing->str, ==, "");
}

static void
test_offsets (void)
{
  g_autoptr (GString) text = load_seed ();

  assert_reads_as_seed (text->str, text->len);
}

static void
test_as_people_save_it (void)
{
  static const char *const changes[][2] = {
    { "\n", "\r\n" },
    { "\n", "\r" },
    { "\n", " \n\n\t" },
    { "STARTFONT", "\xef\xbb\xbfSTARTFONT" },
    { "BBX", "bbx" },
    { "ENDFONT\n", "ENDFONT" },
    { "ENDFONT\n", "" },
    { "ENDFONT\n", "\nCOMMENT the end\n" },
    { "COMMENT", "COMMENT \xa9" },
    { "A0\n", "a000\n" },
  };
  g_autoptr (GString) plain = load_seed ();
  g_autofree char *wide = NULL;
  gsize length;

  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autoptr (GString) text = load_seed ();

      g_assert_cmpuint (g_string_replace (text, changes[i][0], changes[i][1], 0), >, 0);
      assert_reads_as_seed (text->str, text->len);
    }
  wide = g_convert (plain->str, -1, "UTF-16", "UTF-8", NULL, &length, NULL);
  assert_reads_as_seed (wide, length);
}

static void
test_character_sets (void)
{
  static const char *const sets[][3] = {
    { "KOI8", "\"R\"", "246" },
    { "ISO8859", "\"5\"", "182" },
    { "microsoft", "\"cp1251\"", "198" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (sets); i++)
    {
      g_autoptr (GString) text = load_seed ();

      g_string_replace (text, "ISO10646", sets[i][0], 0);
      g_string_replace (text, "\"1\"", sets[i][1], 0);
      g_string_replace (text, "1046", sets[i][2], 0);
      assert_reads_as_seed (text->str, text->len);
    }
}

static void
test_errors (void)
{
  static const struct
  {
    const char *from, *to;
    LsError code;
    const char *message;
  } cases[] = {
    { "STARTFONT", "<html>", LS_ERROR_INPUT, "line 1: This is not a BDF font" },
    { "STARTFONT", "\001fcp", LS_ERROR_INPUT, "This is a packed, PCF" },
    { "SIZE 5 75 75", "SIZE 5 75 75 4", LS_ERROR_INPUT, "line 4: The font has shades" },
    { "BBX 3 3 0 0", "BBX 3 x 0 0", LS_ERROR_INPUT, "line 14: BBX lacks a whole number" },
    { "BBX 3 3 0 0", "BBX 99999999999999999999 3 0 0", LS_ERROR_LIMIT, "line 14: BBX takes" },
    { "BBX 3 3 0 0", "BBX 3 4 0 0", LS_ERROR_INPUT, "line 19: The glyph has fewer rows" },
    { "BBX 3 3 0 0", "BBX 3 2 0 0", LS_ERROR_INPUT, "line 18: ENDCHAR should be here" },
    { "BBX 3 3 0 0", "BBX 3 3 0 127", LS_ERROR_LIMIT, "more than 128 pixels high" },
    { "BBX 3 3 0 0", "", LS_ERROR_INPUT, "line 15: The glyph lacks its BBX line" },
    { "E0", "G0", LS_ERROR_INPUT, "line 17: A row of the glyph" },
    { "ENDFONT", "STARTCHAR x", LS_ERROR_INPUT, "ends inside a glyph" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = load_seed ();
      g_autoptr (GError) error = NULL;
      g_autofree char *name = g_strdup_printf ("%u/broken.bdf", i);
      g_autofree char *path = NULL;

      g_string_replace (text, cases[i].from, cases[i].to, 1);
      path = ls_test_write (name, text->str);
      g_assert_null (ls_bdf_read (path, NULL, &error));
      g_assert_error (error, LS_ERROR, (int) cases[i].code);
      ls_assert_contains (error->message, "broken.bdf: ");
      ls_assert_contains (error->message, cases[i].message);
    }
}

static void
test_every_truncation (void)
{
  g_autoptr (GString) text = load_seed ();

  for (gsize length = 0; length < text->len - 1; length++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (LsFont) font = parse (text->str, length, &error);
      g_autofree char *kept = g_strndup (text->str, length);
      gboolean after_glyph = g_regex_match_simple ("ENDCHAR\\s*(E[NDFOT]*)?$", kept, 0, 0);

      g_assert_cmpint (font != NULL, ==, after_glyph);
      if (font == NULL)
        ls_assert_contains (error->message, "line ");
    }
}

static void
test_lost_glyphs_are_counted (void)
{
  static const char text[] = "STARTFONT 2.1\nCHARS 3\n"
                             "STARTCHAR\nENCODING 65\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"
                             "STARTCHAR\nENCODING -1\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n";
  g_autoptr (GBytes) contents = g_bytes_new_static (text, strlen (text));
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autoptr (LsFont) font = ls_bdf_parse (contents, "Test", warnings, NULL);
  g_autofree char *said = ls_findings_to_string (warnings);

  g_assert_nonnull (ls_font_lookup (font, 'A'));
  ls_assert_contains (said, "after 2 of the 3 glyphs");
  ls_assert_contains (said, "1 glyph stands for no character");
}

/* Wide glyphs with no rows cost the file nothing, but each would be as high as the font. */
static void
test_small_file_of_many_pixels (void)
{
  g_autoptr (GString) text =
      g_string_new ("STARTFONT 2.1\nSTARTCHAR\nENCODING 1\nBBX 1 1 0 127\nBITMAP\n80\nENDCHAR\n");
  g_autoptr (GError) error = NULL;

  for (int code = 2; code < 4000; code++)
    g_string_append_printf (text, "STARTCHAR\nENCODING %d\nBBX 128 0 0 0\nBITMAP\nENDCHAR\n", code);
  g_string_append (text, "ENDFONT\n");
  g_assert_null (parse (text->str, text->len, &error));
  g_assert_error (error, LS_ERROR, LS_ERROR_LIMIT);
}

static void
test_x11_fonts (void)
{
  static const struct
  {
    const char *name;
    int capitals;
    gboolean proportional;
  } samples[] = { { "5x7", 6 }, { "6x10", 7 }, { "helvR12", 9, TRUE } };

  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *relative = g_strdup_printf ("fonts/%s.bdf", samples[i].name);
      g_autofree char *path = ls_test_sample (relative);
      g_autoptr (LsFont) font = NULL;

      if (path == NULL)
        return;
      font = ls_bdf_read (path, NULL, NULL);
      g_assert_cmpstr (ls_font_get_name (font), ==, samples[i].name);
      g_assert_cmpint (ls_draw_get_ink_bounds (ls_font_lookup (font, 'H')->image).height, ==,
                       samples[i].capitals);
      g_assert_cmpint (ls_font_lookup (font, 'i')->advance < ls_font_lookup (font, 'W')->advance,
                       ==, samples[i].proportional);
      if (!samples[i].proportional)
        g_assert_nonnull (ls_font_lookup (font, g_utf8_get_char ("Ж")));
    }
}

LS_TESTS
{
  g_test_add_func ("/bdf/advances-and-negative-offsets-are-kept", test_offsets);
  g_test_add_func ("/bdf/files-read-as-people-save-them", test_as_people_save_it);
  g_test_add_func ("/bdf/older-character-sets-become-unicode", test_character_sets);
  g_test_add_func ("/bdf/errors-name-the-file-and-the-line", test_errors);
  g_test_add_func ("/bdf/a-font-may-end-only-after-a-whole-glyph", test_every_truncation);
  g_test_add_func ("/bdf/lost-glyphs-are-counted", test_lost_glyphs_are_counted);
  g_test_add_func ("/bdf/a-small-file-cannot-take-much-memory", test_small_file_of_many_pixels);
  g_test_add_func ("/bdf/x11-fonts", test_x11_fonts);
}
