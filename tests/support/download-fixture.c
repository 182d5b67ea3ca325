#include "support/download-fixture.h"

void
add_for_ids (const char *path, const char *ids, GTestDataFunc test)
{
  g_auto (GStrv) wanted = ids != NULL ? g_strsplit (ids, " ", -1) : NULL;

  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const char *id = ls_controllers_get (i)->id;
      g_autofree char *name = g_strjoin ("/", path, id, NULL);

      if (wanted == NULL || g_strv_contains ((const char *const *) wanted, id))
        g_test_add_data_func (name, id, test);
    }
}

LsMemory *
compile_noise (const char *id, guint n_switches, guint n_pages, guint32 seed)
{
  g_autoptr (LsProject) project = ls_noise_project (id, n_switches, n_pages, seed);

  return ls_compile (project);
}

guint
count_runs (const LsController *controller, guint most, guint for_colour)
{
  gboolean is_colour = ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR;

  /* The six Engineering Kits are one family. */
  if (g_str_has_prefix (controller->id, "is-eng-kit"))
    return is_colour ? 1 : controller->n_colors > 0 ? most / 4 : most / 10;
  return is_colour ? for_colour : most;
}

guint
get_env_number (const char *variable, guint fallback)
{
  return g_getenv (variable) != NULL ? g_ascii_strtoull (g_getenv (variable), NULL, 10) : fallback;
}
