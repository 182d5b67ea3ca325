#include "app/navigation/suites.h"
#include "app/simulate/ls-simulate-view.h"
#include "app/simulate/ls-value-fields.h"
#include "edit/ls-bulk.h"

#define TANK "'values': {'level': '%s', 'state': 'Idle'}, 'bar_value': 'level', 'bar_range': [0, 8]"

static LsProject *
new_tank (const char *level)
{
  g_autofree char *json = g_strdup_printf (
      "{'format': 1, 'controller': 'is-c32g1', 'switches': 2, 'start': 'S', 'screens': [{'name': "
      "'S', 'pages': ['Tank', 'Pump']}], 'pages': [{'name': 'Tank', 'text': {'string': '{level} "
      "m', "
      "'font': '7x10', " TANK "}}, {'name': 'Pump', 'text': {'string': 'Pump\\n{state}', 'values': "
      "{'state': 'Idle'}}}]}",
      level);

  return ls_test_project (json);
}

/* Whether the first switch looks as a page with that sample does. */
static gboolean
shows_level (Fixture *f, const char *level)
{
  g_autoptr (LsProject) wanted = new_tank (level);
  LsPlayer *player = ls_simulate_view_get_player (
      LS_SIMULATE_VIEW (ls_test_find_type (f->window, LS_TYPE_SIMULATE_VIEW)));
  LsFace face = ls_value_fields_get_face (
      LS_VALUE_FIELDS (ls_test_find_type (f->window, LS_TYPE_VALUE_FIELDS)),
      ls_simulation_get_emulator (ls_player_get_simulation (player)), 0);

  return ls_image_equal (face.image,
                         ls_page_get_frame (ls_list_get (ls_project_get_pages (wanted), 0), 0));
}

static void
test_fields (void)
{
  g_auto (Fixture) f = fixture_open (new_tank ("2.5"), "simulate");
  GtkWidget *field = ls_test_await ("value-field");
  LsList *pages = ls_project_get_pages (f.project);

  gtk_widget_grab_focus (field);
  ls_test_input ("type", "1.4");
  g_assert_true (shows_level (&f, "1.4"));
  ls_test_input ("type", "x");
  g_assert_true (gtk_widget_has_css_class (field, "error"));
  g_assert_true (shows_level (&f, "1.4"));
  gtk_range_set_value (GTK_RANGE (ls_test_await ("value-slider")), 7.04);
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (field)), ==, "7.0");
  ls_test_photograph ("value-fields");

  ls_bulk_retype (f.project, ls_list_get (pages, 1), "Pump");
  fixture_settle (&f);
  g_assert_true (shows_level (&f, "7.0"));
  ls_test_click (ls_test_await ("Show the Samples Again"));
  g_assert_true (shows_level (&f, "2.5"));

  ls_page_set_text (ls_list_get (pages, 0), NULL);
  ls_test_wait_until (ls_test_find_type (f.window, LS_TYPE_VALUE_FIELDS) == NULL);
}

void
add_value_field_tests (void)
{
  g_test_add_func ("/simulate/values-have-fields", test_fields);
}
