#include "device/ls-compile.h"
#include "edit/ls-clipping.h"
#include "edit/ls-convert.h"
#include "edit/ls-edit-stepper.h"
#include "edit/ls-edit.h"
#include "edit/ls-remount.h"
#include "edit/ls-slide.h"
#include "formats/project/ls-project-file.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "support/panels.h"
#include "support/plate-fixture.h"

static void
remount (LsProject *project, const char *picture, LsRemounting remounting,
         const char *expected_losses)
{
  g_autoptr (GPtrArray) losses = ls_findings_new ();
  LsPlate plate = plate_parse (picture);
  g_autofree char *text = NULL;

  ls_remount_set_plate (project, &plate, remounting, losses);
  text = ls_findings_to_string (losses);
  g_assert_cmpstr (text, ==, expected_losses);
  g_assert_false (ls_remount_is_needed (project));
}

static LsPage *
set_text (LsProject *project, const char *name, const char *string)
{
  g_autoptr (LsText) text = ls_text_new (string);

  ls_lettering_apply (project, panel_page (project, name), text);
  return panel_page (project, name);
}

static void
assert_ink (LsPage *page, LsRect expected)
{
  LsRect ink = ls_draw_get_ink_bounds (ls_page_get_frame (page, 0));

  g_assert_cmpint (ink.x, ==, expected.x);
  g_assert_cmpint (ink.y, ==, expected.y);
  g_assert_cmpint (ink.width, ==, expected.width);
  g_assert_cmpint (ink.height, ==, expected.height);
}

static void
test_text_is_set_again_and_undo_takes_it_back (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 2, "Main = Off Other; Off > 1:On; On > 1:Off");
  LsPage *off = set_text (project, "Off", "AB CD"), *on = set_text (project, "On", "ON");
  g_autoptr (GBytes) before = ls_project_file_serialize (project);
  g_autoptr (GBytes) after = NULL;

  ls_history_set_recording (ls_project_get_history (project), TRUE);
  remount (project, "1> 2", LS_REMOUNT_UPRIGHT, "");
  g_assert_cmpint (ls_image_get_width (ls_page_get_frame (off, 0)), ==, 24);
  g_assert_cmpint (ls_image_get_width (ls_page_get_frame (panel_page (project, "Other"), 0)), ==,
                   36);
  g_assert_cmpstr (ls_page_get_text (off)->string, ==, "AB CD");
  assert_upright (project, 0, off);
  assert_upright (project, 0, on);

  ls_history_undo (ls_project_get_history (project));
  after = ls_project_file_serialize (project);
  g_assert_true (g_bytes_equal (before, after));
}

static void
test_drawings_are_kept_and_a_loss_is_named (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, "Main = Small Wide");
  LsPage *small = panel_page (project, "Small"), *wide = panel_page (project, "Wide");

  plate_draw (small, ls_project_get_display (project, NULL), (LsRect){ 13, 20, 10, 4 });
  plate_draw (wide, ls_project_get_display (project, NULL), (LsRect){ 0, 0, 36, 6 });
  remount (project, "1> 2>", LS_REMOUNT_UPRIGHT, "Drawings are scaled down, and lose detail: Wide");
  assert_ink (small, (LsRect){ 7, 32, 10, 4 });
  assert_ink (wide, (LsRect){ 0, 0, 24, 4 });

  remount (project, "1v 2v", LS_REMOUNT_UPRIGHT, "");
  assert_ink (small, (LsRect){ 13, 20, 10, 4 });
  assert_ink (wide, (LsRect){ 0, 0, 36, 6 });
}

static void
test_a_shared_page_is_copied_for_another_turn (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 3, "Main = Go Go Go; Sub = _ _ Go; Go > 2:Go");
  LsScreen *start = ls_project_get_start (project);
  LsPage *go = set_text (project, "Go", "GO");

  remount (project, "1 2v 3<", LS_REMOUNT_UPRIGHT,
           "Switches that are turned differently get their own copy of a page: Go");
  g_assert_true (ls_screen_get_page (start, 0) == go);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (project)), ==, 3);
  g_assert_true (ls_screen_get_page (ls_list_find (ls_project_get_screens (project), "Sub"), 2)
                 == ls_screen_get_page (start, 2));
  for (guint sw = 0; sw < 3; sw++)
    {
      LsPage *page = ls_screen_get_page (start, sw);

      assert_upright (project, sw, page);
      g_assert_true (ls_action_get_page (ls_page_get_action (page, LS_TRIGGER_PRESS), 1)
                     == ls_screen_get_page (start, 1));
    }
}

static void
test_the_blank_page_serves_every_turn (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 2, "Main = _ _");

  ls_edit_blank_switch (project, ls_project_get_start (project), 0);
  ls_edit_blank_switch (project, ls_project_get_start (project), 1);
  remount (project, "1 2>", LS_REMOUNT_UPRIGHT, "");
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (project)), ==, 1);
}

static void
test_pictures_that_are_turned_already_keep_their_bytes (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-7d", 2, "Main = Drawn Typed");
  g_autoptr (LsMemory) before = NULL;
  g_autoptr (LsMemory) after = NULL;

  plate_draw (panel_page (project, "Drawn"), ls_project_get_display (project, NULL),
              (LsRect){ -3, 30, 50, 12 });
  set_text (project, "Typed", "UP");
  before = ls_compile (project);
  remount (project, "1> 2v", LS_REMOUNT_STORED,
           "Text that turns with its switch becomes plain pixels: Typed");
  after = ls_compile (project);
  g_assert_cmpint (ls_image_get_width (ls_page_get_frame (panel_page (project, "Drawn"), 0)), ==,
                   48);
  for (guint i = 0; i < 2; i++)
    g_assert_true (g_bytes_equal (
        ls_memory_get (before, LS_REGION_IMAGES, ls_memory_get_placement (before, i)->address),
        ls_memory_get (after, LS_REGION_IMAGES, ls_memory_get_placement (after, i)->address)));
}

