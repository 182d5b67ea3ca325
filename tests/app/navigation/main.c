#include "app/navigation/suites.h"

Fixture
fixture_open (LsProject *project, const char *view)
{
  Fixture fixture = { project, ls_test_window_open (project) };

  fixture.document = ls_window_get_document (fixture.window);
  ls_window_show_view (fixture.window, view);
  ls_test_settle ();
  fixture.pane = LS_GRAPH_PANE (ls_test_find_type (fixture.window, LS_TYPE_GRAPH_PANE));
  fixture.canvas = ls_graph_pane_get_canvas (fixture.pane);
  fixture_settle (&fixture);
  return fixture;
}

void
fixture_close (Fixture *fixture)
{
  ls_test_window_close (fixture->window);
  g_object_unref (fixture->project);
}

void
fixture_settle (Fixture *fixture)
{
  ls_test_settle ();
  ls_test_wait_until (ls_document_is_compiled (fixture->document)
                      && ls_graph_pane_is_settled (fixture->pane));
  ls_test_settle ();
}

const char *
fixture_get_title (Fixture *fixture, guint node)
{
  if (node == LS_GRAPH_NONE)
    return NULL;
  return ls_graph_get_node (ls_graph_canvas_get_graph (fixture->canvas), node)->title;
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  add_navigation_view_tests ();
  add_simulate_view_tests ();
  add_value_field_tests ();
  return ls_test_run ();
}
