/* What is particular to .xlsx. */
#include "formats/sheet/ls-xlsx.h"
#include "support/exchange-fixture.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(style, value) "<c s='" #style "'><v>" #value "</v></c>"
#define ROW(cells) "<row>" cells "</row>"
#define TABS(...) ((const char *const[]){ __VA_ARGS__, NULL })

static Outcome
import_tabs (const char *const *tabs, const char *tab)
{
  write_workbook ("in/book.xlsx", "", tabs);
  return import ("is-c32g1",
                 (LsImportRequest){ .n_switches = 1, .source = "in/book.xlsx", .tab = tab });
}

static void
test_cells_read_as_shown (void)
{
  const char *const expected[] = { "停止", "A\nB", "0.1", "50%", "0007", "TRUE", "made", "33" };
  g_autoptr (GBytes) book = make_workbook (
      "<si><r><t>停</t></r><r><t>止</t></r><rPh><t>テイシ</t></rPh></si><si><t>A_x000D_\nB "
      "</t></si>",
      TABS ("<row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c>" NUMBER (
          0, 0.10000000000000001) NUMBER (3, 0.5)
                NUMBER (4, 7) "<c t='b'><v>1</v></c><c s='2'/>"
                              "<c t='str'><f>A1</f><v>made</v></c><c r='AB3'><v>33</v></c></row>"));
  g_autoptr (GPtrArray) sheets = ls_xlsx_read (book, NULL);
  LsCellRow row = { 0 };

  g_assert_true (ls_worksheet_next_row (sheets->pdata[0], &row));
  g_assert_cmpuint (row.n_cells, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < row.n_cells; i++)
    g_assert_cmpstr (row.cells[i].text, ==, expected[i]);
  g_assert_cmpuint (row.cells[0].row, ==, 3);
  g_assert_cmpuint (row.cells[1].column, ==, 3);
  g_assert_cmpuint (row.cells[7].column, ==, 28);
}

static void
test_number_cells_are_hex (void)
{
  g_auto (Outcome) outcome = { 0 };

  write_numbered ("is-c32g1", 16);
  outcome = import_tabs (TABS (ROW (TEXT ("*") NUMBER (4, 1) NUMBER (0, 10))
                                   ROW (TEXT (",") NUMBER (0, 1) NUMBER (0, 33))),
                         NULL);
  g_assert_no_error (outcome.error);
  g_assert_cmphex (get_entry (outcome.memory, 1).press[0], ==, 0x10);
  g_assert_cmphex (get_entry (outcome.memory, 1).light, ==, 0x33);
}

static void
test_mangled_cells_are_refused (void)
{
  const char *const cases[][2] = {
    { ROW (TEXT ("*") TEXT ("1") NUMBER (1, 1000)), "ambiguous" },
    { ROW (TEXT ("*") TEXT ("1") NUMBER (5, 1)), "ambiguous" },
    { ROW (TEXT ("*") TEXT ("1") NUMBER (0, 1000)), "format the cell as text" },
    { ROW (TEXT ("*") TEXT ("1") NUMBER (2, 2)), "date" },
    { ROW (TEXT ("*") TEXT ("1") NUMBER (0, 1.5)), "not a hex number" },
    { ROW (TEXT ("*") TEXT ("1") "<c><f>B1</f><v/></c>"), "formula" },
  };

  write_numbered ("is-c32g1", 2);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Outcome) outcome = import_tabs (TABS (cases[i][0]), NULL);

      assert_refused (&outcome, "book.xlsx: Tab “Tab 1”, cell C1 (row 1, column 3)", cases[i][1]);
    }
}

static void
test_tabs (void)
{
  const char *const *tabs =
      TABS (ROW (TEXT ("Read me")), ROW (TEXT ("*") TEXT ("1") TEXT ("2")),
            ROW (TEXT ("*") TEXT ("1") TEXT ("3")), ROW (TEXT (",") TEXT ("1") TEXT ("C3")));
  g_auto (Outcome) all = { 0 };
  g_auto (Outcome) named = { 0 };
  g_auto (Outcome) absent = { 0 };

  write_numbered ("is-c32g1", 3);
  all = import_tabs (tabs, NULL);
  g_assert_cmphex (get_entry (all.memory, 1).press[0], ==, 2);
  g_assert_cmphex (get_entry (all.memory, 1).light, ==, 0xc3);
  ls_assert_contains (all.warnings, "“Tab 3” is left out");

  named = import_tabs (tabs, "tab 3");
  g_assert_cmphex (get_entry (named.memory, 1).press[0], ==, 3);
  absent = import_tabs (tabs, "Fonts");
  assert_refused (&absent, "no tab “Fonts”", "“Tab 4”");
}

static void
test_damage_is_refused (void)
{
  const char *const rows[] = { "<row><c t='s'><v>9</v></c></row>", "<row r='2'/><row r='1'/>",
                               "<row><c r='ZZZZZZZZZZ1'/></row>", "<row>", ROW (TEXT ("\xff")) };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_auto (Outcome) outcome = import_tabs (TABS (rows[i]), NULL);

      assert_refused (&outcome, "book.xlsx", "damaged");
    }
}

static void
test_written_text_stays_text (void)
{
  const char *const texts[] = { "=1+1", "<b>&amp;</b>", "a\1b", "_x0041_", "1E03", "двe\nстроки" };
  g_autoptr (LsWorksheet) sheet = ls_worksheet_new (NULL);
  g_autoptr (GBytes) book = NULL;
  g_autoptr (GPtrArray) sheets = NULL;
  LsCellRow row = { 0 };
  guint room = 100;

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_true (ls_worksheet_add (sheet, (LsCell){ texts[i], 1, i + 1 }, &room, NULL));
  book = ls_xlsx_write (sheet);
  sheets = ls_xlsx_read (book, NULL);
  g_assert_true (ls_worksheet_next_row (sheets->pdata[0], &row));
  g_assert_cmpuint (row.n_cells, ==, G_N_ELEMENTS (texts));
  for (guint i = 0; i < row.n_cells; i++)
    {
      g_assert_cmpstr (row.cells[i].text, ==, texts[i]);
      g_assert_cmpint (row.cells[i].kind, ==, LS_CELL_TEXT);
    }
}

LS_TESTS
{
  g_test_add_func ("/workbooks/cells-read-as-shown", test_cells_read_as_shown);
  g_test_add_func ("/workbooks/number-cells-are-hex", test_number_cells_are_hex);
  g_test_add_func ("/workbooks/mangled-cells-are-refused", test_mangled_cells_are_refused);
  g_test_add_func ("/workbooks/tabs", test_tabs);
  g_test_add_func ("/workbooks/damage-is-refused", test_damage_is_refused);
  g_test_add_func ("/workbooks/written-text-stays-text", test_written_text_stays_text);
}
