/* NKK's demos in, and NKK's form out and in again. */
#include <glib/gstdio.h>

#include "formats/import/ls-folder.h"
#include "formats/sheet/ls-book.h"
#include "support/exchange-fixture.h"

#define N_DEMO_PAGES 32
#define MONO_BMP_PALETTE 54
#define MONO_BMP_PIXELS 62
#define MONO_BMP_STRIDE 8

/* Straight from the file's bytes, as the controller stores it: top first, with 1 for dark. */
static GBytes *
read_bmp_rows (const char *path, const LsController *kind)
{
  int row_size = (ls_controller_get_main_display (kind)->width + 7) / 8;
  guint8 *rows = g_malloc0 (row_size * ls_controller_get_main_display (kind)->height);
  g_autofree guint8 *bmp = NULL;

  g_assert_true (g_file_get_contents (path, (char **) &bmp, NULL, NULL));
  for (int y = 0; y < ls_controller_get_main_display (kind)->height; y++)
    for (int x = 0; x < ls_controller_get_main_display (kind)->width; x++)
      {
        int index =
            bmp[MONO_BMP_PIXELS
                + (ls_controller_get_main_display (kind)->height - 1 - y) * MONO_BMP_STRIDE + x / 8]
                >> (7 - x % 8)
            & 1;

        if (bmp[MONO_BMP_PALETTE + 4 * index] == 0)
          rows[y * row_size + x / 8] |= 0x80 >> x % 8;
      }
  return g_bytes_new_take (rows, row_size * ls_controller_get_main_display (kind)->height);
}

static void
assert_holds_pictures (LsMemory *memory, const char *folder)
{
  g_autoptr (LsDirectory) directory = ls_directory_open (folder, NULL);
  g_autoptr (GPtrArray) paths = ls_folder_list_pictures (directory, LS_ORDER_PLAIN, NULL, NULL);

  g_assert_cmpuint (paths->len, ==, N_DEMO_PAGES);
  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (GBytes) rows = read_bmp_rows (paths->pdata[i], ls_memory_get_controller (memory));

      g_assert_true (g_bytes_equal (rows, ls_memory_get (memory, LS_REGION_IMAGES, i + 1)));
    }
}

/* The cells of every command row, up to its comment. */
static char *
dump_rows (const char *path)
{
  g_autoptr (LsBook) book = ls_book_load (path, NULL, NULL, NULL);
  GString *rows = g_string_new (NULL);

  for (LsCellRow row = { 0 }; ls_worksheet_next_row (book->sheets->pdata[0], &row);)
    if (ls_form_get_row_kind (&row) >= LS_ROW_ATTRIBUTE)
      for (guint i = 0; i < row.n_cells && row.cells[i].text[0] != ';'; i++)
        g_string_append_printf (rows, "%s ", row.cells[i].text);
  return g_string_free (rows, FALSE);
}

static void
check_demo (const char *sample, const char *id, const guint8 *seven_lights)
{
  g_autofree char *folder = ls_test_sample (sample);
  g_autofree char *book = folder != NULL ? ls_folder_find_sheet (folder) : NULL;
  g_autofree char *out = ls_test_path ("out");
  g_autofree char *out_book = g_build_filename (out, "Attributes.xlsx", NULL);
  g_autofree char *rows = NULL, *out_rows = NULL;
  g_auto (Outcome) outcome = { 0 };

  if (folder == NULL)
    return;
  outcome = import (id, (LsImportRequest){ .source = folder, .attributes = book });
  g_assert_no_error (outcome.error);
  g_assert_cmpstr (outcome.warnings, ==, "");
  assert_holds_pictures (outcome.memory, folder);
  for (LsAddress address = 1; address <= N_DEMO_PAGES; address++)
    {
      LsEntry entry = get_entry (outcome.memory, address);

      g_assert_cmphex (entry.light, ==, seven_lights[(address - 1) % 7]);
      for (guint sw = 0; sw < N_DEMO_PAGES; sw++)
        g_assert_cmphex (entry.press[sw], ==, (address + sw) % N_DEMO_PAGES + 1);
    }

  g_assert_true (export_to (outcome.project, "nkk", "out", NULL));
  assert_holds_pictures (outcome.memory, out);
  rows = dump_rows (book);
  out_rows = dump_rows (out_book);
  g_assert_cmpstr (out_rows, ==, rows);
}

static void
test_c3201_demo (void)
{
  check_demo ("nkk/C3201 Demo1", "is-c3201",
              (const guint8[]){ 0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x77 });
}

static void
test_c32g1_demo (void)
{
  check_demo ("nkk/C32G1 Demo1", "is-c32g1",
              (const guint8[]){ 0xc3, 0x33, 0xf3, 0x0f, 0xcf, 0x3f, 0xff });
}

