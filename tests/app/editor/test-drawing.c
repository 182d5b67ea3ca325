#include "test-editor.h"

static void
test_stroke (Fixture *f, gconstpointer id)
{
  point_at (f, 1, 2);
  ls_test_input ("mousedown", "1");
  point_at (f, 30, 2);
  /* The page, and with it the lit panel, has the stroke before the button is released. */
  assert_ink (ls_page_get_frame (ls_document_get_page (f->document), 0), 30, 1, 2, 30, 1);
  ls_test_wait_until (ls_document_is_compiled (f->document));
  point_at (f, 30, 20);
  ls_test_input ("mouseup", "1");
  assert_ink (get_drawing (f), 48, 1, 2, 30, 19);

  drag (f, "3", (LsPoint){ 0, 2 }, (LsPoint){ 10, 2 });
  assert_ink (get_drawing (f), 38, 11, 2, 20, 19);
  undo (f);
  assert_ink (get_drawing (f), 48, 1, 2, 30, 19);
  undo (f);
  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (f->project)), ==, 0);
  g_assert_null (ls_history_get_undo_label (f->history));
}

static void
test_interruptions (Fixture *f, gconstpointer id)
{
  click_pixel (f, 0, 0);

  point_at (f, 5, 5);
  ls_test_input ("mousedown", "1");
  point_at (f, 9, 5);
  undo (f);
  point_at (f, 9, 9);
  ls_test_input ("mouseup", "1");
  assert_ink (get_drawing (f), 1, 0, 0, 1, 1);
  press_keys ("ctrl+shift+z");
  assert_ink (get_drawing (f), 6, 0, 0, 10, 6);

  /* Another tool ends the stroke where it is. */
  ls_test_input ("mousedown", "1");
  press_keys ("u");
  point_at (f, 20, 20);
  ls_test_input ("mouseup", "1");
  assert_ink (get_drawing (f), 7, 0, 0, 10, 10);

  ls_test_input ("mousedown", "1");
  point_at (f, 30, 10);
  press_keys ("Escape");
  ls_test_input ("mouseup", "1");
  assert_ink (get_drawing (f), 7, 0, 0, 10, 10);

  ls_test_input ("mousedown", "1");
  ls_document_select_switch (f->document, 1);
  point_at (f, 2, 2);
  ls_test_input ("mouseup", "1");
  g_assert_null (ls_document_get_page (f->document));
}

static void
test_tools (Fixture *f, gconstpointer id)
{
  ls_test_click (ls_test_await ("Rectangle (U)"));
  drag (f, "1", (LsPoint){ 2, 3 }, (LsPoint){ 11, 8 });
  assert_ink (get_drawing (f), 28, 2, 3, 10, 6);
  press_keys ("g");
  click_pixel (f, 5, 5);
  assert_ink (get_drawing (f), 60, 2, 3, 10, 6);
  press_keys ("shift+h");
  assert_ink (get_drawing (f), 60, 24, 3, 10, 6);
  press_keys ("shift+v ctrl+Left");
  assert_ink (get_drawing (f), 60, 23, 15, 10, 6);
  press_keys ("shift+i");
  g_assert_cmpint (count_ink (get_drawing (f)), ==, 36 * 24 - 60);

  press_keys ("ctrl+Delete x l");
  drag (f, "1", (LsPoint){ 1, 1 }, (LsPoint){ 4, 1 });
  assert_ink (get_drawing (f), 8, 1, 1, 34, 1);
  press_keys ("ctrl+Delete x shift+u");
  drag (f, "1", (LsPoint){ 1, 1 }, (LsPoint){ 5, 5 });
  assert_ink (get_drawing (f), 12, 1, 1, 5, 5);
}

static void
test_zoom (Fixture *f, gconstpointer id)
{
  int fitting = ls_canvas_get_scale (get_canvas (f));

  click_pixel (f, 30, 20);
  press_keys ("plus plus plus");
  g_assert_cmpint (ls_canvas_get_scale (get_canvas (f)), >, fitting);
  click_pixel (f, 31, 19);
  assert_ink (get_drawing (f), 2, 30, 19, 2, 2);
  press_keys ("0");
  g_assert_cmpint (ls_canvas_get_scale (get_canvas (f)), ==, fitting);
}

