#include "app/exchange/ls-export-dialog.h"
#include "app/exchange/ls-import-dialog.h"
#include "app/exchange/ls-picture-dialog.h"
#include "raster/paint/ls-draw.h"
#include "support/exchange-fixture.h"
#include "support/ls-test-app.h"
#include "support/picture-maker.h"

#define BLACK 0x000000ff
#define WHITE 0xffffffff

typedef struct
{
  LsWindow *window;
  LsDocument *document;
  LsProject *project;
} Designer;

static Designer
open_designer (const char *id)
{
  g_autoptr (LsProject) project = ls_project_new (controller (id), 2);
  LsWindow *window = ls_test_window_open (project);

  ls_document_select_switch (ls_window_get_document (window), 0);
  return (Designer){ window, ls_window_get_document (window), project };
}

static guint
count_pages (LsProject *project)
{
  return ls_list_get_length (ls_project_get_pages (project));
}

static LsPage *
get_key (Designer *designer, guint sw)
{
  return ls_screen_get_page (ls_project_get_start (designer->project), sw);
}

static void
drop (Designer *designer, const char *first, const char *second)
{
  g_autoslist (GFile) files = NULL;

  for (const char *const *name = (const char *const[]){ first, second, NULL }; *name != NULL;
       name++)
    {
      g_autofree char *path = ls_test_path (*name);

      files = g_slist_prepend (files, g_file_new_for_path (path));
    }
  ls_picture_dialog_open_files (GTK_WIDGET (designer->window), designer->document, files);
}

static gpointer
await_dialog (const char *key)
{
  GtkRoot *dialog = gtk_widget_get_root (ls_test_await (key));

  ls_test_focus (dialog);
  return dialog;
}

static void
click_import (gpointer dialog)
{
  ls_test_wait_until (gtk_widget_get_sensitive (ls_test_find (dialog, "import_button")));
  ls_test_click (ls_test_find (dialog, "import_button"));
}

static void
assert_one_undo_empties (Designer *designer)
{
  LsHistory *history = ls_document_get_history (designer->document);

  g_assert_true (ls_history_undo (history));
  g_assert_cmpuint (count_pages (designer->project), ==, 0);
  g_assert_null (ls_history_get_undo_label (history));
}

static void
test_legends_need_no_dialog (void)
{
  Designer designer = open_designer ("is-c3201");

  write_marked ("Play.bmp", "is-c3201", 5);
  write_marked ("Stop.bmp", "is-c3201", 6);
  drop (&designer, "Play.bmp", "Stop.bmp");
  ls_test_wait_until (count_pages (designer.project) == 2);
  g_assert_cmpstr (ls_page_get_name (get_key (&designer, 0)), ==, "Play");
  g_assert_cmpuint (read_mark (ls_page_get_frame (get_key (&designer, 1), 0)), ==, 6);
  assert_one_undo_empties (&designer);
  ls_test_window_close (designer.window);
}

static void
test_tall_pixels_leave_a_choice (void)
{
  Designer designer = open_designer ("is-eng-kit-7-ff");
  g_autoptr (GdkPixbuf) picture = pixbuf_new (96, 64, BLACK);
  gpointer dialog;

  pixbuf_fill (picture, (LsRect){ 28, 12, 40, 40 }, WHITE);
  write_png ("square.png", picture);
  drop (&designer, "square.png", NULL);
  dialog = await_dialog ("exact");
  ls_test_photograph ("pixel-for-pixel");
  g_assert_true (gtk_switch_get_active (GTK_SWITCH (ls_test_find (dialog, "exact"))));
  gtk_switch_set_active (GTK_SWITCH (ls_test_find (dialog, "exact")), FALSE);
  click_import (dialog);
  ls_test_wait_until (count_pages (designer.project) == 1);
  g_assert_cmpint (ls_draw_get_ink_bounds (ls_page_get_frame (get_key (&designer, 0), 0)).height,
                   ==, 30);
  ls_test_window_close (designer.window);
}

