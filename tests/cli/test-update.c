#include "formats/project/ls-project-file.h"
#include "support/file-fixture.h"

/* As a script might write it, with no addresses. */
static const char panel[] =
    "{\"format\": 1, \"controller\": \"is-c1603\", \"switches\": 1, \"start\": \"S\", "
    "\"screens\": [{\"name\": \"S\", \"pages\": [\"P\"]}], "
    "\"pages\": [{\"name\": \"P\", \"text\": {\"string\": \"Stop\"}}]}";

static void
test_an_unedited_list_leaves_the_file_alone (void)
{
  g_autofree char *path = ls_test_write ("a.panel", panel);
  g_autofree char *list = ls_test_path ("a.xlsx"), *other = ls_test_path ("b.panel");
  g_auto (LsTestRun) exported = ls_test_cli ("export", path, "--format", "list", "-o", list, NULL);
  g_auto (LsTestRun) in_place = ls_test_cli ("update", path, list, NULL);
  g_auto (LsTestRun) copied = ls_test_cli ("update", path, list, "-o", other, NULL);

  g_assert_cmpint (exported.status | in_place.status | copied.status, ==, 0);
  g_assert_cmpstr (in_place.err, ==, "The list changes nothing.\n");
  assert_file ("a.panel", panel);
  assert_file ("b.panel", panel);
}

static void
test_writes_only_when_it_is_no_dry_run (void)
{
  g_autofree char *path = ls_test_write ("a.panel", panel), *saved = NULL;
  g_autofree char *list = ls_test_write ("de.csv", "Screen,Text\nS,Halt\n");
  g_auto (LsTestRun) dry = ls_test_cli ("update", path, list, "--dry-run", NULL);
  g_auto (LsTestRun) misused = ls_test_cli ("update", path, list, "-o", list, NULL);

  g_assert_cmpstr (dry.out, ==, "“P” (S, switch 1): the text “Stop” becomes “Halt”\n");
  g_assert_cmpint (misused.status, ==, 2);
  assert_file ("a.panel", panel);

  g_auto (LsTestRun) real = ls_test_cli ("update", path, list, NULL);
  g_assert_cmpint (real.status, ==, 0);
  g_assert_cmpstr (real.out, ==, dry.out);
  saved = dup_file ("a.panel");
  ls_assert_contains (saved, "\"Halt\"");
  assert_file ("a.panel.~1~", panel);
}

LS_TESTS
{
  g_test_add_func ("/update/an-unedited-list-leaves-the-file-alone",
                   test_an_unedited_list_leaves_the_file_alone);
  g_test_add_func ("/update/writes-only-when-it-is-no-dry-run",
                   test_writes_only_when_it_is_no_dry_run);
}
