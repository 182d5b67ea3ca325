/* The zip reader, and workbooks that are damaged. */
#include "base/ls-hex.h"
#include "formats/ls-zip.h"
#include "formats/sheet/ls-book.h"
#include "support/exchange-fixture.h"

/* The check value of CRC-32 is that of these nine digits. */
#define DIGITS "123456789"
#define CRC "2639F4CB"

/* One stored entry, whose @name is six bytes in hex. */
static LsZip *
open_stored (const char *name, const char *flags_and_method, const char *digits)
{
  g_autofree char *hex = g_strdup_printf (
      "504B0304 1400 %s 00000000 " CRC " 09000000 09000000 0600 0000 %s \"%s\" "
      "504B0102 1400 1400 %s 00000000 " CRC " 09000000 09000000 0600 0000 0000 0000 0000 "
      "00000000 00000000 %s 504B0506 0000 0000 0100 0100 34000000 2D000000 0200 \"hi\"",
      flags_and_method, name, digits, flags_and_method, name);
  g_autoptr (GBytes) contents = ls_hex_parse (hex, NULL);

  g_assert_true (ls_zip_has_magic (contents));
  return ls_zip_open (contents, NULL);
}

static void
assert_holds_digits (const LsZip *zip, const char *name)
{
  g_autoptr (GBytes) read = ls_zip_read (zip, ls_zip_find (zip, name), 9, NULL);

  g_assert_cmpuint (ls_zip_get_n_entries (zip), ==, 1);
  g_assert_cmpstr (ls_zip_get_entry (zip, 0)->name, ==, name);
  g_assert_cmpmem (g_bytes_get_data (read, NULL), g_bytes_get_size (read), DIGITS, 9);
}

static void
test_names_become_utf8 (void)
{
  static const char *const names[][3] = {
    { "\"a\" 5C \"b.c1\"", "a/b.c1", NULL },
    { "54C3BC722E61", "Tür.a", NULL },
    { "5481722E6162", "Tür.ab", "CP850" },
    { "955C8EA62E61", "表示.a", "CP932" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (LsZip) zip = open_stored (names[i][0], "0000 0000", DIGITS);

      assert_holds_digits (zip, names[i][1]);
      g_assert_cmpstr (ls_zip_get_guessed_encoding (zip), ==, names[i][2]);
    }
}

static void
test_zip64 (void)
{
  g_autoptr (GBytes) contents = ls_hex_parse (
      "504B0304 2D00 0000 0000 00000000 " CRC " FFFFFFFF FFFFFFFF 0100 0000 \"a" DIGITS "\" "
      "504B0102 2D00 2D00 0000 0000 00000000 " CRC " FFFFFFFF FFFFFFFF 0100 1C00 0000 0000 0000 "
      "00000000 FFFFFFFF \"a\" 0100 1800 0900000000000000 0900000000000000 0000000000000000 "
      "504B0606 2C00000000000000 2D00 2D00 00000000 00000000 0100000000000000 0100000000000000 "
      "4B00000000000000 2800000000000000 504B0607 00000000 7300000000000000 01000000 "
      "504B0506 0000 0000 FFFF FFFF FFFFFFFF FFFFFFFF 0000",
      NULL);
  g_autoptr (LsZip) zip = ls_zip_open (contents, NULL);

  assert_holds_digits (zip, "a");
}

static void
test_refusals_name_the_entry (void)
{
  static const struct
  {
    const char *flags_and_method, *digits;
    gsize limit;
    const char *message;
  } cases[] = {
    { "0000 0000", "123456780", 9, "ab.bmp is damaged" },
    { "0000 0800", DIGITS, 9, "ab.bmp is damaged" },
    { "0000 0000", DIGITS, 8, "ab.bmp unpacks to more than" },
    { "0100 0000", DIGITS, 9, "ab.bmp has a password" },
    { "0000 0E00", DIGITS, 9, "ab.bmp is packed by an unusual method" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsZip) zip =
          open_stored ("\"ab.bmp\"", cases[i].flags_and_method, cases[i].digits);
      g_autoptr (GError) error = NULL;

      g_assert_null (ls_zip_read (zip, ls_zip_find (zip, "AB.BMP"), cases[i].limit, &error));
      ls_assert_contains (error->message, cases[i].message);
    }
}

/* NULL where it is refused. */
static char *
dump_cells (const guint8 *data, gsize length)
{
  g_autoptr (GBytes) contents = g_bytes_new (data, length);
  g_autoptr (GError) error = NULL;
  g_autoptr (LsBook) book = ls_book_parse (contents, NULL, NULL, &error);
  const LsWorksheet *sheet;
  GString *dump;

  g_assert_true ((book == NULL) == (error != NULL));
  if (book == NULL)
    return NULL;
  sheet = book->sheets->pdata[0];
  dump = g_string_new (sheet->name);
  for (guint i = 0; i < sheet->cells->len; i++)
    {
      const LsCell *cell = &g_array_index (sheet->cells, LsCell, i);

      g_string_append_printf (dump, " %u:%u=%s", cell->row, cell->column, cell->text);
    }
  return g_string_free (dump, FALSE);
}

/* Some bytes, such as dates, mean nothing to the cells. */
static void
test_no_damaged_byte_is_misread (void)
{
  const char *const rows[] = {
    "<row><c t='s'><v>0</v></c><c s='4'><v>1</v></c><c><v>23</v></c></row>", NULL
  };
  gsize length;
  g_autofree guint8 *data =
      g_bytes_unref_to_data (make_workbook ("<si><t>*</t></si>", rows), &length);
  guint refused = 0;

  for (gsize at = 0; at < length; at++)
    {
      g_autofree char *flipped = NULL, *short_one = dump_cells (data, at);

      g_assert_null (short_one);
      data[at] ^= 1 << at % 8;
      flipped = dump_cells (data, length);
      data[at] ^= 1 << at % 8;
      if (flipped != NULL)
        g_assert_cmpstr (flipped, ==, "Tab 1 1:1=* 1:2=0001 1:3=23");
      refused += flipped == NULL;
    }
  g_assert_cmpuint (refused, >, length / 2);
  g_assert_cmpuint (refused, <, length);

  /* The middle of the first part, which is the tab. */
  data[100] ^= 1;
  write_bytes ("book.xlsx", data, length);
  g_auto (Outcome) outcome = import ("is-c3201", (LsImportRequest){ .source = "book.xlsx" });
  assert_refused (&outcome, "book.xlsx", "damaged");
}

LS_TESTS
{
  g_test_add_func ("/zip/names-become-utf8", test_names_become_utf8);
  g_test_add_func ("/zip/zip64", test_zip64);
  g_test_add_func ("/zip/refusals-name-the-entry", test_refusals_name_the_entry);
  g_test_add_func ("/zip/no-damaged-byte-is-misread", test_no_damaged_byte_is_misread);
}
