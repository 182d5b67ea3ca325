/* The Engineering Kits in the Communicator's layout. */
#include "formats/import/ls-size-folders.h"
#include "formats/import/ls-survey.h"
#include "support/emulator-fixture.h"
#include "support/exchange-fixture.h"
#include "support/file-fixture.h"
#include "support/ls-random-project.h"
#include "support/ls-rig.h"

#define BOOK "out/Attributes.xlsx"
#define ROW_1 "*Q,0001,0001,00,00,0002,0000,0000,0000,C3,33\n"

/* From the manuals: the type byte and the size of the pictures of each switch. */
typedef struct
{
  const char *id;
  struct
  {
    const char *folder;
    char type;
    int width, height, depth;
  } sizes[2];
} Kit;

static const Kit kits[] = {
  { "is-eng-kit-5", { { "out", 0x51, 36, 24, 1 } } },
  { "is-eng-kit-6", { { "out", 0x52, 64, 32, 1 } } },
  { "is-eng-kit-7-ff", { { "out", 0x56, 96, 64, 24 } } },
  { "is-eng-kit-7-fs", { { "out/96x64", 0x56, 96, 64, 24 }, { "out/64x48", 0x53, 64, 48, 24 } } },
  { "is-eng-kit-7-ds", { { "out/52x36", 0x54, 52, 36, 24 }, { "out/64x48", 0x53, 64, 48, 24 } } },
  { "is-eng-kit-8-r", { { "out", 0x55, 96, 64, 1 } } },
};

/* The rows below the first two that are no comment, with @gap between their cells. */
static char *
dump_rows (const char *gap)
{
  g_autofree char *path = ls_test_path (BOOK);
  g_autoptr (LsBook) book = ls_book_load (path, NULL, NULL, NULL);
  GString *rows = g_string_new (NULL);

  for (LsCellRow row = { 0 }; ls_worksheet_next_row (book->sheets->pdata[0], &row);)
    if (row.cells->row > 2 && row.cells->text[0] != ';')
      {
        for (guint i = 0; i < row.n_cells && row.cells[i].text[0] != ';'; i++)
          g_string_append_printf (rows, "%s%s", i > 0 ? gap : "", row.cells[i].text);
        g_string_append_c (rows, '\n');
      }
  return g_string_free (rows, FALSE);
}

static void
assert_rows (const char *json, const char *expected)
{
  g_autoptr (LsProject) project = ls_test_project (json);
  g_autofree char *rows = NULL;

  g_assert_true (export_to (project, "nkk", "out", NULL));
  rows = dump_rows (" ");
  g_assert_cmpstr (rows, ==, expected);
}

static void
test_rows_are_the_manuals_commands (void)
{
  /* 63001 is 251 × 251, and has no other factors. */
  assert_rows ("{'format': 1, 'controller': 'is-eng-kit-5', 'start': 'S', 'settings': {'contrast': "
               "6}, 'screens': [{'name': 'S', 'pages': ['A', 'B']}], 'pages': ["
               "{'name': 'A', 'backlight': '#ff0000', 'blink': '#00ff00',"
               " 'press': {'switches': {'1': 'B', '2': 'A'}}},"
               "{'name': 'B', 'address': 26, 'backlight': '#0000ff', 'frame_ms': 63001,"
               " 'after': {'switches': {'2': 'A'}}}]}",
               "*Q 0000 001A 06 00 0000 0000 0000 0000 00 00\n"
               "*Q 0001 0001 00 00 001A 0001 0000 0000 C3 33\n"
               "*Q 001A 001A FB FB 0000 0000 0000 0001 0F 0F\n");
  assert_rows ("{'format': 1, 'controller': 'is-eng-kit-8-r', 'start': 'S', 'screens': [{'name': "
               "'S', 'pages': ['A']}], 'pages': [{'name': 'A', 'press': {'switches': {'1': 'C'}},"
               " 'press_top': {'switches': {'1': 'B'}}, 'press_bottom': {'switches': {'1': 'A'}}},"
               "{'name': 'B', 'address': 2}, {'name': 'C', 'address': 3}]}",
               "*V 0000 0002 0F 00 0000 0000 0000 0000 00 00\n"
               "*U 0001 0001 00 00 0002 0003 0001 0000 00 00\n"
               "*U 0002 0002 00 00 0000 0000 0000 0000 00 00\n"
               "*U 0003 0003 00 00 0000 0000 0000 0000 00 00\n");
}