static void
test_keyboard (Fixture *f, gconstpointer id)
{
  click_pixel (f, 0, 0);
  press_keys ("space Right Down space");
  assert_ink (get_drawing (f), 1, 1, 1, 1, 1);

  ls_test_input ("keydown", "shift");
  press_keys ("Right Right Down");
  ls_test_input ("keyup", "shift");
  assert_ink (get_drawing (f), 4, 1, 1, 3, 2);
  undo (f);

  press_keys ("u Return Right Right Down Down Return");
  assert_ink (get_drawing (f), 9, 1, 1, 5, 4);
  press_keys ("BackSpace");
  g_assert_cmpint (count_ink (get_drawing (f)), ==, 8);
}

static void
test_selection (Fixture *f, gconstpointer id)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (f->window));
  g_autoptr (GdkContentFormats) formats = NULL;

  drag (f, "1", (LsPoint){ 2, 2 }, (LsPoint){ 5, 2 });
  press_keys ("m");
  drag (f, "1", (LsPoint){ 1, 1 }, (LsPoint){ 3, 3 });
  drag (f, "1", (LsPoint){ 2, 2 }, (LsPoint){ 12, 7 });
  assert_ink (get_drawing (f), 4, 4, 2, 10, 6);
  press_keys ("ctrl+x");
  assert_ink (get_drawing (f), 2, 4, 2, 2, 1);
  formats = gdk_content_formats_union_serialize_mime_types (
      gdk_content_formats_ref (gdk_clipboard_get_formats (clipboard)));
  g_assert_true (gdk_content_formats_contain_mime_type (formats, "image/png"));

  ls_document_select_switch (f->document, 1);
  press_keys ("ctrl+v");
  ls_test_wait_until (ls_document_get_page (f->document) != NULL);
  assert_ink (get_drawing (f), 2, 12, 7, 2, 1);
  press_keys ("Down r");
  assert_ink (get_drawing (f), 2, 12, 8, 1, 2);
  press_keys ("Delete");
  g_assert_true (ls_image_is_blank (get_drawing (f)));
}

/* As another program offers it: the bytes of a PNG, here of a block on a clear ground. */
static void
paste_png (Fixture *f, LsPoint size, LsRect block)
{
  g_autoptr (GdkPixbuf) picture = gdk_pixbuf_new (GDK_COLORSPACE_RGB, TRUE, 8, size.x, size.y);
  g_autoptr (GdkPixbuf) part =
      gdk_pixbuf_new_subpixbuf (picture, block.x, block.y, block.width, block.height);
  g_autoptr (GdkTexture) texture = NULL;
  g_autoptr (GBytes) png = NULL;
  g_autoptr (GdkContentProvider) content = NULL;

  gdk_pixbuf_fill (picture, 0x00000000);
  gdk_pixbuf_fill (part, 0x000000ff);
  texture = gdk_texture_new_for_pixbuf (picture);
  png = gdk_texture_save_to_png_bytes (texture);
  content = gdk_content_provider_new_for_bytes ("image/png", png);
  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (f->window)), content);

  gtk_widget_grab_focus (GTK_WIDGET (get_canvas (f)));
  press_keys ("ctrl+v");
}

static void
test_foreign_paste (Fixture *f, gconstpointer id)
{
  GtkWidget *dialog;

  paste_png (f, (LsPoint){ 10, 10 }, (LsRect){ 2, 3, 4, 5 });
  ls_test_wait_until (ls_document_get_page (f->document) != NULL);
  assert_ink (get_drawing (f), 20, 15, 10, 4, 5);

  press_keys ("n");
  paste_png (f, (LsPoint){ 360, 240 }, (LsRect){ 10, 20, 100, 50 });
  ls_test_wait_until (!ls_image_is_blank (get_drawing (f)));
  assert_ink (get_drawing (f), 50, 1, 2, 10, 5);

  /* With one frame, a large picture goes to the dialog that fits it. */
  press_keys ("shift+Delete");
  paste_png (f, (LsPoint){ 100, 100 }, (LsRect){ 0, 0, 50, 50 });
  ls_test_wait_until ((dialog = find_dialog (f)) != NULL);
  gtk_window_destroy (GTK_WINDOW (dialog));
  assert_ink (get_drawing (f), 20, 15, 10, 4, 5);
}