static void
test_pasted_picture_is_cropped (void)
{
  Designer designer = open_designer ("is-c3201");
  g_autoptr (GdkPixbuf) picture = pixbuf_new (900, 200, WHITE);
  g_autoptr (GdkTexture) texture = NULL;
  GtkWidget *view;
  gpointer dialog;

  pixbuf_fill (picture, (LsRect){ 0, 0, 450, 200 }, BLACK);
  texture = gdk_texture_new_for_pixbuf (picture);
  ls_picture_dialog_open_texture (GTK_WIDGET (designer.window), designer.document, texture);
  dialog = await_dialog ("crop_view");

  /* Only white is kept, so that inverting it makes every pixel dark. */
  view = ls_test_find (dialog, "crop_view");
  ls_test_move_to (view, gtk_widget_get_width (view) * 0.6, gtk_widget_get_height (view) * 0.4);
  ls_test_input ("mousedown", "1");
  ls_test_move_to (view, gtk_widget_get_width (view) * 0.9, gtk_widget_get_height (view) * 0.6);
  ls_test_input ("mouseup", "1");
  ls_test_click (ls_test_find (dialog, "invert"));
  g_assert_cmpuint (count_pages (designer.project), ==, 0);

  click_import (dialog);
  ls_test_wait_until (count_pages (designer.project) == 1);
  g_assert_cmpuint (count_dark (ls_page_get_frame (get_key (&designer, 0), 0)), ==, 36 * 24);
  assert_one_undo_empties (&designer);
  ls_test_window_close (designer.window);
}

static void
test_sequence_becomes_frames (void)
{
  Designer designer = open_designer ("is-dev-kit-7");
  LsPage *page;

  write_marked ("spin 10.bmp", "is-dev-kit-7", 10);
  write_marked ("spin 9.bmp", "is-dev-kit-7", 9);
  drop (&designer, "spin 10.bmp", "spin 9.bmp");
  click_import (await_dialog ("2 frames of 100 ms each"));
  ls_test_wait_until (count_pages (designer.project) == 1);
  page = get_key (&designer, 0);
  g_assert_cmpstr (ls_page_get_name (page), ==, "spin");
  g_assert_cmpuint (read_mark (ls_page_get_frame (page, 1)), ==, 10);
  ls_test_window_close (designer.window);
}

static void
test_sprite_sheet_becomes_pages (void)
{
  Designer designer = open_designer ("is-c3201");
  g_autoptr (GdkPixbuf) strip = pixbuf_new (108, 24, WHITE);
  gpointer dialog;

  pixbuf_fill (strip, (LsRect){ 36, 0, 7, 1 }, BLACK);
  write_png ("strip.png", strip);
  drop (&designer, "strip.png", NULL);
  dialog = await_dialog ("crop_view");
  gtk_widget_grab_focus (ls_test_find (dialog, "columns"));
  ls_test_input ("type", "3");
  click_import (dialog);
  ls_test_wait_until (count_pages (designer.project) == 3);
  g_assert_cmpuint (read_mark (ls_page_get_frame (get_key (&designer, 1), 0)), ==, 7);
  ls_test_window_close (designer.window);
}

static void
test_failure_and_cancel_change_nothing (void)
{
  Designer designer = open_designer ("is-c3201");
  LsHistory *history = ls_document_get_history (designer.document);
  GtkWidget *dialog;

  write_marked ("a.bmp", "is-c32g1", 5);
  write_text ("b.png", "no picture");
  drop (&designer, "a.bmp", "b.png");
  gtk_window_destroy (await_dialog ("The Picture Could Not Be Imported"));

  drop (&designer, "a.bmp", NULL);
  dialog = g_object_ref (await_dialog ("crop_view"));
  ls_test_input ("key", "Escape");
  ls_test_wait_until (!gtk_widget_get_mapped (dialog));
  g_object_unref (dialog);

  write_text ("menu.csv", "Screen,Text,Goes to\nA,Go,B");
  drop (&designer, "menu.csv", NULL);
  dialog = await_dialog ("failure");
  ls_assert_contains (gtk_label_get_text (GTK_LABEL (ls_test_find (dialog, "failure"))), "C2");
  g_assert_false (gtk_widget_get_sensitive (ls_test_find (dialog, "import_button")));
  gtk_window_close (GTK_WINDOW (dialog));

  g_assert_null (ls_history_get_undo_label (history));
  ls_test_window_close (designer.window);
}

static void
test_list_joins_the_project (void)
{
  Designer designer = open_designer ("is-c1603");

  write_text ("menu.csv", "Screen,Text,Goes to\nA,Go,B\nB,Back,A");
  drop (&designer, "menu.csv", NULL);
  click_import (await_dialog ("2 pages · 2 screens"));
  ls_test_wait_until (count_pages (designer.project) == 2);
  g_assert_cmpstr (ls_page_get_name (get_key (&designer, 0)), ==, "Go");
  assert_one_undo_empties (&designer);
  ls_test_window_close (designer.window);
}