static void
test_no_name_spells_the_kit_code (void)
{
  g_autoptr (LsProject) project = ls_test_project (
      "{'format': 1, 'controller': 'is-eng-kit-7-ds', 'start': 'S', 'screens': [{'name': 'S', "
      "'pages': ['R&D', 'Sales']}], 'pages': [{'name': 'R&D'}, {'name': 'Sales'}]}");
  g_autofree char *path = ls_test_path (BOOK);
  g_autoptr (GString) all = g_string_new (NULL);

  g_assert_true (export_to (project, "nkk", "out", NULL));
  g_autoptr (LsBook) book = ls_book_load (path, NULL, NULL, NULL);
  GArray *cells = ((LsWorksheet *) book->sheets->pdata[0])->cells;
  for (guint i = 0; i < cells->len; i++)
    g_string_append (all, g_array_index (cells, LsCell, i).text);
  ls_assert_contains (all->str, "Sales");
  g_assert_null (strstr (all->str, "&D"));
}

static guint
read_le (const guint8 *at)
{
  return at[0] | at[1] << 8;
}

static void
append_hex (GString *command, guint value, int n_digits)
{
  while (n_digits-- > 0)
    g_string_append_c (command, "0123456789ABCDEF"[value >> 4 * n_digits & 0xf]);
}

/* The pixels of a BMP in ASCII hex, as each kit's manual orders them. */
static void
append_bmp (GString *command, const guint8 *bmp, char type)
{
  int width = (int) read_le (bmp + 18), height = (int) read_le (bmp + 22);
  int depth = (int) read_le (bmp + 28), stride = (width * depth + 31) / 32 * 4;

  for (int y = height - 1; y >= 0; y--)
    {
      const guint8 *row = bmp + read_le (bmp + 10) + (gsize) y * stride;

      for (const guint8 *bgr = row; depth == 24 && bgr < row + (gsize) 3 * width; bgr += 3)
        append_hex (command, (guint) (bgr[0] >> 3 << 11 | bgr[1] >> 2 << 5 | bgr[2] >> 3), 4);
      for (int first = 0; depth == 1 && first < width; first += 8)
        {
          guint byte = 0;

          for (int i = first; i < MIN (first + 8, width); i++)
            {
              int x = type == 0x52 ? width - 1 - i : i;
              gboolean is_black = bmp[54 + 4 * (row[x / 8] >> (7 - x % 8) & 1)] == 0;

              byte |= (guint) (is_black != (type == 0x55)) << (7 - i % 8);
            }
          append_hex (command, byte, 2);
        }
    }
}

static void
send_text (LsEmulator *emulator, const char *command)
{
  ls_emulator_receive (emulator, (const guint8 *) command, strlen (command));
  wait_ms (emulator, 50);
  assert_sent (emulator, "61 79");
}

static void
replay_pictures (LsEmulator *emulator, const Kit *kit, guint size)
{
  g_autofree char *place = ls_test_path (kit->sizes[size].folder);
  g_autoptr (LsDirectory) folder = ls_directory_open (place, NULL);
  g_autoptr (GPtrArray) paths = ls_folder_list_pictures (folder, LS_ORDER_PLAIN, NULL, NULL);

  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (GString) command = g_string_new (NULL);
      g_autofree guint8 *bmp = NULL;

      g_assert_true (g_file_get_contents (paths->pdata[i], (char **) &bmp, NULL, NULL));
      g_assert_cmpint (read_le (bmp + 18), ==, kit->sizes[size].width);
      g_assert_cmpint (read_le (bmp + 22), ==, kit->sizes[size].height);
      g_assert_cmpint (read_le (bmp + 28), ==, kit->sizes[size].depth);
      g_string_printf (command, "(%c%04X", kit->sizes[size].type, i + 1);
      append_bmp (command, bmp, kit->sizes[size].type);
      send_text (emulator, command->str);
    }
}

