#include "test-editor.h"

#include "app/editor/ls-bitmap.h"

static const LsGlyph *
find_glyph (Fixture *f, const char *slot, gunichar code)
{
  LsFont *font = ls_list_find (ls_project_get_fonts (f->project), slot);

  return font != NULL ? ls_font_lookup (font, code) : NULL;
}

static void
test_glyph (Fixture *f, gconstpointer id)
{
  ls_window_show_view (f->window, "fonts");
  gtk_editable_set_text (GTK_EDITABLE (ls_test_await ("sample_entry")), "BB");
  ls_test_click (ls_test_await ("“B”, code 42 hex"));
  drag (f, "1", (LsPoint){ 0, 1 }, (LsPoint){ 4, 1 });
  assert_ink (find_glyph (f, "6x8", 'B')->image, 5, 0, 1, 5, 1);
  g_assert_null (find_glyph (f, "6x8", 'A'));
  assert_ink (ls_bitmap_get_image (LS_BITMAP (ls_test_await ("sample"))), 10, 0, 1, 11, 1);

  ls_test_wait_until (ls_document_is_compiled (f->document));
  g_assert_nonnull (
      ls_memory_get (ls_document_get_memory (f->document), LS_REGION_SMALL_FONT, 'B'));

  undo (f);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_fonts (f->project)), ==, 0);
}

static void
test_filling (Fixture *f, gconstpointer id)
{
  ls_window_show_view (f->window, "fonts");
  gtk_drop_down_set_selected (GTK_DROP_DOWN (ls_test_await ("slot_chooser")), 1);
  ls_test_click (ls_test_await ("fill_button"));
  ls_test_click (ls_test_await ("Bold 7×10"));
  assert_ink (find_glyph (f, "7x10", 'H')->image, 46, 0, 0, 7, 10);
  g_assert_nonnull (find_glyph (f, "7x10", 0xe9));
  g_assert_null (find_glyph (f, "5x7", 'H'));

  ls_test_click (ls_test_await ("Remove Glyph"));
  g_assert_null (find_glyph (f, "7x10", 'A'));
  g_assert_nonnull (find_glyph (f, "7x10", 'B'));

  ls_project_set_controller (f->project, ls_controllers_find ("is-dev-kit-2", NULL));
  ls_test_await ("No User Fonts");
  ls_history_undo (f->history);
  ls_test_await ("slot_chooser");
}

void
add_fonts_view_tests (void)
{
  add_editor_test ("/fonts/a-drawn-glyph-reaches-sample-and-memory", "is-c3201", test_glyph);
  add_editor_test ("/fonts/filling-removing-and-another-controller", "is-c1603", test_filling);
}