static void
test_zip_joins_the_project (void)
{
  Designer designer = open_designer ("is-c3201");

  write_numbered ("is-c3201", 2);
  write_text ("rows.csv", "*,1,2,2");
  write_zip ("demo.zip", (const char *[]){ "Demo/a.bmp", "in/001.bmp", "Demo/b.bmp", "in/002.bmp",
                                           "Demo/rows.csv", "rows.csv", NULL });
  drop (&designer, "demo.zip", NULL);
  click_import (await_dialog ("import_button"));
  ls_test_wait_until (count_pages (designer.project) == 2);
  g_assert_nonnull (ls_page_get_action (get_key (&designer, 0), LS_TRIGGER_PRESS));
  ls_test_window_close (designer.window);
}

static void
test_dropped_animations_are_paced (void)
{
  Designer designer = open_designer ("is-c1603");
  g_autoptr (LsMemory) memory = NULL;
  gpointer dialog;

  write_gif ("blink.gif", 2, (guint[]){ 900, 100 }, 2);
  write_gif ("spin.gif", 8, (guint[]){ 300 }, 1);
  drop (&designer, "blink.gif", "spin.gif");
  dialog = await_dialog ("8 frames of 120 ms each");
  ls_assert_contains (gtk_label_get_text (GTK_LABEL (ls_test_find (dialog, "warnings"))),
                      "120 ms in place of 100 ms");
  click_import (dialog);
  ls_test_wait_until (count_pages (designer.project) == 2);
  memory = ls_compile (designer.project);
  g_assert_true (ls_memory_check_sound (memory, NULL));
  assert_one_undo_empties (&designer);
  ls_test_window_close (designer.window);
}

static void
test_folder_becomes_a_document (void)
{
  LsWindow *window = ls_window_new (ls_test_app_get ());
  g_autofree char *folder = ls_test_path ("in");
  g_autoptr (GString) row = g_string_new ("*,1");
  LsProject *project;
  gpointer dialog;

  for (guint sw = 0; sw < ls_controllers_find ("is-c32g1", NULL)->max_switches; sw++)
    g_string_append (row, ",2");
  write_numbered ("is-c32g1", 2);
  write_marked ("in/<b>&.bmp", "is-c3201", 2);
  write_text ("in/rows.csv", row->str);

  gtk_window_present (GTK_WINDOW (window));
  ls_test_click (ls_test_await ("_Import…"));
  dialog = await_dialog ("folder_row");
  ls_import_dialog_set_folder (dialog, folder);
  ls_test_await ("<b>&.bmp is 36×24 pixels, and was fitted to 64×32.");
  click_import (dialog);

  ls_test_wait_until (ls_window_get_document (window) != NULL);
  project = ls_document_get_project (ls_window_get_document (window));
  g_assert_cmpstr (ls_project_get_controller (project)->id, ==, "is-c32g1");
  g_assert_cmpuint (ls_page_get_address (ls_list_find (ls_project_get_pages (project), "002")), ==,
                    2);
  g_assert_true (ls_history_is_modified (ls_project_get_history (project)));
  ls_test_window_close (window);
}

static void
test_a_kit_is_guessed (void)
{
  LsWindow *window = ls_window_new (ls_test_app_get ());
  g_autofree char *folder = ls_test_path ("in");
  LsProject *project;
  gpointer dialog;

  write_text ("in/rows.csv", "*V,0,2,F\n*V,1,1,0,0,0,2,0,0,0,0\n*V,2,2,0,0,1,0,0,0,0,0\n");
  write_marked ("in/96x64/wide.bmp", "is-eng-kit-7-fs", 1);
  write_marked ("in/64x48/1.bmp", "is-dev-kit-7", 0);
  write_marked ("in/64x48/small.bmp", "is-dev-kit-7", 2);

  gtk_window_present (GTK_WINDOW (window));
  dialog = ls_import_dialog_present (GTK_WINDOW (window), NULL);
  ls_test_focus (dialog);
  ls_import_dialog_set_folder (dialog, folder);
  ls_test_wait_until (gtk_widget_is_sensitive (ls_test_await ("import_button")));
  g_assert_nonnull (ls_test_find (dialog, "exact_row"));
  ls_test_photograph ("import-kit");
  click_import (dialog);

  ls_test_wait_until (ls_window_get_document (window) != NULL);
  project = ls_document_get_project (ls_window_get_document (window));
  g_assert_cmpstr (ls_project_get_controller (project)->id, ==, "is-eng-kit-7-fs");
  g_assert_true (ls_screen_get_page (ls_project_get_start (project), 1)
                 == ls_list_find (ls_project_get_pages (project), "small"));
  ls_test_window_close (window);
}