static void
assert_replays (const Kit *kit, LsMemory *memory)
{
  g_autoptr (LsEmulator) emulator = new_emulator (kit->id);
  g_autofree char *text = dump_rows ("");
  g_auto (GStrv) rows = g_strsplit (g_strchomp (text), "\n", -1);

  send_bytes (emulator, "21 55 AA 52 52");
  wait_ms (emulator, 5000);
  g_bytes_unref (ls_emulator_take_sent (emulator));
  for (guint size = 0; size < 2 && kit->sizes[size].folder != NULL; size++)
    replay_pictures (emulator, kit, size);
  for (guint i = 0; rows[i] != NULL; i++)
    send_text (emulator, rows[i]);

  g_autoptr (LsMemory) held = ls_emulator_dump (emulator);
  g_autofree char *difference = ls_find_difference (held, memory, LS_ALL_REGIONS);
  g_assert_cmpstr (difference, ==, NULL);
}

/* Each address below a pin costs a file. */
static void
lower_pins (LsProject *project)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    ls_page_set_address (ls_list_get (pages, i), LS_ADDRESS_NONE);

  g_autoptr (LsMemory) memory = ls_compile (project);
  ls_page_set_address (ls_list_get (pages, ls_list_get_length (pages) - 1),
                       ls_entry_get_end (memory) + 1);
}

static void
test_round_trip_and_replay (gconstpointer data)
{
  const Kit *kit = data;
  g_autofree char *folder = ls_test_path ("out");

  for (guint32 seed = 1; seed <= (kit->sizes->depth == 1 ? 4 : 2); seed++)
    {
      g_autoptr (LsProject) project = ls_random_project (controller (kit->id), seed, 5);
      g_autoptr (LsMemory) memory = NULL;
      g_autoptr (LsSurvey) survey = NULL;
      g_autofree char *difference = NULL;
      g_auto (Outcome) again = { 0 };

      g_test_message ("seed %u", seed);
      lower_pins (project);
      if (ls_controller_find_setting (controller (kit->id), "mirror") != NULL)
        ls_set_setting (project, "mirror", seed % 2 == 0);
      memory = ls_compile (project);
      g_assert_true (export_to (project, "nkk", "out", NULL));
      assert_replays (kit, memory);

      survey = ls_survey_new (folder, NULL);
      g_assert_cmpstr (survey->controller->id, ==, kit->id);
      again = import (kit->id, (LsImportRequest){ .source = BOOK });
      g_assert_no_error (again.error);
      g_assert_cmpstr (again.warnings, ==, "");
      difference = ls_find_difference (again.memory, memory, LS_ALL_REGIONS);
      g_assert_cmpstr (difference, ==, NULL);
    }
}

static void
test_any_cut_of_a_block_is_read (void)
{
  static const char *const spellings[] = {
    "*Q,0001,0002,0A,14,0003,0000,0000,0003,C3,33",
    "*,Q,1,2,A,14,3,0,0,3,c3,33,;,lost zeros",
    "*q,00010002,0A14,0003000000000003,C333",
    "*Q000100020A140003000000000003C333,",
    "2A,51,00,01,00,02,0A,14,00,03,00,00,00,00,00,03,C3,33",
    "2AH 51H,0x1,2H,0A,14,3,FFFF,0,3,C3,33",
  };

  write_numbered ("is-eng-kit-5", 3);
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autofree char *text =
          g_strconcat ("RAW DATA\nCHARACTER\n*Q,0,3,7\n", spellings[i],
                       "\n*Q,2,2,A,14,3,0,0,3,C3,33\n*Q,3,3,0,0,1,0,0,0,FF,FF\n", NULL);
      g_auto (Outcome) outcome = import_with_text ("is-eng-kit-5", 2, text);

      g_test_message ("%s", spellings[i]);
      g_assert_no_error (outcome.error);
      g_assert_cmpstr (outcome.warnings, ==, "");
      assert_chunk (outcome.memory, LS_REGION_ATTRIBUTES, 1,
                    "00 01 00 02 0A 14 00 03 00 00 00 00 00 03 C3 33");
      g_assert_cmpuint (ls_page_get_frames (get_page (&outcome, "001"))->len, ==, 2);
      g_assert_cmpuint (ls_page_get_frame_ms (get_page (&outcome, "001")), ==, 200);
      g_assert_cmpint (ls_project_get_setting (outcome.project, "contrast"), ==, 7);
      g_assert_true (ls_screen_get_page (ls_project_get_start (outcome.project), 1)
                     == get_page (&outcome, "003"));
    }
}

