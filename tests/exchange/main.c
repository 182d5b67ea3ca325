#include "exchange/exchange-support.h"

int
main (int argc, char **argv)
{
  ls_test_init (&argc, &argv);
  add_fit_tests ();
  add_picture_tests ();
  add_folder_tests ();
  add_command_tests ();
  add_workbook_tests ();
  add_table_tests ();
  add_list_tests ();
  add_limit_tests ();
  add_nkk_layout_tests ();
  add_export_tests ();
  return g_test_run ();
}
