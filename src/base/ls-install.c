#include "base/ls-install.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "base/install-paths.h"

/* A path in the build folder that the program lies in, or else beside the program in a tree that
 * was moved after installing, or else where the build was told to install it. */
static char *
locate (const char *in_build, const char *in_prefix, const char *installed)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname (program) : NULL;
  g_autofree char *beside = NULL;

  if (folder == NULL || g_str_equal (folder, LS_BIN_DIR))
    return g_strdup (installed);
  for (const char *const *up = (const char *const[]){ "..", "../..", NULL }; *up != NULL; up++)
    {
      g_autofree char *root = g_canonicalize_filename (*up, folder);
      g_autofree char *marker = g_build_filename (root, "meson-info", NULL);

      if (g_file_test (marker, G_FILE_TEST_IS_DIR))
        return g_build_filename (root, in_build, NULL);
    }
  beside = g_canonicalize_filename (in_prefix, folder);
  return g_file_test (beside, G_FILE_TEST_IS_DIR) ? g_steal_pointer (&beside)
                                                  : g_strdup (installed);
}

void
ls_install_init (void)
{
  g_autofree char *locale_dir = locate ("po", "../share/locale", LS_LOCALE_DIR);

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, locale_dir);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

char *
ls_install_dup_examples_dir (void)
{
  return locate ("data/examples", "../share/legendsmith/examples",
                 LS_DATA_DIR "/legendsmith/examples");
}

char *
ls_install_dup_schema_dir (void)
{
  return locate ("data", "../share/glib-2.0/schemas", LS_DATA_DIR "/glib-2.0/schemas");
}
