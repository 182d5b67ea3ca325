#include "edit/ls-bulk.h"
#include "edit/ls-clipping.h"
#include "edit/ls-convert.h"
#include "edit/ls-edit.h"
#include "edit/ls-series.h"
#include "edit/ls-upkeep.h"
#include "edit/ls-value-edit.h"
#include "model/ls-template.h"
#include "raster/paint/ls-lettering.h"
#include "support/ls-test.h"

static LsProject *
new_project (void)
{
  return ls_test_project (
      "{'format': 1, 'controller': 'is-c3201', 'switches': 4, 'start': 'S',"
      " 'screens': [{'name': 'S', 'pages': ['A', 'B']}], 'pages': [{'name': 'A', 'text': {'string':"
      " '{temp} C', 'values': {'temp': '20.5'}, 'bar_value': 'temp', 'bar_range': [0, 41]}},"
      " {'name': 'B', 'text': '{temp}'}]}");
}

static LsPage *
get_page (LsProject *project, guint sw)
{
  return ls_screen_get_page (ls_project_get_start (project), sw);
}

static void
assert_says (LsPage *page, const char *words, int bar)
{
  g_autofree char *expanded = ls_template_expand (ls_page_get_text (page), NULL);

  g_assert_cmpstr (expanded, ==, words);
  g_assert_cmpint (ls_page_get_text (page)->bar, ==, bar);
}

static void
test_typed_name_takes_known_sample (void)
{
  g_autoptr (LsProject) project = new_project ();
  g_autoptr (LsSeries) series = ls_series_parse ("{1..2}: {temp} {x}", 2);

  /* Braces that were plain text before stay so. */
  ls_bulk_retype (project, get_page (project, 1), "{temp}!");
  assert_says (get_page (project, 1), "{temp}!", LS_TEXT_NO_BAR);
  ls_bulk_retype (project, get_page (project, 1), "T");
  ls_series_fill (series, project, ls_project_get_start (project), 0x3, NULL);
  assert_says (get_page (project, 0), "1: 20.5 {x}", 50);
  assert_says (get_page (project, 1), "2: 20.5 {x}", LS_TEXT_NO_BAR);
}

static void
test_bar_and_its_value (void)
{
  g_autoptr (LsProject) project = new_project ();
  g_autoptr (LsText) text = ls_text_new ("{state}");
  g_autofree char *name = NULL;

  ls_value_edit_add (text, project, "state");
  g_assert_true (ls_value_edit_set_sample (text, "state", "idle", NULL));
  g_assert_false (ls_value_edit_follow (text, project, "state", NULL));
  g_assert_false (ls_value_edit_set_range (text, (LsBarRange){ 3, 3 }));
  g_assert_true (ls_value_edit_set_range (text, (LsBarRange){ 0.3, 0 }));
  text->bar = 10;
  name = ls_value_edit_suggest_bar_value (text, project);
  g_assert_true (ls_value_edit_follow (text, project, name, NULL));
  g_assert_cmpstr (ls_values_get (text->values, "level"), ==, "0.27");
  g_assert_false (ls_value_edit_set_sample (text, "level", "low", NULL));

  g_assert_true (ls_value_edit_follow (text, project, "flow", NULL));
  g_assert_null (ls_values_get (text->values, "level"));
  ls_value_edit_set_bar (text, 50);
  g_assert_cmpstr (ls_values_get (text->values, "flow"), ==, "0.15");
  ls_value_edit_remove (text, "flow");
  g_assert_null (ls_template_get_bar_value (text));
  g_assert_cmpint (text->bar, ==, 50);
}

static void
test_states_share_values (void)
{
  g_autoptr (LsProject) project = new_project ();
  LsHistory *history = ls_project_get_history (project);
  LsPage *off = get_page (project, 0), *on;
  g_autoptr (LsText) text = NULL;

  ls_upkeep_start (project);
  ls_history_set_recording (history, TRUE);
  on = ls_edit_make_toggle (project, ls_project_get_start (project), 0);
  assert_says (on, "20.5 C", 50);
  text = ls_text_copy (ls_page_get_text (off));
  ls_value_edit_set_sample (text, "temp", "41", NULL);
  ls_history_begin (history, "Change");
  ls_lettering_apply (project, off, text);
  ls_history_end (history);
  assert_says (on, "41 C", 100);
  ls_history_undo (history);
  assert_says (on, "20.5 C", 50);
}

static void
test_converting (void)
{
  g_autoptr (LsProject) project = new_project ();
  g_autoptr (LsProject) original = new_project ();
  g_autoptr (GPtrArray) losses = ls_findings_new ();
  g_autofree char *said = NULL;

  ls_convert (project, ls_controllers_find ("is-dev-kit-2", NULL), losses);
  g_assert_true (ls_template_is_live (ls_page_get_text (get_page (project, 0))));
  /* Its display is the same, but its font is its own. */
  g_assert_false (ls_image_equal (ls_page_get_frame (get_page (project, 0), 0),
                                  ls_page_get_frame (get_page (original, 0), 0)));

  ls_convert (project, ls_controllers_find ("is-c1603", NULL), losses);
  g_assert_cmpstr (ls_page_get_text (get_page (project, 0))->string, ==, "20.5 C");
  g_assert_false (ls_template_is_live (ls_page_get_text (get_page (project, 0))));
  said = ls_findings_to_string (losses);
  ls_assert_contains (said, "Live values are replaced by their samples: A");
}

static void
test_pasting (void)
{
  g_autoptr (LsProject) project = new_project ();
  g_autoptr (LsProject) other = ls_project_new (ls_controllers_find ("is-c32g1", NULL), 2);
  g_autoptr (LsProject) clipping =
      ls_clipping_new_for_screen (project, ls_project_get_start (project));
  g_auto (LsPasted) pasted =
      ls_clipping_paste (clipping, other, ls_project_get_start (other), LS_PASTE_WHERE_FREE);

  g_assert_true (ls_value_edit_are_alike (ls_page_get_text (ls_screen_get_page (pasted.screen, 0)),
                                          ls_page_get_text (get_page (project, 0))));
}

LS_TESTS
{
  g_test_add_func ("/values/typed-name-takes-known-sample", test_typed_name_takes_known_sample);
  g_test_add_func ("/values/bar-and-its-value", test_bar_and_its_value);
  g_test_add_func ("/values/states-share-values", test_states_share_values);
  g_test_add_func ("/values/converting", test_converting);
  g_test_add_func ("/values/pasting", test_pasting);
}
