#include "support/ls-test.h"

int
main (int argc, char **argv)
{
  ls_test_init (&argc, &argv);
  return ls_test_run ();
}