static void
test_another_controller_keeps_the_plate (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 3, "Main = A B C");
  g_autoptr (GPtrArray) losses = ls_findings_new ();
  LsPage *page = set_text (project, "A", "A");

  remount (project, "2 . 1> / 3v", LS_REMOUNT_UPRIGHT, "");
  ls_convert (project, ls_controllers_find ("is-c32g1", NULL), losses);
  assert_plate (ls_project_get_plate (project), "2 . 1> / 3v . .");
  g_assert_cmpint (ls_image_get_height (ls_page_get_frame (page, 0)), ==, 64);
  assert_upright (project, 0, page);

  ls_convert (project, ls_controllers_find ("is-dev-kit-2", NULL), losses);
  assert_plate (ls_project_get_plate (project), "2 . 1>");
  assert_upright (project, 0, page);
}

static void
test_a_sideways_page_crosses_the_clipboard (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 3, "Main = A _ _");
  g_autoptr (GPtrArray) pages = g_ptr_array_new (), losses = ls_findings_new ();
  LsScreen *screen = ls_project_get_start (project);
  g_autoptr (LsProject) clipping = NULL;
  g_autoptr (LsProject) received = NULL;
  g_autoptr (GBytes) sent = NULL;

  g_ptr_array_add (pages, set_text (project, "A", "A"));
  remount (project, "1> 2< 3", LS_REMOUNT_UPRIGHT, "");
  clipping = ls_clipping_new_for_pages (project, pages, screen);
  sent = ls_project_file_serialize (clipping);
  received = ls_project_file_parse (sent, NULL);
  for (guint sw = 1; sw < 3; sw++)
    {
      g_auto (LsPasted) pasted = ls_clipping_paste (received, project, screen, (int) sw);

      ls_remount (project, losses);
      g_assert_cmpuint (pasted.n_placed, ==, 1);
      assert_upright (project, sw, ls_screen_get_page (screen, sw));
    }
  g_assert_cmpuint (losses->len, ==, 0);
}

static void
test_pages_slide_by_position (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 5, "Main = A B C D E");
  LsScreen *screen = ls_project_get_start (project);

  plate_set (project, "3 1 4 / 5 . 2");
  g_assert_cmphex (ls_slide (project, screen, 0x5, 2, 4), ==, 0);
  g_assert_cmphex (ls_slide (project, screen, 0x5, 2, 0), ==, 0x9);
  for (guint sw = 0; sw < 5; sw++)
    g_assert_cmpint (ls_page_get_name (ls_screen_get_page (screen, sw))[0], ==, "CBDAE"[sw]);
}

static void
test_a_row_is_pasted_as_a_row (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 4, "Main = Right Left _ _; Right > 1:Lit");
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();
  LsScreen *screen = ls_project_get_start (project);
  g_autoptr (LsProject) clipping = NULL;
  g_auto (LsPasted) pasted = { NULL };

  plate_set (project, "2 1 / 3 4");
  g_ptr_array_add (pages, panel_page (project, "Right"));
  g_ptr_array_add (pages, panel_page (project, "Left"));
  clipping = ls_clipping_new_for_pages (project, pages, screen);
  pasted = ls_clipping_paste (clipping, project, screen, 2);
  g_assert_cmpuint (pasted.n_placed, ==, 2);
  g_assert_true (g_str_has_prefix (ls_page_get_name (ls_screen_get_page (screen, 2)), "Left"));
  g_assert_nonnull (ls_action_get_page (
      ls_page_get_action (ls_screen_get_page (screen, 3), LS_TRIGGER_PRESS), 3));
}

static void
test_keys_are_laid_out_by_position (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 6, "Main = _ _ _ _ _ Reset");
  LsScreen *screen = ls_project_get_start (project), *question;
  g_autoptr (LsKey) stepper = NULL;

  plate_set (project, "6 2 4 / 3 1 5");
  g_assert_cmphex (ls_edit_stepper_find_room (project, screen, 0x1, 3), ==, 0x15);
  ls_edit_stepper_make (project, screen, 0x15, NULL);
  stepper = ls_key_find (project, screen, 0);
  g_assert_cmpint (stepper->down, ==, 2);
  g_assert_cmpint (stepper->readout, ==, 0);
  g_assert_cmpint (stepper->up, ==, 4);

  ls_edit_ask_first (project, screen, 5, NULL);
  question =
      ls_action_get_screen (ls_page_get_action (ls_screen_get_page (screen, 5), LS_TRIGGER_PRESS));
  g_assert_true (ls_page_get_confirms (ls_screen_get_page (question, 3)));
}

LS_TESTS
{
  g_test_add_func ("/remount/keys-by-position", test_keys_are_laid_out_by_position);
  g_test_add_func ("/remount/paste-by-position", test_a_row_is_pasted_as_a_row);
  g_test_add_func ("/remount/slide", test_pages_slide_by_position);
  g_test_add_func ("/remount/text", test_text_is_set_again_and_undo_takes_it_back);
  g_test_add_func ("/remount/drawings", test_drawings_are_kept_and_a_loss_is_named);
  g_test_add_func ("/remount/shared", test_a_shared_page_is_copied_for_another_turn);
  g_test_add_func ("/remount/blank", test_the_blank_page_serves_every_turn);
  g_test_add_func ("/remount/stored", test_pictures_that_are_turned_already_keep_their_bytes);
  g_test_add_func ("/remount/convert", test_another_controller_keeps_the_plate);
  g_test_add_func ("/remount/clipboard", test_a_sideways_page_crosses_the_clipboard);
}
