#include "test-editor.h"

#include "model/ls-template.h"

static const LsText *
get_text (Fixture *f)
{
  return ls_page_get_text (ls_document_get_page (f->document));
}

static void
retype (const char *field, const char *words)
{
  gtk_widget_grab_focus (ls_test_await (field));
  ls_test_input ("type", words);
}

static void
test_sample (Fixture *f, gconstpointer id)
{
  ls_test_click (ls_test_await ("legend-text"));
  ls_test_input ("type", "{temp} C");
  g_assert_false (ls_template_is_live (get_text (f)));
  ls_test_photograph ("value-offer");
  ls_test_click (ls_test_await ("Make “temp” a Live Value"));
  g_assert_null (ls_test_find (f->window, "value-offer"));
  g_assert_cmpstr (ls_page_get_name (ls_document_get_page (f->document)), ==, "temp C");

  ls_test_input ("type", "21.5");
  g_assert_cmpstr (ls_values_get (get_text (f)->values, "temp"), ==, "21.5");
  ls_test_photograph ("value-sample");
  press_keys ("ctrl+z");
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (ls_test_await ("value-sample"))), ==, "50");

  ls_test_click (ls_test_await ("Remove the Live Value “temp”"));
  g_assert_false (ls_template_is_live (get_text (f)));
  undo (f);
  g_assert_true (ls_template_is_live (get_text (f)));
  undo (f);
  ls_test_await ("value-offer");
  g_assert_null (ls_test_find (f->window, "value-sample"));
}

static void
test_bar (Fixture *f, gconstpointer id)
{
  ls_test_click (ls_test_await ("bar_button"));
  ls_test_click (ls_test_await ("bar-follows"));
  g_assert_cmpstr (ls_template_get_bar_value (get_text (f)), ==, "level");
  retype ("bar-value", "flow");
  retype ("bar-full", "200");
  g_assert_cmpuint (ls_values_count (get_text (f)->values), ==, 1);
  g_assert_cmpstr (ls_values_get (get_text (f)->values, "flow"), ==, "50");
  g_assert_cmpint (get_text (f)->bar, ==, 25);
  ls_test_photograph ("value-bar");
  press_keys ("Escape");

  retype ("value-sample", "x");
  g_assert_true (gtk_widget_has_css_class (ls_test_await ("value-sample"), "error"));
  g_assert_cmpstr (ls_values_get (get_text (f)->values, "flow"), ==, "50");
  ls_test_click (ls_test_await ("legend-text"));
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (ls_test_await ("value-sample"))), ==, "50");
}

void
add_value_tests (void)
{
  add_editor_test ("/values/braces-become-a-value-in-one-click", "is-c32g1", test_sample);
  add_editor_test ("/values/a-bar-follows-a-value", "is-c32g1", test_bar);
}