static void
test_bad_rows_are_refused (void)
{
  static const char *const cases[][4] = {
    { "is-eng-kit-5", ROW_1 "&D,01", "2", "26 44" },
    { "is-eng-kit-5", ROW_1 "note,&,D,01", "2", "26 44" },
    { "is-eng-kit-5", "26,44,01\n" ROW_1, "1", "26 44" },
    { "is-eng-kit-5", ROW_1 "26 44 01", "2", "26 44" },
    { "is-eng-kit-5", ROW_1 "*Q,2,2,0,0,1,1", "2", "not whole" },
    { "is-eng-kit-5", ROW_1 "*Q,2,2,0,0,,1,0,0,FF,FF", "2", "not whole" },
    { "is-eng-kit-5", ROW_1 "*Q,2,2,0,0,800,0,0,0,FF,FF", "2", "0800 is past" },
    { "is-eng-kit-5", ROW_1 "*Q,2,2,100,0,1,0,0,0,FF,FF", "2", "too large" },
    { "is-eng-kit-5", ROW_1 "*Q,1,1,0,0,1,0,0,0,FF,FF", "2", "Row 1 gives" },
    { "is-eng-kit-5", ROW_1 "*,2,2,0,0,1,0,0,0,FF,FF", "2", "“*Q”" },
    { "is-eng-kit-6", ROW_1, "1", "takes type R" },
    { "is-c3201", ROW_1, "sheet.csv", "Engineering Kit’s workbook" },
    { "is-eng-kit-5", "*,0001,0002,0001", "sheet.csv", "cannot run" },
    { "is-eng-kit-5", "Address,SP1,SP2\n1,2,0", "sheet.csv", "Dev Kit’s table" },
  };

  write_numbered ("is-eng-kit-5", 2);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Outcome) outcome = import_with_text (cases[i][0], 2, cases[i][1]);
      g_autofree char *place =
          g_strconcat (g_ascii_isdigit (*cases[i][2]) ? "ow " : "", cases[i][2], NULL);

      g_test_message ("%s", cases[i][1]);
      assert_refused (&outcome, place, cases[i][3]);
    }
}

static void
test_what_is_not_held_is_named (void)
{
  write_numbered ("is-eng-kit-8-r", 1);
  g_auto (Outcome) outcome =
      import_with_text ("is-eng-kit-8-r", 1, "*V,0,2,44\n*U,1,1,0,0,9,1,0,0,7,0,first\n'N,0F\n$\n");

  g_assert_no_error (outcome.error);
  ls_assert_contains (outcome.warnings, "set-up block");
  ls_assert_contains (outcome.warnings, "Reserved bytes");
  ls_assert_contains (outcome.warnings, "first");
  ls_assert_contains (outcome.warnings, "'N");
  ls_assert_contains (outcome.warnings, "$");
  ls_assert_contains (outcome.warnings, "blank: 0009");
}

