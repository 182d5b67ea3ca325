#include "base/ls-path.h"

#include <glib/gstdio.h>
#include <stdlib.h>

#define MAX_LINK_DEPTH 40

/* NULL where there is no such file. */
static char *
dup_real_path (const char *path)
{
#ifdef G_OS_UNIX
  return realpath (path, NULL);
#else
  return g_file_test (path, G_FILE_TEST_EXISTS) ? g_canonicalize_filename (path, NULL) : NULL;
#endif
}

/* What follows the last `..`, or NULL where there is none. */
static const char *
skip_parents (const char *path)
{
  const char *rest = NULL;

  for (const char *at = path; (at = strstr (at, G_DIR_SEPARATOR_S "..")) != NULL; at++)
    if (at[3] == '\0' || G_IS_DIR_SEPARATOR (at[3]))
      rest = at + 3;
  return rest;
}

char *
ls_path_make_absolute (const char *path)
{
  g_autofree char *current = g_get_current_dir ();
  g_autofree char *whole =
      g_path_is_absolute (path) ? g_strdup (path) : g_build_filename (current, path, NULL);
  const char *rest = skip_parents (whole);

  if (rest != NULL)
    {
      g_autofree char *head = g_strndup (whole, rest - whole);
      g_autofree char *real = dup_real_path (head);
      g_autofree char *joined = real != NULL ? g_build_filename (real, rest, NULL) : NULL;

      return joined != NULL ? g_canonicalize_filename (joined, NULL) : g_steal_pointer (&whole);
    }
  return g_canonicalize_filename (whole, NULL);
}

char *
ls_path_resolve (const char *path)
{
  char *at = ls_path_make_absolute (path);

  for (int depth = 0; depth < MAX_LINK_DEPTH; depth++)
    {
      g_autofree char *spelt = g_path_get_dirname (at);
      g_autofree char *folder = dup_real_path (spelt);
      g_autofree char *name = g_path_get_basename (at);
      g_autofree char *target = g_file_read_link (at, NULL);
      g_autofree char *next = NULL;

      if (folder == NULL)
        break;
      next = target != NULL && g_path_is_absolute (target)
                 ? g_strdup (target)
                 : g_build_filename (folder, target != NULL ? target : name, NULL);
      g_free (at);
      at = ls_path_make_absolute (next);
      if (target == NULL)
        break;
    }
  return at;
}

gboolean
ls_path_is_same_file (const char *a, const char *b)
{
  g_autofree char *first = ls_path_resolve (a);
  g_autofree char *second = ls_path_resolve (b);
  GStatBuf one, other;

  /* Windows numbers no files. */
  return g_str_equal (first, second)
         || (g_stat (a, &one) == 0 && g_stat (b, &other) == 0 && one.st_ino != 0
             && one.st_ino == other.st_ino && one.st_dev == other.st_dev);
}