static void
test_window_closes_during_import (void)
{
  LsWindow *window = ls_window_new (ls_test_app_get ());
  g_autofree char *folder = ls_test_path ("in");
  LsImportDialog *dialog;

  write_numbered ("is-c3201", 2);
  gtk_window_present (GTK_WINDOW (window));
  dialog = ls_import_dialog_present (GTK_WINDOW (window), NULL);
  ls_test_focus (dialog);
  g_object_add_weak_pointer (G_OBJECT (dialog), (gpointer *) &dialog);

  ls_import_dialog_set_folder (dialog, folder);
  gtk_window_close (GTK_WINDOW (dialog));
  ls_test_window_close (window);
  ls_test_wait_until (dialog == NULL);
}

static void
test_export (void)
{
  Designer designer = open_designer ("is-c3201");
  g_autofree char *file = ls_test_write ("docs/mine.txt", "mine");
  g_autofree char *nowhere = g_build_filename (file, "out", NULL);
  g_autofree char *folder = g_path_get_dirname (file);
  g_autofree char *picture = g_build_filename (folder, "Test-nkk", "0001 Go.bmp", NULL);
  gpointer dialog;

  ls_screen_set_page (ls_project_get_start (designer.project), 0,
                      ls_project_add_page (designer.project, "Go"));
  ls_test_input ("key", "ctrl+shift+e");
  dialog = await_dialog ("export_button");

  ls_export_dialog_write (dialog, nowhere);
  gtk_window_destroy (await_dialog ("The Export Failed"));
  ls_export_dialog_write (dialog, folder);
  ls_test_await ("Exported to “Test-nkk”");
  g_assert_true (g_file_test (picture, G_FILE_TEST_IS_REGULAR));
  ls_test_window_close (designer.window);
}

static void
choose_file (const char *button, const char *path)
{
  GtkWidget *chooser = await_dialog (button);

  if (gtk_file_chooser_get_action (GTK_FILE_CHOOSER (chooser)) == GTK_FILE_CHOOSER_ACTION_SAVE)
    ls_test_input ("key", "ctrl+a");
  ls_test_input ("type", path);
  ls_test_input ("key", "Return");
}

static void
test_files_are_chosen (void)
{
  Designer designer = open_designer ("is-c3201");
  g_autofree char *picture = ls_test_path ("a.bmp");
  g_autofree char *project = ls_test_path ("kept.panel");

  write_marked ("a.bmp", "is-c3201", 5);
  gtk_widget_activate_action (GTK_WIDGET (designer.window), "win.import-picture", NULL);
  choose_file ("_Open", picture);
  ls_test_wait_until (count_pages (designer.project) == 1);

  gtk_widget_activate_action (GTK_WIDGET (designer.window), "win.save-as", NULL);
  choose_file ("_Save", project);
  ls_test_wait_until (g_strcmp0 (ls_document_get_path (designer.document), project) == 0);
  ls_test_window_close (designer.window);
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  g_test_add_func ("/dialogs/legends-need-no-dialog", test_legends_need_no_dialog);
  g_test_add_func ("/dialogs/tall-pixels-leave-a-choice", test_tall_pixels_leave_a_choice);
  g_test_add_func ("/dialogs/pasted-picture-is-cropped", test_pasted_picture_is_cropped);
  g_test_add_func ("/dialogs/sequence-becomes-frames", test_sequence_becomes_frames);
  g_test_add_func ("/dialogs/sprite-sheet-becomes-pages", test_sprite_sheet_becomes_pages);
  g_test_add_func ("/dialogs/failure-and-cancel-change-nothing",
                   test_failure_and_cancel_change_nothing);
  g_test_add_func ("/dialogs/list-joins-the-project", test_list_joins_the_project);
  g_test_add_func ("/dialogs/zip-joins-the-project", test_zip_joins_the_project);
  g_test_add_func ("/dialogs/dropped-animations-are-paced", test_dropped_animations_are_paced);
  g_test_add_func ("/dialogs/folder-becomes-a-document", test_folder_becomes_a_document);
  g_test_add_func ("/dialogs/a-kit-is-guessed", test_a_kit_is_guessed);
  g_test_add_func ("/dialogs/window-closes-during-import", test_window_closes_during_import);
  g_test_add_func ("/dialogs/export", test_export);
  g_test_add_func ("/dialogs/files-are-chosen", test_files_are_chosen);
  return ls_test_run ();
}
