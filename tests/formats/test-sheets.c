/* Sheets as people lay them out, and that whatever is left out is named. */
#include "formats/sheet/ls-number-format.h"
#include "formats/sheet/ls-number-shown.h"
#include "support/exchange-fixture.h"

static const char *
get_name_at (const Outcome *outcome, guint sw)
{
  g_assert_no_error (outcome->error);
  return ls_page_get_name (ls_screen_get_page (ls_project_get_start (outcome->project), sw));
}

static const char *
get_target (const Outcome *outcome, const char *page)
{
  LsAction *press = ls_page_get_action (get_page (outcome, page), LS_TRIGGER_PRESS);

  return press != NULL ? ls_screen_get_name (ls_action_get_screen (press)) : NULL;
}

/* Bars part the cells, and line ends the rows. @merged is such as "A1:A2 B1:B2". */
static char *
make_tab (const char *table, const char *merged)
{
  g_auto (GStrv) ranges = g_strsplit (merged, " ", -1);
  GString *rows = g_string_new (table);

  g_string_replace (rows, "|", "</v></c><c t='str'><v>", 0);
  g_string_replace (rows, "\n", "</v></c></row><row><c t='str'><v>", 0);
  g_string_prepend (rows, "<row><c t='str'><v>");
  g_string_append (rows, "</v></c></row>");
  for (guint i = 0; ranges[i] != NULL; i++)
    g_string_append_printf (rows, "<mergeCell ref='%s'/>", ranges[i]);
  return g_string_free (rows, FALSE);
}

static Outcome
import_merged (const char *id, const char *table, const char *merged)
{
  g_autofree char *tab = make_tab (table, merged);

  write_workbook ("in/book.xlsx", "", (const char *const[]){ tab, NULL });
  return import (id, (LsImportRequest){ .n_switches = 2, .source = "in/book.xlsx" });
}

static void
test_merged_cells_in_a_list (void)
{
  g_auto (Outcome) outcome = import_merged ("is-c1603",
                                            "Studio\nScreen|Text|Colour|Goes to\nHome|Up|red|Lift\n"
                                            "|Down|blue\nLift\n|Exit||Home\n\n|Stop",
                                            "D3:D4 A1:D1 A3:A4 C3:C4 A5:D5 B6:B7 D6:D7");

  g_assert_cmphex (ls_page_get_light (get_page (&outcome, "Down")).color, ==, 0xff0000);
  g_assert_cmpstr (get_target (&outcome, "Down"), ==, "Lift");
  g_assert_cmpstr (get_target (&outcome, "Exit"), ==, "Home");
  g_assert_cmpstr (get_target (&outcome, "Stop"), ==, NULL);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (outcome.project)), ==, 4);
  g_assert_cmpstr (outcome.warnings, ==,
                   "Tab “Tab 1”: Text that is hidden under merged cells is left out: C4 “blue”");
}

static void
test_merged_cells_of_hex (void)
{
  g_auto (Outcome) rows = { 0 };
  g_auto (Outcome) wide = { 0 };
  g_auto (Outcome) table = { 0 };

  write_numbered ("is-c3201", 3);
  rows = import_merged ("is-c3201", "*|1|3\n|2", "A1:A2 C1:D2");
  g_assert_no_error (rows.error);
  g_assert_cmphex (get_entry (rows.memory, 1).press[1], ==, 3);
  g_assert_cmphex (get_entry (rows.memory, 2).press[0], ==, 3);
  wide = import_merged ("is-c3201", "*|1||2|3", "B1:C1");
  assert_refused (&wide, "C1", "empty");

  table = import_merged ("is-dev-kit-7", "Address|SP1|SP2|EP1|T1V|T2V\n1|3\n2\n3", "B2:C3");
  g_assert_no_error (table.error);
  g_assert_cmphex (get_entry (table.memory, 2).press[1], ==, 3);
}