static void
test_each_size_is_counted_by_itself (void)
{
  static const char rows[] = "*V,0,1,F\n*V,1,1,0,0,0,2,0,0,0,0\n*V,2,2,0,0,0,1,0,0,0,0\n";
  g_autofree char *folder = ls_test_path ("in");
  g_autofree char *book = ls_test_path ("in/sheet.csv");
  g_autofree char *made = ls_test_path ("made.panel");

  write_text ("in/sheet.csv", rows);
  write_marked ("in/a.bmp", "is-dev-kit-7", 1);
  write_marked ("in/c.bmp", "is-dev-kit-7", 3);
  g_auto (LsTestRun) unsure = ls_test_cli ("import", book, "-o", made, NULL);
  g_assert_cmpint (unsure.status, ==, 2);
  ls_assert_contains (unsure.err, "suit: is-eng-kit-7-fs, is-eng-kit-7-ds");

  write_marked ("in/b.bmp", "is-eng-kit-7-ds", 2);
  g_auto (LsTestRun) sure = ls_test_cli ("import", folder, "--attributes", book, "-o", made, NULL);
  g_assert_cmpint (sure.status, ==, 0);
  ls_assert_contains (sure.err, "IS-ENG-KIT-7-DS");

  g_auto (Outcome) mixed = import_with_text ("is-eng-kit-7-ds", 2, rows);
  g_assert_cmphex (ls_page_get_address (get_page (&mixed, "c")), ==, 2);

  write_marked ("in/Standard 64X48/1.bmp", "is-eng-kit-7-ds", 1);
  g_auto (Outcome) misplaced = import_with_text ("is-eng-kit-7-ds", 2, rows);
  assert_refused (&misplaced, "1.bmp", "is not 64×48");
}

static void
test_subfolders_hold_only_the_export (void)
{
  g_autoptr (LsProject) frameless = ls_noise_project ("is-eng-kit-7-fs", 2, 2, 1);
  g_autoptr (LsProject) small = ls_noise_project ("is-eng-kit-7-ds", 2, 2, 1);
  g_autoptr (GError) error = NULL;

  g_assert_true (export_to (frameless, "nkk", "out", NULL));
  g_assert_true (export_to (small, "nkk", "out", NULL));
  assert_folder ("out", ".legendsmith-export 52x36 64x48 Attributes.xlsx");

  write_marked ("out/64x48/logo.bmp", "is-dev-kit-7", 1);
  g_assert_false (export_to (frameless, "nkk", "out", &error));
  ls_assert_contains (error->message, "logo.bmp");
  assert_folder ("out", ".legendsmith-export 52x36 64x48 Attributes.xlsx");
}

static void
test_a_script_waits_out_the_erase (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-eng-kit-5", 2, 2, 1);
  g_autofree char *script = NULL;

  g_assert_true (export_to (project, "script", "script.txt", NULL));
  script = read_text ("script.txt");
  ls_assert_contains (script, "send 21 55 AA 52 52\nuntil 79 240000\n");
}

LS_TESTS
{
  g_test_add_func ("/blocks/rows-are-the-manuals-commands", test_rows_are_the_manuals_commands);
  g_test_add_func ("/blocks/no-name-spells-the-kit-code", test_no_name_spells_the_kit_code);
  g_test_add_func ("/blocks/any-cut-of-a-block-is-read", test_any_cut_of_a_block_is_read);
  g_test_add_func ("/blocks/bad-rows-are-refused", test_bad_rows_are_refused);
  g_test_add_func ("/blocks/what-is-not-held-is-named", test_what_is_not_held_is_named);
  g_test_add_func ("/blocks/each-size-is-counted-by-itself", test_each_size_is_counted_by_itself);
  g_test_add_func ("/blocks/subfolders-hold-only-the-export", test_subfolders_hold_only_the_export);
  g_test_add_func ("/blocks/a-script-waits-out-the-erase", test_a_script_waits_out_the_erase);
  for (guint i = 0; i < G_N_ELEMENTS (kits); i++)
    {
      g_autofree char *path = g_strconcat ("/blocks/round-trip-and-replay-", kits[i].id, NULL);

      g_test_add_data_func (path, &kits[i], test_round_trip_and_replay);
    }
}
