#include "formats/export/ls-export.h"
#include "formats/import/ls-update.h"
#include "formats/project/ls-project-file.h"
#include "model/ls-template.h"
#include "support/ls-test.h"

#define TANK                                                                                       \
  "{'string': '{v} l', 'values': {'v': 20.0, 'spare': true}, 'bar_value': 'v', 'bar_range': "      \
  "[0.5, 40]}"

static char *
dup_file (const char *text)
{
  return g_strdelimit (
      g_strdup_printf ("{'format': 1, 'controller': 'is-c32g1', 'start': 'S', 'screens': [{'name': "
                       "'S', 'pages': ['A']}], 'pages': [{'name': 'A', 'text': %s}]}",
                       text),
      "'", '"');
}

static LsProject *
parse (const char *file, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (file, strlen (file));

  return ls_project_file_parse (bytes, error);
}

static LsProject *
new_project (const char *text)
{
  g_autofree char *file = dup_file (text);

  return ls_test_project (file);
}

static GString *
save (LsProject *project)
{
  g_autoptr (GBytes) bytes = ls_project_file_serialize (project);

  return g_string_new_len (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

static LsPage *
get_page (LsProject *project)
{
  return ls_list_get (ls_project_get_pages (project), 0);
}

static void
test_round_trip (void)
{
  g_autoptr (LsProject) project = new_project (TANK);
  g_autoptr (GString) first = save (project);
  g_autoptr (LsProject) again = parse (first->str, NULL);
  g_autoptr (GString) second = save (again);

  ls_assert_contains (first->str, "\"values\": { \"v\": \"20.0\", \"spare\": \"true\" }");
  ls_assert_contains (first->str, "\"bar_range\": [0.5, 40]");
  g_assert_cmpint (ls_page_get_text (get_page (again))->bar, ==, 49);
  g_assert_cmpstr (first->str, ==, second->str);
}

static void
test_edits_in_the_file_show (void)
{
  static const char *const edits[][2] = { { "20.0", "20.2" }, { "0.5, 40", "0.5, 80" } };

  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autoptr (LsProject) project = new_project (TANK);
      g_autoptr (GString) saved = save (project);
      g_autoptr (GString) text = g_string_new (TANK);
      g_autoptr (LsProject) edited = NULL;
      g_autoptr (LsProject) wanted = NULL;

      g_string_replace (saved, edits[i][0], edits[i][1], 1);
      g_string_replace (text, edits[i][0], edits[i][1], 1);
      edited = parse (saved->str, NULL);
      wanted = new_project (text->str);
      g_assert_false (ls_image_equal (ls_page_get_frame (get_page (edited), 0),
                                      ls_page_get_frame (get_page (project), 0)));
      g_assert_true (ls_image_equal (ls_page_get_frame (get_page (edited), 0),
                                     ls_page_get_frame (get_page (wanted), 0)));
    }
}

static void
test_own_keys_are_kept (void)
{
  static const char *const texts[] = {
    "{'string': '{v}', 'values': ['mine'], 'bar_value': 'v'}",
    "{'string': '{v}', 'values': {'other': ['mine']}, 'bar_range': 7}",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (LsProject) project = new_project (texts[i]);
      g_autoptr (GString) saved = save (project);

      g_assert_false (ls_template_is_live (ls_page_get_text (get_page (project))));
      ls_assert_contains (saved->str, "\"mine\"");
      ls_assert_contains (saved->str, i == 0 ? "\"bar_value\": \"v\"" : "\"bar_range\": 7");
    }
}

static void
test_errors_name_the_place (void)
{
  static const char *const cases[][2] = {
    { "{'string': '{v}', 'values': {'v': null}}", "text.values.v: Expected a sample" },
    { "{'string': '{v}', 'values': {'v': 1, 'a,b': 2}}", "text.values.a,b: A value’s name" },
    { "{'values': {'v': 'full'}, 'bar_value': 'v'}", "text.bar_value: The bar graph follows" },
    { "{'values': {'v': 1}, 'bar_value': 'w'}", "text.bar_value: The bar graph follows “w”" },
    { "{'values': {'v': 1}, 'bar_value': 'v', 'bar_range': [2, 2]}",
      "text.bar_range: Expected two" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *file = dup_file (cases[i][0]);
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (file, &error));
      ls_assert_contains (error->message, cases[i][1]);
    }
}

static char *
dup_export_warnings (LsProject *project, const char *format, const char *path)
{
  g_autoptr (GPtrArray) warnings = ls_findings_new ();

  g_assert_true (ls_export (ls_export_format_find (format, NULL),
                            &(LsExportRequest){ project, "T", path }, warnings, NULL));
  return ls_findings_to_string (warnings);
}

static void
test_list_names_what_is_lost (void)
{
  g_autoptr (LsProject) project = new_project ("{'string': '{v} l', 'values': {'v': 1}}");
  g_autofree char *path = ls_test_path ("keys.csv");
  g_autofree char *said = dup_export_warnings (project, "list", path);
  static const char *const texts[] = { "{v} Liter", "{V} Liter" };

  ls_assert_contains (said, "only the names of live values");
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autofree char *list = g_strdup_printf ("Screen,Switch,Text,Page ID\nS,1,%s,A\n", texts[i]);
      g_autoptr (GPtrArray) warnings = ls_findings_new ();

      g_free (ls_test_write ("keys.csv", list));
      g_ptr_array_unref (ls_update (project, &(LsUpdateRequest){ path }, warnings, NULL, NULL));
      g_free (said);
      said = ls_findings_to_string (warnings);
      g_assert_cmpint (ls_template_is_live (ls_page_get_text (get_page (project))), ==, i == 0);
      g_assert_cmpint (strstr (said, "lose a live value") != NULL, ==, i == 1);
    }
}

static void
test_other_exports (void)
{
  g_autoptr (LsProject) project = new_project (TANK);
  g_autofree char *folder = ls_test_path ("nkk"), *path = ls_test_path ("map.json"), *map = NULL;
  g_autofree char *said = dup_export_warnings (project, "nkk", folder);

  ls_assert_contains (said, "show only their samples: A");
  g_free (dup_export_warnings (project, "json", path));
  g_assert_true (g_file_get_contents (path, &map, NULL, NULL));
  ls_assert_contains (map, "\"values\": [\"v\"]");
}

LS_TESTS
{
  g_test_add_func ("/values/other-exports", test_other_exports);
  g_test_add_func ("/values/round-trip", test_round_trip);
  g_test_add_func ("/values/edits-in-the-file-show", test_edits_in_the_file_show);
  g_test_add_func ("/values/own-keys-are-kept", test_own_keys_are_kept);
  g_test_add_func ("/values/errors-name-the-place", test_errors_name_the_place);
  g_test_add_func ("/values/list-names-what-is-lost", test_list_names_what_is_lost);
}
