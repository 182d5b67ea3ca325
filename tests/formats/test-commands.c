/* NKK's rows, as text files. */
#include "support/exchange-fixture.h"

static void
assert_two_key_panel (const Outcome *outcome)
{
  g_assert_no_error (outcome->error);
  g_assert_cmpstr (outcome->warnings, ==, "");
  g_assert_cmphex (get_entry (outcome->memory, 1).press[0], ==, 0x0a);
  g_assert_cmphex (get_entry (outcome->memory, 1).press[1], ==, LS_ADDRESS_NONE);
  g_assert_cmphex (get_entry (outcome->memory, 0x0a).press[1], ==, 0x10);
  g_assert_cmphex (get_entry (outcome->memory, 1).light, ==, 0x12);
}

static void
test_as_people_save_them (void)
{
  const char *const sheets[] = {
    "RAW DATA\nCHARACTER\n; note\n*,0001,000A,FFFF,;,0\n*,000A,FFFF,0010\n\",\",0001,1,2,;,Red\n",
    "My panel;;\r\n;;\r\n*;1;a;ffff;\";\";0\r\n*;A;FFFF;10\r\nBacklights\r\n,;1;1;2;\";\";Red",
    "\xef\xbb\xbf*\t1\t0x0A\tFFFFh\r*\t 000a \tFFFF\t10,0\r,\t1\t12\r",
    "sep=;\n;*;=\"0001\";'000A;FFFF\n;*;０００Ａ;FFFF;10\n;,;1;12\n",
    "*,0001,000A,FFFF\n*,000A,FFFF,0010\n*,0001,000A,FFFF\n,,0001,1,2\n; Gr\xfcn\n",
  };
  g_autofree char *wide = NULL;
  g_auto (Outcome) unicode = { 0 };
  gsize length;

  write_numbered ("is-c3201", 16);
  for (guint i = 0; i < G_N_ELEMENTS (sheets); i++)
    {
      g_auto (Outcome) outcome = import_with_text ("is-c3201", 2, sheets[i]);

      assert_two_key_panel (&outcome);
    }

  wide = g_convert (sheets[2], -1, "UTF-16LE", "UTF-8", NULL, &length, NULL);
  write_bytes ("book.txt", wide, length);
  unicode = import ("is-c3201",
                    (LsImportRequest){ .n_switches = 2, .source = "in", .attributes = "book.txt" });
  assert_two_key_panel (&unicode);
}

static void
test_errors_name_the_cell (void)
{
  const char *const cases[][3] = {
    { "*,1,2,2\n*,2,1,1O", "D2 (row 2, column 4)", "not a hex number" },
    { "*,1,,2", "C1", "empty" },
    { "*,1,2", "D1", "ends before the last switch" },
    { "*,1,2,0400", "D1", "03FF" },
    { "*,0300,1,1", "B1", "2FF" },
    { "*,0,1,1", "B1", "no address 0000" },
    { "*,1,2,2\n\n*,1,1,1", "B3", "Row 1" },
    { "*,1,1.00E+03,2", "C1", "ambiguous" },
    { "*;1;1,000;2", "C1", "not a hex number" },
    { "*,1,#REF!,2", "C1", "formula" },
    { "*,1,2,2\nx,2,1,1", "A2", "no known command" },
    { "*,1,2,2\n\",\",1,100", "C2", "too large" },
    { "*,1,2,2\n'A,20,1,2,3", "F2", "glyph ends" },
    { "*,1,2,2\n'A,1F,1,2,3,4,5,6,7,8", "B2", "20 to 7E" },
    { "*,1,2,\"2\n", "D1", "never closed" },
    { "Dear reader,\nhello", "sheet.csv", "none of the known forms" },
    { "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old .xls", "Save As" },
  };

  write_numbered ("is-c3201", 2);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Outcome) outcome = import_with_text ("is-c3201", 2, cases[i][0]);

      assert_refused (&outcome, cases[i][1], cases[i][2]);
    }
}

