/* Small files that claim to be huge, and inputs that fuzzing has found. */
#include "base/ls-hex.h"
#include "formats/ls-limits.h"
#include "formats/sheet/ls-book.h"
#include "support/exchange-fixture.h"

static char *
repeat (const char *before, const char *text, guint count)
{
  GString *all = g_string_new (before);

  for (guint i = 0; i < count; i++)
    g_string_append (all, text);
  return g_string_free (all, FALSE);
}

static void
assert_picture_is_past_limit (GBytes *contents)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ls_picture_decode (contents, &error));
  g_assert_error (error, LS_ERROR, LS_ERROR_LIMIT);
  ls_assert_contains (error->message, "limit");
  g_bytes_unref (contents);
}

static void
assert_book_is_past_limit (GBytes *contents, const char *which)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ls_book_parse (contents, NULL, NULL, &error));
  g_assert_nonnull (error);
  ls_assert_contains (error->message, which);
  g_bytes_unref (contents);
}

static void
test_huge_pictures (void)
{
  const char *const files[] = {
    "89 \"PNG\" 0D0A1A0A 0000000D \"IHDR\" 00007530 00007530 0100000000 4E5CC517 00000000 \"IDAT\"",
    ("\"BM\" 00000000 00000000 36000000 28000000 00400000 00400000 0100 0800 01000000"
     "00000000 00000000 00000000 00000000 00000000 0001"),
    "\"GIF89a\" FFFF FFFF 000000 2C 0000 0000 0100 0100 00 02 00 3B",
    "FFD8 FFC0 000B 08 7530 7530 01 011100 FFDA 0008 01 0100 003F00 0000 FFD9",
    "\"P5 30000 30000 255 \" 00",
    "\"#define a_width 900000\" 0A \"#define a_height 900000\" 0A \"static char a_bits[] = {\"",
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      GBytes *file = ls_hex_parse (files[i], NULL);
      g_autofree char *packed =
          g_base64_encode (g_bytes_get_data (file, NULL), g_bytes_get_size (file));
      char *svg = g_strdup_printf ("<svg><image href='data:image/png;base64,%s'/></svg>", packed);

      assert_picture_is_past_limit (file);
      assert_picture_is_past_limit (g_bytes_new_take (svg, strlen (svg)));
    }
}

static void
test_too_many_frames (void)
{
  g_autofree char *gif =
      repeat ("\"GIF89a\" 0100 0100 000000", "2C0000000001000100000200", LS_PICTURE_MAX_FRAMES + 1);

  assert_picture_is_past_limit (ls_hex_parse (gif, NULL));
}

static void
test_deep_nesting (void)
{
  char *svg = repeat ("<svg xmlns='http://www.w3.org/2000/svg'>", "<g>", 5000);
  g_autofree char *rows = repeat ("", "<a>", 5000);

  assert_picture_is_past_limit (g_bytes_new_take (svg, strlen (svg)));
  assert_book_is_past_limit (make_workbook ("", (const char *const[]){ rows, NULL }), "nested");
}

/* A workbook with one byte changed in the directory's first entry, which is the tab's. */
static GBytes *
make_patched_workbook (const char *rows, gsize offset, guint8 value)
{
  gsize length, entry = 0;
  guint8 *zip =
      g_bytes_unref_to_data (make_workbook ("", (const char *const[]){ rows, NULL }), &length);

  while (memcmp (zip + entry, "PK\1\2", 4) != 0)
    entry++;
  zip[entry + offset] = value;
  return g_bytes_new_take (zip, length);
}

static void
test_impossible_date (void)
{
  const gsize hour = 13;
  g_autoptr (GBytes) contents = make_patched_workbook (
      "<row><c t='str'><v>Screen</v></c><c t='str'><v>Text</v></c></row>", hour, 0xff);
  g_autoptr (LsBook) book = ls_book_parse (contents, NULL, NULL, NULL);

  g_assert_cmpint (book->form, ==, LS_FORM_LIST);
}

static void
test_unpacked_size (void)
{
  const gsize top_of_size = 27;

  assert_book_is_past_limit (make_patched_workbook ("", top_of_size, 0x40), "unpacks to more than");
}

static void
test_one_long_string_in_many_cells (void)
{
  g_autofree char *words = repeat ("<si><t>", "0123456789", 12000);
  g_autofree char *strings = g_strconcat (words, "</t></si>", NULL);
  g_autofree char *rows = repeat ("", "<row><c t='s'><v>0</v></c></row>", 1100);

  assert_book_is_past_limit (make_workbook (strings, (const char *const[]){ rows, NULL }), "cells");
}

static void
test_file_size (void)
{
  g_autofree char *path = ls_test_path ("huge.csv");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileOutputStream) stream = g_file_create (file, G_FILE_CREATE_NONE, NULL, NULL);
  g_auto (Outcome) outcome = { 0 };

  g_assert_true (g_seekable_truncate (G_SEEKABLE (stream), LS_SHEET_MAX_FILE_SIZE + 1, NULL, NULL));
  outcome = import ("is-c1603", (LsImportRequest){ .source = path });
  assert_refused (&outcome, "huge.csv", "limit");
}

static void
test_fuzzed_pictures (void)
{
  const char *const files[] = {
    "\"GIF89a\" 0500 0300 000000 2C 0000 0000 0300 0000 00 02 00 3B",
    "\"GIF89a\" 0500 0300 000000 21F9 04 0C000000 00 2C 0202 0000 0300 0300 00 02 00 3B",
    "\"GIF89a\" 0500 0300 000000 21F9 04 0C000000 00 2C 0200 0000 FFFF FFFF 00 02 00 3B",
    "\"GIF89a\" 0000 0300 000000 2C 0000 0000 0300 0300 00 02 00 3B",
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (GBytes) contents = ls_hex_parse (files[i], NULL);
      g_autoptr (GError) error = NULL;

      g_assert_null (ls_picture_decode (contents, &error));
      g_assert_error (error, LS_ERROR, LS_ERROR_INPUT);
    }
}

LS_TESTS
{
  g_test_add_func ("/limits/fuzzed-pictures", test_fuzzed_pictures);
  g_test_add_func ("/limits/huge-pictures", test_huge_pictures);
  g_test_add_func ("/limits/too-many-frames", test_too_many_frames);
  g_test_add_func ("/limits/deep-nesting", test_deep_nesting);
  g_test_add_func ("/limits/impossible-date", test_impossible_date);
  g_test_add_func ("/limits/unpacked-size", test_unpacked_size);
  g_test_add_func ("/limits/one-long-string-in-many-cells", test_one_long_string_in_many_cells);
  g_test_add_func ("/limits/file-size", test_file_size);
}