static void
test_heading_synonyms (void)
{
  const char *const lists[] = {
    "Screen,Switch No.,Text,Background,Next screen\nA,2,Go,red,A",
    "Menu,Key #,Caption (two lines),LED colour,Target\nA,2,Go,red,A",
    "BILDSCHIRM;Taste;Beschriftung;Farbe;Führt zu\nA;2;Go;Rot;A",
    "画面名,ｽｲｯﾁ番号,表示文字,背景色（任意）,遷移先\nA,２,Go,赤,A",
  };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      g_auto (Outcome) outcome = import_with_text ("is-c1603", 2, lists[i]);

      g_assert_cmpstr (get_name_at (&outcome, 1), ==, "Go");
      g_assert_cmphex (ls_page_get_light (get_page (&outcome, "Go")).color, ==, 0xff0000);
      g_assert_cmpstr (get_target (&outcome, "Go"), ==, "A");
      g_assert_cmpstr (outcome.warnings, ==, "");
    }
}

static void
test_what_a_list_leaves_out_is_named (void)
{
  const char *const cases[][2] = {
    { "Screen,Text,Owner\nA,Go,me", "Cell C1 (row 1, column 3): The column “Owner” is left out." },
    { "Caption,Screen,Text\nx,A,Go", "“Caption” is left out" },
    { "Screen,Text,File\nA,Go,go.bmp", "“File” is left out" },
    { "Screen,Text,Key\nA,Go,F1", "“Key” is left out" },
    { "Screen,Text,Background\nA,Go,wood", "“Background” is left out" },
    { "Screen,Text,Link\nA,Go,see manual", "“Link” is left out" },
    { "Screen,Text\nA,Go,,check this\n,,and this", "left out: D2 “check this”, C3 “and this”" },
    { "Page,Caption\nScreen,Text\nA,Go", "left out: A1 “Page”, B1 “Caption”" },
    { "Screen,Text,Goes to\nA.,Go,A\nA,Stop", "“A.” and “A” are two screens" },
    { "Screen,Text\nA,Go\nTo do", "left out: A3 “To do”" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Outcome) outcome = import_with_text ("is-c1603", 2, cases[i][0]);

      g_assert_cmpstr (get_name_at (&outcome, 0), ==, "Go");
      ls_assert_contains (outcome.warnings, cases[i][1]);
    }
}

static void
test_a_key_may_be_named_like_a_heading (void)
{
  g_auto (Outcome) outcome =
      import_with_text ("is-c1603", 2, "Screen,Text\nMenu,Label\nScreen,Text\nMenu,Go");

  g_assert_cmpstr (get_name_at (&outcome, 0), ==, "Label");
  g_assert_cmpstr (get_name_at (&outcome, 1), ==, "Go");
}

static void
test_what_a_table_leaves_out_is_named (void)
{
  g_auto (Outcome) outcome = { 0 };

  write_numbered ("is-dev-kit-7", 2);
  outcome = import_with_text (
      "is-dev-kit-7", 2, "Datei,Adresse,SP1,SP2,EP1,T1V,T2V,Backlight\n002,1,2,0,0,0,0,3\nEnd");
  g_assert_cmphex (ls_page_get_address (get_page (&outcome, "002")), ==, 1);
  ls_assert_contains (outcome.warnings, "“Backlight” is left out");
  ls_assert_contains (outcome.warnings, "A3 “End”");

  g_auto (Outcome) empty = import_with_text ("is-dev-kit-7", 2, "Address,SP1,SP2,EP1,T1V,T2V\n");
  ls_assert_contains (empty.warnings, "no rows under its heading");
}

static void
test_tabs_that_are_left_out_are_named (void)
{
  g_autofree char *list = make_tab ("Screen|Text\nA|Go", ""), *notes = make_tab ("Hello", "");
  g_autofree char *rows = make_tab ("*|1|2", ""), *drawn = g_strconcat (list, "<drawing/>", NULL);
  g_autofree char *hidden = g_strconcat (HIDDEN_TAB, list, NULL);
  g_auto (Outcome) all = { 0 };
  g_auto (Outcome) chosen = { 0 };

  write_workbook ("a.xlsx", "", (const char *const[]){ hidden, notes, drawn, rows, "", NULL });
  all = import ("is-c1603", (LsImportRequest){ .source = "a.xlsx" });
  ls_assert_contains (all.warnings, "“Tab 1” is left out, because it is hidden");
  ls_assert_contains (all.warnings, "“Tab 2” is left out, because it has none");
  ls_assert_contains (all.warnings, "comments in tab “Tab 3” are left out");
  ls_assert_contains (all.warnings, "“Tab 4” is left out, because it has another form");
  g_assert_null (strstr (all.warnings, "Tab 5"));
  chosen = import ("is-c1603", (LsImportRequest){ .source = "a.xlsx", .tab = "Tab 1" });
  assert_refused (&chosen, "“Tab 1”", "Unhide");
}

