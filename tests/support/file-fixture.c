#include "support/file-fixture.h"

#include <unistd.h>

void
put_file (const char *name, const char *text)
{
  g_free (ls_test_write (name, text));
}

void
put_link (const char *name, const char *target)
{
  g_autofree char *path = ls_test_path (name);

  g_assert_no_errno (symlink (target, path));
}

char *
dup_file (const char *name)
{
  g_autofree char *path = ls_test_path (name);
  g_autoptr (GError) error = NULL;
  char *text = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return text;
}

void
assert_file (const char *name, const char *expected)
{
  g_autofree char *text = dup_file (name);

  g_assert_cmpstr (text, ==, expected);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

char *
list_folder (const char *name)
{
  g_autofree char *path = ls_test_path (name);
  g_autoptr (GDir) dir = g_dir_open (path, 0, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (const char *entry; (entry = g_dir_read_name (dir)) != NULL;)
    g_ptr_array_add (names, g_strdup (entry));
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return g_strjoinv (" ", (char **) names->pdata);
}

void
assert_folder (const char *name, const char *expected)
{
  g_autofree char *names = list_folder (name);

  g_assert_cmpstr (names, ==, expected);
}
