/* The linter of the source tree, on small trees that each break one rule. */
#include "support/ls-test.h"

typedef struct
{
  const char *name;
  const char *path, *text;
  const char *complaint; /* NULL where the tree is sound */
} Case;

static const Case cases[] = {
  { "sound", "model/ls-a.h", "#include \"base/ls-b.h\"\nint ls_a_get (void);\n", NULL },
  { "wrong-way", "model/ls-a.c", "#include \"raster/ls-c.h\"\n", "model may not include" },
  { "between-programs", "cli/ls-a.c", "#include \"app/ls-c.h\"\n", "cli may not include" },
  { "private", "model/ls-a.c", "#include \"base/ls-b-private.h\"\n", "is private" },
  { "family", "transfer/ls-a.c", "#include \"controllers/c32/ls-c32.h\"\n", "only the table" },
  { "gtk", "cli/ls-a.c", "#include <gtk/gtk.h>\n", "only app" },
  { "prefix", "model/ls-a.h", "char *ls_b_dup (void);\n", "does not begin with ls_a" },
  { "type-twice", "model/ls-a.h", "typedef struct\n{\n} LsB;\n", "LsB stands twice" },
  { "file-twice", "model/ls-b.h", "", "ls-b.h stands twice" },
  { "no-layer", "misc/ls-a.c", "", "is no layer" },
};

static void
test_case (gconstpointer data)
{
  const Case *test = data;
  g_autofree char *top = ls_test_path ("."), *out = NULL;
  const char *argv[] = { g_test_get_filename (G_TEST_DIST, "scripts", "check_structure.py", NULL),
                         top, NULL };
  int status;

  g_free (ls_test_write ("base/ls-b.h", "typedef int LsB;\n"));
  g_free (ls_test_write (test->path, test->text));
  g_assert_true (
      g_spawn_sync (NULL, (char **) argv, NULL, 0, NULL, NULL, &out, NULL, &status, NULL));
  g_assert_cmpint (status != 0, ==, test->complaint != NULL);
  if (test->complaint != NULL)
    ls_assert_contains (out, test->complaint);
}

LS_TESTS
{
  for (const Case *test = cases; test < cases + G_N_ELEMENTS (cases); test++)
    {
      g_autofree char *path = g_strconcat ("/structure/", test->name, NULL);

      g_test_add_data_func (path, test, test_case);
    }
}