static void
test_notes_beside_nkks_rows (void)
{
  const char *const cases[][2] = {
    { "*;1;2;3;to the menu\n,;1;1;2;dim", "E1 “to the menu”, E2 “dim”" },
    { "*;1;2;3;first\n*;2;1;1;Face\n*;3;1;1;third\n,;1;12", "E2 “Face”" },
    { "*;1;2;3;;;15\n,;1;1;2;;;16", "G1 “15”, G2 “16”" },
    { "*;1;2;3\n,;2;11;red\n,;3;22;green\n,;1;1;2", "D2 “red”, D3 “green”" },
    { "Home;*;1;2;3\n2;,;1;12", "A1 “Home”, A2 “2”" },
    { "x;2;1;1\n*;1;2;3\n,;1;12", "A1 “x”, B1 “2”" },
    { "\"; Start addresses\";1;2;at boot\n*;1;2;3;home\n,;1;12", "D1 “at boot”" },
    { "*;1;2;3;Gr\xfcn\n,;1;12", "read as CP1252" },
    { "*;1;2;3\nLights;by hand\n,;1;12", "A2 “Lights”, B2 “by hand”" },
  };

  write_numbered ("is-c3201", 3);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Outcome) outcome = import_with_text ("is-c3201", 2, cases[i][0]);

      g_assert_no_error (outcome.error);
      g_assert_cmphex (get_entry (outcome.memory, 1).press[1], ==, 3);
      g_assert_cmphex (get_entry (outcome.memory, 1).light, ==, 0x12);
      ls_assert_contains (outcome.warnings, "Notes are left out: ");
      ls_assert_contains (outcome.warnings, cases[i][1]);
    }
}

static void
test_number_formats (void)
{
  static const struct
  {
    const char *code;
    double value;
    const char *shown;
    guint id;
  } cases[] = {
    { "\"$\"#,##0.00", 5, "$5.00" },
    { "\"$\"#,##0.00", -1234567.891, "-$1,234,567.89" },
    { "#,##0.00\\ [$€-407]", 1200, "1,200.00 €" },
    { "[$¥-411]#,##0", 980, "¥980" },
    { "+0;-0", 3, "+3" },
    { "+0;-0", -3, "-3" },
    { "+0;-0", 0, "+0" },
    { "+0.0;[Red]\\-0.0;\"OFF\"", 0, "OFF" },
    { "0;;", -1, "" },
    { "0 \"dB\"", -10, "-10 dB" },
    { "0\"; 0%\"", 4, "4; 0%" },
    { "\"CH \"00", 7, "CH 07" },
    { "General\" V\"", -1.5, "-1.5 V" },
    { "[>=1000]0.0,\"k\";0", 2450, "2.5k" },
    { "[>=1000]0.0,\"k\";0", -5, "-5" },
    { "[=1]\"ON\";[=0]\"OFF\";0", 1, "ON" },
    { "[=1]\"ON\";[=0]\"OFF\";0", 2, "2" },
    { "0.0,,\"M\"", 12340000, "12.3M" },
    { "000-0000", 12345, "001-2345" },
    { "0.00", 1.005, "1.01" },
    { "0", 2.5, "3" },
    { "0.0", -0.01, "0.0" },
    { "#.0#", 0.5, ".5" },
    { ".00", 12.5, "12.50" },
    { "0.0%", 0.1255, "12.6%" },
    { "?/?", 1.5, "3/2" },
    { "# ?/?", -2.75, "-2 3/4" },
    { "# ?/?\\\"", 1.99, "2\"" },
    { "# ?\?/16", 0.5, "8/16" },
    { "# ?/10", 0.3, "3/10" },
    { "@", 12, "12" },
    { "_(\"$\"* #,##0_);_(\"$\"* \\(#,##0\\);_(\"$\"* \"-\"_);_(@_)", -5, "$ (5)" },
    { NULL, 1.0 / 3, "0.333333333", 0 },
    { NULL, 100, "100", 0 },
    { NULL, 1.6, "2", 1 },
    { NULL, 1500, "1,500", 3 },
    { NULL, -5, "($5.00)", 7 },
    { NULL, 0.5, "50%", 9 },
    { NULL, 0.5, "1/2", 12 },
    { NULL, 0, "0", 12 },
    { NULL, 3.14159, "3 1/7", 13 },
    { NULL, -1500, "(1,500)", 37 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      LsNumberFormat format = ls_number_format_parse (cases[i].id, cases[i].code);
      g_autofree char *shown = ls_number_shown_dup (format.code, cases[i].value);

      g_assert_cmpstr (shown, ==, cases[i].shown);
      g_assert_cmpint (format.kind, ==, LS_CELL_TEXT);
    }
}

static void
test_any_format_gives_text (void)
{
  static const char *const parts[] = { "0", "#", "?", ".", ",", "%", "/", ";", "\"", "[",      "]",
                                       "$", "<", "_", "*", "@", "9", "€", " ", "\\", "General" };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 20000; i++)
    {
      g_autoptr (GString) code = g_string_new (NULL);
      g_autofree char *number = NULL, *text = NULL;

      for (guint length = i % 100 == 0 ? 300 : i % 12; length > 0; length--)
        g_string_append (code, parts[g_rand_int_range (random, 0, G_N_ELEMENTS (parts))]);
      number = ls_number_shown_dup (code->str, g_rand_double_range (random, -1, 1) * (1 << i % 31));
      text = ls_number_shown_dup_text (code->str, "ä");
      g_assert_true (g_utf8_validate (number, -1, NULL));
      g_assert_true (text == NULL || g_utf8_validate (text, -1, NULL));
    }
}

