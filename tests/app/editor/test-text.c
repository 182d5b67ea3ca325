#include "test-editor.h"

#include "app/editor/ls-text-editor.h"
#include "raster/paint/ls-lettering.h"

static const LsText *
get_text (Fixture *f)
{
  return ls_page_get_text (ls_document_get_page (f->document));
}

static LsImage *
get_legend (Fixture *f)
{
  return ls_page_get_frame (ls_document_get_page (f->document), 0);
}

static GtkWidget *
get_text_editor (Fixture *f)
{
  return ls_test_find_type (f->window, LS_TYPE_TEXT_EDITOR);
}

static void
type (const char *words)
{
  ls_test_click (ls_test_await ("legend-text"));
  ls_test_input ("type", words);
}

static void
test_typing (Fixture *f, gconstpointer id)
{
  LsRect ink;

  type ("MUTE");
  ink = ls_draw_get_ink_bounds (get_legend (f));
  g_assert_cmpstr (ls_page_get_name (ls_document_get_page (f->document)), ==, "MUTE");
  g_assert_cmpint (ink.y, ==, 7);
  g_assert_cmpint (ink.height, ==, 10);
  g_assert_true (ls_image_is_blank (get_drawing (f)));

  /* These are the editor's keys only while it has the focus. */
  click_pixel (f, 0, 0);
  type ("!");
  press_keys ("BackSpace Return b e n d");
  press_keys ("ctrl+b");
  g_assert_cmpstr (get_text (f)->string, ==, "MUTE\nbend");
  g_assert_cmphex (get_text (f)->inverse_lines, ==, 1 << 1);
  g_assert_cmphex (ls_image_get_pixel (get_legend (f), 0, 0), ==, LS_COLOR_BLACK);

  while (ls_history_get_undo_label (f->history) != NULL)
    undo (f);
  g_assert_null (ls_document_get_page (f->document));
  g_assert_cmpint (gtk_text_buffer_get_char_count (
                       gtk_text_view_get_buffer (GTK_TEXT_VIEW (ls_test_await ("legend-text")))),
                   ==, 0);
}

static void
test_burst (Fixture *f, gconstpointer id)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (ls_test_await ("legend-text")));

  ls_text_editor_start_typing (get_text_editor (f), "O");
  gtk_text_buffer_insert_at_cursor (buffer, "N", 1);
  ls_document_select_switch (f->document, 1);
  ls_text_editor_start_typing (get_text_editor (f), "X");
  ls_history_undo (f->history);
  ls_document_select_switch (f->document, 0);
  g_assert_cmpstr (get_text (f)->string, ==, "ON");
  ls_history_undo (f->history);
  g_assert_null (ls_document_get_page (f->document));
}

static void
test_style (Fixture *f, gconstpointer id)
{
  LsPage *pages[2];

  /* A font that is chosen before typing waits for the text. */
  ls_test_click (ls_test_await ("font_button"));
  ls_test_click (ls_test_await ("Small"));
  g_assert_null (ls_document_get_page (f->document));
  type ("123456789012");
  g_assert_cmpstr (get_text (f)->font, ==, "small");
  ls_test_await ("The text does not fit. Shorten it or choose a smaller font.");
  ls_text_editor_start_typing (get_text_editor (f), "א");
  ls_test_await ("The font lacks these characters: א");

  pages[0] = ls_document_get_page (f->document);
  ls_document_select_switch (f->document, 1);
  ls_text_editor_start_typing (get_text_editor (f), "B");
  pages[1] = ls_document_get_page (f->document);
  ls_document_select_pages (f->document, pages, 2);
  ls_test_click (ls_test_await ("Align Left"));
  for (int i = 0; i < 2; i++)
    g_assert_cmpint (ls_draw_get_ink_bounds (ls_page_get_frame (pages[i], 0)).x, ==, 0);
  g_assert_cmpstr (ls_page_get_text (pages[1])->string, ==, "B");
  g_assert_null (ls_page_get_text (pages[1])->font);
}

static void
test_icon_and_bar (Fixture *f, gconstpointer id)
{
  ls_test_click (ls_test_await ("Icon"));
  ls_test_click (ls_test_await ("Speaker"));
  g_assert_cmpstr (get_text (f)->icon, ==, "speaker");
  g_assert_cmpint (ls_draw_get_ink_bounds (get_legend (f)).height, ==, 22);

  ls_test_click (ls_test_await ("Bar Graph"));
  ls_test_click (ls_test_await ("75%"));
  g_assert_cmpint (get_text (f)->bar, ==, 75);
  g_assert_cmpint (ls_draw_get_ink_bounds (get_legend (f)).width, ==, 36);
}