static void
test_exponent_with_one_reading (void)
{
  g_auto (Outcome) one = { 0 };
  g_auto (Outcome) several = { 0 };

  write_numbered ("is-c3201", 0x1e3);
  one = import_with_text ("is-c3201", 3, "*;1;1,00E+03;1000;100");
  g_assert_no_error (one.error);
  g_assert_cmphex (get_entry (one.memory, 1).press[0], ==, 0x1e3);
  g_assert_cmphex (get_entry (one.memory, 1).press[1], ==, 0x1e3);
  g_assert_cmphex (get_entry (one.memory, 1).press[2], ==, 0x100);
  ls_assert_contains (one.warnings, "C1 (row 1, column 3)");
  ls_assert_contains (one.warnings, "D1 (row 1, column 4)");

  /* 00E0 to 00E9 are all zero. */
  several = import_with_text ("is-c3201", 1, "*,1,0.00E+00");
  assert_refused (&several, "C1", "ambiguous");
}

static void
test_font_rows (void)
{
  const guint8 small[] = { 0x3c, 0x22, 0x22, 0x3c, 0x28, 0x24, 0x22, 0x00 };
  const guint8 large[] = { 0x00, 0x7c, 0x7e, 0x63, 0x63, 0x7f, 0x7e, 0x6c, 0x66, 0x63, 0x61, 0x00 };
  g_autoptr (GBytes) expected_small = g_bytes_new (small, sizeof small);
  g_autoptr (GBytes) expected_large = g_bytes_new (large, sizeof large);
  g_auto (Outcome) outcome = import_with_text ("is-c32g1", 0,
                                               "'A,20,3C,22,22,3C,28,24,22,0\n'A,21\n"
                                               "B,7E,0,7C,7E,63,63,7F,7E,6C,66,63,61,00,;,R\n");

  g_assert_no_error (outcome.error);
  g_assert_true (
      g_bytes_equal (ls_memory_get (outcome.memory, LS_REGION_SMALL_FONT, 0x20), expected_small));
  g_assert_true (
      g_bytes_equal (ls_memory_get (outcome.memory, LS_REGION_LARGE_FONT, 0x7e), expected_large));
  g_assert_null (ls_memory_get (outcome.memory, LS_REGION_SMALL_FONT, 0x21));
}

static void
test_what_is_missing_is_said (void)
{
  g_auto (Outcome) outcome = { 0 };

  write_numbered ("is-c3201", 2);
  outcome = import_with_text ("is-c3201", 1, "*,1,0007,0002");
  ls_assert_contains (outcome.warnings, "no picture, so its page is blank: 0007");
  ls_assert_contains (outcome.warnings, "beyond switch 1");
  g_assert_true (ls_memory_check_sound (outcome.memory, NULL));
}

static void
test_other_controllers (void)
{
  const char *const ids[] = { "is-c32g1", "is-c1603" };
  const char *sheet = "*,1,2,1\n\",\",1,1,1\n\",\",2,6,6";
  g_auto (Outcome) kit = { 0 };

  write_numbered ("is-c3201", 2);
  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_auto (Outcome) outcome = import_with_text (ids[i], 2, sheet);

      g_assert_cmphex (ls_page_get_light (get_page (&outcome, "001")).color, ==, 0xff0000);
      g_assert_cmphex (ls_page_get_light (get_page (&outcome, "002")).color, ==, 0x00ffff);
      g_assert_true (ls_screen_get_page (ls_project_get_start (outcome.project), 1)
                     == get_page (&outcome, "002"));
    }
  kit = import_with_text ("is-dev-kit-7", 2, sheet);
  assert_refused (&kit, "IS-Dev Kit-7", "its own controller");
}

LS_TESTS
{
  g_test_add_func ("/commands/as-people-save-them", test_as_people_save_them);
  g_test_add_func ("/commands/errors-name-the-cell", test_errors_name_the_cell);
  g_test_add_func ("/commands/exponent-with-one-reading", test_exponent_with_one_reading);
  g_test_add_func ("/commands/font-rows", test_font_rows);
  g_test_add_func ("/commands/what-is-missing-is-said", test_what_is_missing_is_said);
  g_test_add_func ("/commands/other-controllers", test_other_controllers);
}