static void
test_colour (Fixture *f, gconstpointer id)
{
  click_pixel (f, 10, 10);
  ls_test_click (ls_test_await ("Recent colour #ff0000"));
  click_pixel (f, 11, 10);
  point_at (f, 10, 10);
  press_keys ("i");
  ls_test_input ("click", "1");
  press_keys ("b");
  click_pixel (f, 12, 10);
  g_assert_cmphex (ls_image_get_pixel (get_drawing (f), 11, 10), ==, 0xff0000);
  g_assert_cmphex (ls_image_get_pixel (get_drawing (f), 12, 10), ==, 0xffffff);

  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (ls_test_await ("Drawing Colour")),
                              &(GdkRGBA){ 0.2F, 0.4F, 0.6F, 1 });
  click_pixel (f, 13, 10);
  g_assert_cmphex (ls_image_get_pixel (get_drawing (f), 13, 10), ==, 0x336699);
  g_assert_nonnull (ls_test_find (f->window, "Recent colour #336699"));
}

static void
test_two_sizes (Fixture *f, gconstpointer id)
{
  graphene_point_t from, to;
  LsRect ink;

  click_pixel (f, 10, 10);
  press_keys ("shift+u");
  point_at (f, 10, 10);
  ls_test_input ("mousedown", "1");
  ls_test_input ("keydown", "shift");
  point_at (f, 30, 39);
  ls_test_input ("mouseup", "1");
  ls_test_input ("keyup", "shift");
  ink = ls_draw_get_ink_bounds (get_drawing (f));
  g_assert_cmpint (ink.width, ==, 40);
  g_assert_cmpint (ink.height, ==, 30);
  from = ls_canvas_locate (get_canvas (f), (LsPoint){ 10, 10 });
  to = ls_canvas_locate (get_canvas (f), (LsPoint){ 50, 40 });
  g_assert_cmpfloat_with_epsilon (to.x - from.x, to.y - from.y, 0.01);
  ls_test_photograph ("tall-pixels");

  ls_screen_set_page (ls_project_get_start (f->project), 1, ls_document_get_page (f->document));
  ls_document_select_switch (f->document, 1);
  ink = ls_draw_get_ink_bounds (get_drawing (f));
  g_assert_cmpint (ls_image_get_width (get_drawing (f)), ==, 64);
  g_assert_cmpint (ink.width, ==, ink.height);
}

static void
test_lit_ink (Fixture *f, gconstpointer id)
{
  click_pixel (f, 3, 4);
  g_assert_cmphex (ls_image_get_pixel (ls_canvas_get_picture (get_canvas (f)), 3, 4), >, 0xe00000);
  g_assert_cmphex (ls_image_get_pixel (ls_canvas_get_picture (get_canvas (f)), 0, 0), ==, 0);
  press_keys ("ctrl+c");
  click_pixel (f, 9, 9);
  press_keys ("ctrl+v");
  ls_test_wait_until (count_ink (get_drawing (f)) != 2);
  assert_ink (get_drawing (f), 1, 3, 4, 1, 1);
}

void
add_drawing_tests (void)
{
  add_editor_test ("/drawing/a-circle-is-round-on-both-sizes", "is-eng-kit-7-fs", test_two_sizes);
  add_editor_test ("/drawing/ink-is-lit-on-the-rocker", "is-eng-kit-8-r", test_lit_ink);
  add_editor_test ("/drawing/a-stroke-has-no-gaps-and-is-one-step", "is-c1603", test_stroke);
  add_editor_test ("/drawing/interrupting-a-stroke-does-no-harm", "is-c1603", test_interruptions);
  add_editor_test ("/drawing/shapes-fill-flips-and-mirror", "is-c3201", test_tools);
  add_editor_test ("/drawing/zoom-keeps-the-pointer-on-its-pixel", "is-c1603", test_zoom);
  add_editor_test ("/drawing/the-keyboard-draws", "is-c1603", test_keyboard);
  add_editor_test ("/drawing/a-selection-moves-and-goes-by-clipboard", "is-c1603", test_selection);
  add_editor_test ("/drawing/a-png-from-elsewhere-pastes", "is-c1603", test_foreign_paste);
  add_editor_test ("/drawing/colours-are-chosen-picked-and-remembered", "is-dev-kit-7",
                   test_colour);
}