static void
test_other_fonts (Fixture *f, gconstpointer id)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "tests", "formats", "fuzz", "seeds",
                                                 "bdf", "seed.bdf", NULL);
  g_autofree char *broken = ls_test_write ("broken.bdf", "STARTFONT 2.1\n");
  g_autofree char *unfinished = ls_test_write (
      "unfinished.bdf",
      "STARTFONT 2.1\nCHARS 2\nSTARTCHAR H\nENCODING 72\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n");

  ls_text_editor_start_typing (get_text_editor (f), "H");
  gtk_widget_activate_action (get_text_editor (f), "text.import-font-file", "^ay", path);
  ls_test_wait_until (get_text (f)->font != NULL);
  g_assert_cmpstr (get_text (f)->font, ==, "bdf:seed");
  assert_ink (get_legend (f), 7, 16, 10, 3, 3);
  ls_history_undo (f->history);

  gtk_widget_activate_action (get_text_editor (f), "text.import-font-file", "^ay", unfinished);
  ls_test_await ("The font ends after 1 of the 2 glyphs that it announces.");
  g_assert_cmpstr (get_text (f)->font, ==, "bdf:unfinished");
  ls_history_undo (f->history);

  gtk_widget_activate_action (get_text_editor (f), "text.import-font-file", "^ay", broken);
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (ls_test_await ("Could Not Read the Font"))));
  g_assert_cmpuint (ls_list_get_length (ls_project_get_typefaces (f->project)), ==, 0);

  gtk_widget_activate_action (get_text_editor (f), "text.system-font", NULL);
  gtk_editable_set_text (GTK_EDITABLE (ls_test_await ("font_search")), "monospace");
  ls_test_click (ls_test_await ("Monospace"));
  ls_test_click (ls_test_await ("bold"));
  ls_test_click (ls_test_await ("_Select"));
  g_assert_cmpstr (get_text (f)->font, ==, "system:Monospace Bold");
  g_assert_false (get_text (f)->overflows);
}

static void
test_invert (Fixture *f, gconstpointer id)
{
  int ink;

  ls_text_editor_start_typing (get_text_editor (f), "GO");
  click_pixel (f, 0, 0);
  press_keys ("shift+v");
  assert_ink (get_drawing (f), 1, 0, 23, 1, 1);
  g_assert_cmpstr (get_text (f)->string, ==, "GO");

  ink = count_ink (get_legend (f));
  press_keys ("shift+i");
  ls_test_await ("The text is now part of the drawing");
  g_assert_cmpint (count_ink (get_legend (f)), ==, 36 * 24 - ink);
  undo (f);
  g_assert_cmpstr (get_text (f)->string, ==, "GO");
  assert_ink (get_drawing (f), 1, 0, 23, 1, 1);
}

static void
test_smooth (Fixture *f, gconstpointer id)
{
  type ("Mute");
  g_assert_nonnull (get_text (f)->coverage);
  g_assert_cmphex (ls_image_get_pixel (get_legend (f), 0, 0), ==, LS_LETTERING_BACKGROUND);
  g_assert_true (ls_image_is_blank (get_drawing (f)));

  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (ls_test_await ("background_button")),
                              &(GdkRGBA){ 1, 1, 0, 1 });
  g_assert_cmphex (ls_image_get_pixel (get_legend (f), 0, 0), ==, 0xffff00);
  g_assert_cmphex (get_text (f)->color, ==, LS_COLOR_BLACK);

  ls_test_click (ls_test_await ("Smooth"));
  g_assert_null (get_text (f)->coverage);
  gtk_widget_activate_action (get_text_editor (f), "text.font", "s", "5x7");
  ls_test_click (ls_test_await ("Smooth"));
  g_assert_nonnull (get_text (f)->coverage);

  gtk_widget_activate_action (get_text_editor (f), "text.font", "s", "system:Sans 7px");
  ls_test_await (
      "The text is too small to read. Shorten it, remove its icon or choose another font.");
}

void
add_text_tests (void)
{
  add_editor_test ("/text/typing-on-an-empty-switch-makes-a-legend", "is-c1603", test_typing);
  add_editor_test ("/text/a-burst-is-one-step-on-one-page", "is-c1603", test_burst);
  add_editor_test ("/text/style-warnings-and-several-pages", "is-c1603", test_style);
  add_editor_test ("/text/an-icon-and-a-bar-are-a-click-each", "is-c1603", test_icon_and_bar);
  add_editor_test ("/text/bdf-and-system-fonts-are-chosen-or-refused", "is-c1603",
                   test_other_fonts);
  add_editor_test ("/text/inverting-does-not-hide-the-text", "is-c1603", test_invert);
  add_editor_test ("/text/a-colour-key-is-smooth-on-a-background", "is-dev-kit-7", test_smooth);
}