static void
test_legends_are_shown_and_hex_is_plain (void)
{
  const char *const list[] = {
    "<row><c t='str'><v>Screen</v></c><c t='str'><v>Switch</v></c><c t='str'><v>Text</v></c></row>"
    "<row><c t='str'><v>A</v></c><c s='6'><v>2</v></c><c s='6'><v>10</v></c></row>"
    "<row><c t='str'><v>A</v></c><c><v>1</v></c><c s='6' t='str'><v>Max</v></c></row>",
    NULL
  };
  const char *const rows[] = {
    "<row><c t='str'><v>*</v></c><c s='6'><v>1</v></c><c s='6'><v>10</v></c></row>", NULL
  };
  g_auto (Outcome) legends = { 0 };
  g_auto (Outcome) hex = { 0 };

  write_workbook ("list.xlsx", "", list);
  legends = import ("is-c1603", (LsImportRequest){ .source = "list.xlsx" });
  g_assert_cmpstr (get_name_at (&legends, 0), ==, "(Max)");
  g_assert_cmpstr (get_name_at (&legends, 1), ==, "+10 dB");
  g_assert_cmpstr (ls_page_get_text (get_page (&legends, "+10 dB"))->string, ==, "+10 dB");

  write_workbook ("rows.xlsx", "", rows);
  hex = import ("is-c3201", (LsImportRequest){ .n_switches = 1, .source = "rows.xlsx" });
  g_assert_no_error (hex.error);
  g_assert_cmphex (get_entry (hex.memory, 1).press[0], ==, 0x10);
}

LS_TESTS
{
  g_test_add_func ("/sheets/merged-cells-in-a-list", test_merged_cells_in_a_list);
  g_test_add_func ("/sheets/merged-cells-of-hex", test_merged_cells_of_hex);
  g_test_add_func ("/sheets/heading-synonyms", test_heading_synonyms);
  g_test_add_func ("/sheets/what-a-list-leaves-out-is-named", test_what_a_list_leaves_out_is_named);
  g_test_add_func ("/sheets/a-key-may-be-named-like-a-heading",
                   test_a_key_may_be_named_like_a_heading);
  g_test_add_func ("/sheets/what-a-table-leaves-out-is-named",
                   test_what_a_table_leaves_out_is_named);
  g_test_add_func ("/sheets/tabs-that-are-left-out-are-named",
                   test_tabs_that_are_left_out_are_named);
  g_test_add_func ("/sheets/notes-beside-nkks-rows", test_notes_beside_nkks_rows);
  g_test_add_func ("/sheets/number-formats", test_number_formats);
  g_test_add_func ("/sheets/any-format-gives-text", test_any_format_gives_text);
  g_test_add_func ("/sheets/legends-are-shown-and-hex-is-plain",
                   test_legends_are_shown_and_hex_is_plain);
}
