#include "analysis/suites.h"

int
main (int argc, char **argv)
{
  ls_test_init (&argc, &argv);
  add_check_tests ();
  add_proof_tests ();
  add_graph_tests ();
  add_layout_tests ();
  add_simulation_tests ();
  add_command_tests ();
  return g_test_run ();
}