static LsProject *
make_menu (const char *id)
{
  g_auto (Outcome) outcome = import_with_text (id, 2,
                                               "Screen,Text,Colour,Goes to\nA,a/b: c?,red,B\n"
                                               "A,Same,green\nB,Back,green,A\nB,SAME,red\n");
  const LsController *kind = controller (id);

  if ((kind->can & LS_CAN_TIME_OUT) != 0)
    {
      g_autoptr (LsAction) home =
          ls_action_with_screen (NULL, ls_project_get_start (outcome.project));

      ls_page_set_action (get_page (&outcome, "Back"), LS_TRIGGER_TIMER, home);
    }
  if (kind->n_fonts > 0)
    {
      g_autoptr (LsFont) font = ls_font_new (kind->fonts->id, kind->fonts->height);
      g_autoptr (LsImage) dot =
          ls_image_new (LS_PIXELS_MONO, kind->fonts->width, kind->fonts->height);

      ls_image_set_pixel (dot, 1, 2, LS_COLOR_BLACK);
      ls_font_put_glyphs (font, &(LsGlyph){ 'A', dot }, 1);
      ls_list_append (ls_project_get_fonts (outcome.project), font);
    }
  return g_object_ref (outcome.project);
}

static void
test_round_trip (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const char *id = ls_controllers_get (i)->id;
      g_autoptr (LsProject) project = make_menu (id);
      g_autoptr (LsMemory) memory = ls_compile (project);
      g_autofree char *book = g_build_filename (id, "Attributes.xlsx", NULL);
      g_auto (Outcome) again = { 0 };
      LsAddress start[LS_MAX_SWITCHES], start_again[LS_MAX_SWITCHES];

      g_test_message ("%s", id);
      g_assert_true (export_to (project, "nkk", id, NULL));
      again = import (id, (LsImportRequest){ .n_switches = 2, .source = id, .attributes = book });
      g_assert_no_error (again.error);
      g_assert_cmpstr (again.warnings, ==, "");
      assert_same_regions (memory, again.memory, LS_REGION_IMAGES, LS_REGION_LARGE_FONT);
      ls_entry_get_start (memory, start);
      ls_entry_get_start (again.memory, start_again);
      g_assert_cmpmem (start, 2 * sizeof *start, start_again, 2 * sizeof *start);
    }
}

static void
test_gaps_keep_addresses (void)
{
  g_autoptr (LsProject) project = make_menu ("is-c3201");
  g_auto (Outcome) again = { 0 };

  ls_page_set_address (ls_list_find (ls_project_get_pages (project), "Back"), 0x1a);
  g_assert_true (export_to (project, "nkk", "out", NULL));
  again =
      import ("is-c3201", (LsImportRequest){ .n_switches = 2, .source = "out/Attributes.xlsx" });
  g_assert_cmphex (ls_page_get_address (get_page (&again, "001A Back")), ==, 0x1a);
}

static char *
list_folder (const char *name)
{
  g_autofree char *folder = ls_test_path (name);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (const char *each; (each = g_dir_read_name (dir)) != NULL;)
    g_ptr_array_add (names, g_strdup (each));
  ls_folder_sort_paths (names, LS_ORDER_PLAIN);
  g_ptr_array_add (names, NULL);
  return g_strjoinv ("|", (char **) names->pdata);
}

static void
rename_back (LsProject *project)
{
  ls_object_set_name (ls_list_find (ls_project_get_pages (project), "Back"), "Home");
}

static void
test_replaces_only_its_own (void)
{
  g_autoptr (LsProject) project = make_menu ("is-c3201");
  g_autofree char *names = NULL;

  write_text ("out/notes.txt", "mine");
  g_assert_true (export_to (project, "nkk", "out", NULL));
  rename_back (project);
  g_assert_true (export_to (project, "nkk", "out", NULL));
  names = list_folder ("out");
  ls_assert_contains (names, "Home.bmp");
  ls_assert_contains (names, "notes.txt");
  g_assert_null (strstr (names, "Back"));
}

static void
assert_fails_without_change (LsProject *project, const char *cause)
{
  g_autofree char *before = list_folder ("out");
  g_autofree char *after = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_false (export_to (project, "nkk", "out", &error));
  ls_assert_contains (error->message, cause);
  after = list_folder ("out");
  g_assert_cmpstr (after, ==, before);
}

static void
test_failure_changes_nothing (void)
{
  g_autoptr (LsProject) project = make_menu ("is-c3201");
  g_autofree char *stray = ls_test_path ("out/logo.bmp");
  g_autofree char *book = ls_test_path ("out/Attributes.xlsx");

  g_assert_true (export_to (project, "nkk", "out", NULL));
  rename_back (project);

  write_marked ("out/logo.bmp", "is-c3201", 1);
  assert_fails_without_change (project, "logo.bmp");
  g_assert_no_errno (g_unlink (stray));

  /* This fails half way, once the old pictures have been moved aside. */
  g_assert_no_errno (g_unlink (book));
  write_text ("out/Attributes.xlsx/in the way", "");
  assert_fails_without_change (project, "Cannot write");
}

LS_TESTS
{
  g_test_add_func ("/nkk-layout/c3201-demo", test_c3201_demo);
  g_test_add_func ("/nkk-layout/c32g1-demo", test_c32g1_demo);
  g_test_add_func ("/nkk-layout/round-trip", test_round_trip);
  g_test_add_func ("/nkk-layout/gaps-keep-addresses", test_gaps_keep_addresses);
  g_test_add_func ("/nkk-layout/replaces-only-its-own", test_replaces_only_its_own);
  g_test_add_func ("/nkk-layout/failure-changes-nothing", test_failure_changes_nothing);
}
