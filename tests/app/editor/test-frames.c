#include "test-editor.h"

#include "app/editor/ls-frame-strip.h"

/* The count of inked pixels in each frame, as digits. */
static void
assert_frames (Fixture *f, const char *expected)
{
  GPtrArray *frames = ls_page_get_frames (ls_document_get_page (f->document));
  g_autoptr (GString) counts = g_string_new (NULL);

  for (guint i = 0; i < frames->len; i++)
    g_string_append_printf (counts, "%d", count_ink (frames->pdata[i]));
  g_assert_cmpstr (counts->str, ==, expected);
}

static LsColor
get_shown (Fixture *f, int x, int y)
{
  return ls_image_get_pixel (ls_canvas_get_picture (get_canvas (f)), x, y);
}

static void
test_editing (Fixture *f, gconstpointer id)
{
  click_pixel (f, 1, 1);
  press_keys ("d");
  click_pixel (f, 2, 2);
  ls_test_click (ls_test_await ("Add Frame (N)"));
  assert_frames (f, "120");

  g_assert_cmphex (get_shown (f, 2, 2), ==, get_shown (f, 9, 9));
  press_keys ("o");
  g_assert_cmphex (get_shown (f, 2, 2), <, get_shown (f, 9, 9));
  assert_frames (f, "120");

  press_keys ("less");
  assert_frames (f, "102");
  ls_test_click (ls_test_await ("Frame 1"));
  g_assert_cmpuint (ls_document_get_frame (f->document), ==, 0);
  press_keys ("Delete");
  assert_frames (f, "02");
  undo (f);
  assert_frames (f, "102");
}

static void
test_dragging (Fixture *f, gconstpointer id)
{
  LsPage *page;
  LsImage *first;

  click_pixel (f, 1, 1);
  press_keys ("n n");
  page = ls_document_get_page (f->document);
  first = ls_page_get_frame (page, 0);
  ls_test_begin_drag (ls_test_await ("Frame 1"));
  ls_test_move_to (ls_test_await ("Frame 3"), 10, 10);
  ls_test_move_to (ls_test_await ("Frame 3"), 20, 10);
  ls_test_input ("mouseup", "1");
  ls_test_wait_until (ls_page_get_frame (page, 0) != first);
  assert_frames (f, "001");
}

static void
test_playing (Fixture *f, gconstpointer id)
{
  LsRevision revision;
  LsColor dark;

  click_pixel (f, 1, 1);
  dark = get_shown (f, 1, 1);
  press_keys ("n");
  ls_page_set_frame_ms (ls_document_get_page (f->document), 20);
  revision = ls_history_get_revision (f->history);
  press_keys ("p");
  ls_test_wait_until (get_shown (f, 1, 1) == dark);
  ls_test_wait_until (get_shown (f, 1, 1) != dark);
  g_assert_cmpuint (ls_history_get_revision (f->history), ==, revision);
  /* The window closes while it plays. */
}

static void
test_many (Fixture *f, gconstpointer id)
{
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  g_autoptr (LsImage) blank = ls_display_new_image (
      ls_controller_get_main_display (ls_document_get_controller (f->document)));

  while (frames->len < 3000)
    g_ptr_array_add (frames, g_object_ref (blank));
  ls_page_set_drawing (ls_document_ensure_page (f->document), frames);
  gtk_widget_grab_focus (GTK_WIDGET (get_canvas (f)));
  press_keys ("comma");
  ls_test_await ("Frame 3000");
  click_pixel (f, 8, 8);
  g_assert_cmpint (count_ink (ls_page_get_frame (ls_document_get_page (f->document), 2999)), ==, 1);
  g_assert_null (ls_test_find (f->window, "Frame 1"));
}

static void
test_still_controller (Fixture *f, gconstpointer id)
{
  click_pixel (f, 1, 1);
  press_keys ("n");
  assert_frames (f, "1");
  g_assert_null (ls_test_find_type (f->window, LS_TYPE_FRAME_STRIP));
}

void
add_frame_tests (void)
{
  add_editor_test ("/frames/add-duplicate-move-delete-and-onion-skin", "is-c1603", test_editing);
  add_editor_test ("/frames/dragging-reorders", "is-c1603", test_dragging);
  add_editor_test ("/frames/playing-loops-and-edits-nothing", "is-c1603", test_playing);
  add_editor_test ("/frames/the-strip-reaches-the-last-of-thousands", "is-dev-kit-2", test_many);
  add_editor_test ("/frames/no-strip-where-nothing-can-animate", "is-c3201", test_still_controller);
}
