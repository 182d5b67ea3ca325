/* The Dev Kits' table. */
#include "device/ls-emulator.h"
#include "support/exchange-fixture.h"

#define KIT "is-dev-kit-7"
#define HEADING "File,Address,SP1,SP2,EP1,T1V,T2V\n"

static guint
get_shown_mark (LsEmulator *emulator, guint sw)
{
  return read_mark (ls_emulator_get_face (emulator, sw).image);
}

/* The values of the manual's worked example. */
static void
test_worked_example_plays (void)
{
  g_auto (Outcome) outcome = { 0 };
  g_autoptr (LsEmulator) emulator = NULL;

  write_numbered (KIT, 20);
  write_text ("table.csv", "Attributes\n\n" HEADING "001.bmp,0001,0002,0000,0000,00,00\n"
                           "002.bmp,0002,0000,0000,0005,FF,01\n003.bmp,0003,0000,0000,0006,FF,02\n"
                           "005.bmp,5,0,0,0,0,0\n006.bmp,6,,,,,\n016.bmp,10,3,11,0,0,0\n"
                           "017.bmp,11,0,0,0,0,0\n");
  outcome = import (
      KIT, (LsImportRequest){ .source = "in", .attributes = "table.csv", .start = { 0x01, 0x10 } });
  g_assert_no_error (outcome.error);
  emulator = ls_emulator_new_running (outcome.memory);
  g_assert_cmpuint (get_shown_mark (emulator, 0), ==, 1);
  g_assert_cmpuint (get_shown_mark (emulator, 1), ==, 16);

  ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, 0 });
  for (guint step = 0; step < 5; step++)
    {
      g_assert_cmpuint (get_shown_mark (emulator, 0), ==, 2 + step % 4);
      ls_emulator_run_step (emulator, (LsStep){ LS_STEP_WAIT, .ms = 256 });
    }

  ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, 1 });
  g_assert_cmpuint (get_shown_mark (emulator, 1), ==, 17);
  for (guint step = 0; step < 5; step++)
    {
      g_assert_cmpuint (get_shown_mark (emulator, 0), ==, 3 + step % 4);
      ls_emulator_run_step (emulator, (LsStep){ LS_STEP_WAIT, .ms = 511 });
    }
}

static void
test_files_go_where_named (void)
{
  g_auto (Outcome) outcome = { 0 };

  write_numbered (KIT, 3);
  outcome = import_with_text (KIT, 0,
                              "t2v;T1V;ep1;SW2;SW1;ADDRESS;File name;Note\n"
                              "0;0;0;0;a;1;C:\\Pictures\\003.BMP;first\n0;0;0;0;1;A;002\n"
                              "0;0;0;0;0;B;gone.bmp\n");
  g_assert_cmphex (ls_page_get_address (get_page (&outcome, "003")), ==, 0x1);
  g_assert_cmphex (ls_page_get_address (get_page (&outcome, "002")), ==, 0xa);
  g_assert_cmphex (ls_page_get_address (get_page (&outcome, "001")), ==, 0xc);
  g_assert_cmphex (get_entry (outcome.memory, 1).press[0], ==, 0xa);
  g_assert_nonnull (ls_screen_get_page (ls_project_get_start (outcome.project), 1));
  ls_assert_contains (outcome.warnings, "“gone.bmp” is not in the folder");
  ls_assert_contains (outcome.warnings, "No row names 001.bmp");
}

static void
test_errors_name_the_cell (void)
{
  const char *const cases[][3] = {
    { HEADING "001.bmp,,0,0,0,0,0", "B2", "empty" },
    { HEADING "001.bmp,1,0,0,2,,5", "F2", "Give both" },
    { HEADING "001.bmp,1,0,0,0,100,0", "F2", "too large" },
    { HEADING "001.bmp,1,1.00E+03,0,0,0,0", "C2", "ambiguous" },
    { HEADING "001.bmp,1,0,0,0,0,0\n002.bmp,1,0,0,0,0,0", "B3", "Row 2" },
    { "File,Address,SP1,SP2,T1V,T2V\n", "G1", "lacks the column “EP1”" },
    { "Address,SP1,SW1\n", "C1", "same meaning" },
  };
  g_auto (Outcome) other = { 0 };

  write_numbered (KIT, 2);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Outcome) outcome = import_with_text (KIT, 0, cases[i][0]);

      assert_refused (&outcome, cases[i][1], cases[i][2]);
    }
  other = import_with_text ("is-dev-kit-2", 0, HEADING);
  assert_refused (&other, "E1", "its own controller");
}

LS_TESTS
{
  g_test_add_func ("/table/worked-example-plays", test_worked_example_plays);
  g_test_add_func ("/table/files-go-where-named", test_files_go_where_named);
  g_test_add_func ("/table/errors-name-the-cell", test_errors_name_the_cell);
}
