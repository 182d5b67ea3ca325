#include "formats/import/ls-size-folders.h"

#include <glib/gi18n.h>

#include "model/ls-finding.h"

#define N_SIZES 2

char *
ls_size_folders_dup_name (const LsDisplay *display)
{
  return g_strdup_printf ("%dx%d", display->width, display->height);
}

static const char *
find_name (LsDirectory *folder, const LsDisplay *display)
{
  GPtrArray *names = ls_directory_get_subfolders (folder);
  g_autofree char *pattern =
      g_strdup_printf ("(?<![0-9])%d ?[x×] ?%d(?![0-9])", display->width, display->height);

  for (guint i = 0; i < names->len; i++)
    if (g_utf8_validate (names->pdata[i], -1, NULL)
        && g_regex_match_simple (pattern, names->pdata[i], G_REGEX_CASELESS, 0))
      return names->pdata[i];
  return NULL;
}

char *
ls_size_folders_find (LsDirectory *folder, const LsDisplay *display)
{
  const char *name = find_name (folder, display);

  return name != NULL ? g_build_filename (ls_directory_get_path (folder), name, NULL) : NULL;
}

/* Returns whether there is a subfolder for either size. */
static gboolean
find_names (LsDirectory *folder, const LsController *controller, const char *names[N_SIZES])
{
  const LsDisplay *other = ls_controller_get_other_display (controller);

  if (other == NULL)
    return FALSE;
  names[0] = find_name (folder, ls_controller_get_main_display (controller));
  names[1] = find_name (folder, other);
  if (names[1] == names[0])
    names[1] = NULL;
  return names[0] != NULL || names[1] != NULL;
}

const LsDisplay *
ls_size_folders_get_display (LsDirectory *folder, const LsController *controller, const char *path)
{
  g_autofree char *place = g_path_get_dirname (path);
  g_autofree char *name = g_path_get_basename (place);
  const char *names[N_SIZES];

  if (!find_names (folder, controller, names))
    return NULL;
  return g_strcmp0 (name, names[0]) == 0 ? ls_controller_get_main_display (controller)
                                         : ls_controller_get_other_display (controller);
}

static void
warn_of_the_rest (LsDirectory *folder, const char *names[N_SIZES], GPtrArray *warnings)
{
  GPtrArray *files = ls_directory_get_files (folder);
  GPtrArray *subfolders = ls_directory_get_subfolders (folder);

  for (guint i = 0; i < files->len; i++)
    {
      g_autofree char *name = g_filename_display_basename (files->pdata[i]);

      if (ls_picture_is_likely (name, NULL, 0))
        ls_findings_warn_of (warnings, _ ("Pictures outside the folders of the sizes are left out"),
                             name);
    }
  for (guint i = 0; i < subfolders->len; i++)
    if (subfolders->pdata[i] != names[0] && subfolders->pdata[i] != names[1])
      ls_findings_warn_of (warnings, _ ("The pictures in subfolders are left out"),
                           subfolders->pdata[i]);
}

GPtrArray *
ls_size_folders_list_pictures (LsDirectory *folder, const LsController *controller,
                               LsNameOrder order, GPtrArray *warnings, GError **error)
{
  g_autoptr (GPtrArray) all = NULL;
  const char *names[N_SIZES];

  if (!find_names (folder, controller, names))
    return ls_folder_list_pictures (folder, order, warnings, error);

  all = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < N_SIZES; i++)
    if (names[i] != NULL)
      {
        g_autofree char *path = g_build_filename (ls_directory_get_path (folder), names[i], NULL);
        g_autoptr (LsDirectory) inner = ls_directory_open (path, error);
        GPtrArray *paths =
            inner != NULL ? ls_folder_list_pictures (inner, order, warnings, error) : NULL;

        if (paths == NULL)
          return NULL;
        g_ptr_array_extend_and_steal (all, paths);
      }
  warn_of_the_rest (folder, names, warnings);
  return g_steal_pointer (&all);
}
