#include "edit/ls-reload.h"

#include <glib/gi18n.h>

#include "model/ls-relink.h"

static const struct
{
  LsList *(*get) (LsProject *project);
  gboolean has_links;
} lists[] = {
  { ls_project_get_styles, FALSE }, { ls_project_get_typefaces, FALSE },
  { ls_project_get_fonts, FALSE },  { ls_project_get_pages, TRUE },
  { ls_project_get_screens, TRUE }, { ls_project_get_scenarios, TRUE },
};

/* Gives each item of @newer a twin: its namesake in @own, or a new object. */
static void
pair (LsList *own, LsList *newer, GHashTable *twins)
{
  for (guint i = 0; i < ls_list_get_length (newer); i++)
    {
      gpointer item = ls_list_get (newer, i);
      gpointer namesake = ls_list_find (own, ls_object_get_name (item));

      g_hash_table_insert (twins, item,
                           namesake != NULL ? g_object_ref (namesake) : ls_object_clone (item));
    }
}

static void
add_new (LsList *own, LsList *newer, gboolean has_links, GHashTable *twins)
{
  for (guint i = 0; i < ls_list_get_length (newer); i++)
    {
      gpointer item = ls_list_get (newer, i), twin = g_hash_table_lookup (twins, item);

      if (has_links)
        ls_relink (item, ls_relink_by_table, twins, TRUE);
      if (ls_list_find (own, ls_object_get_name (item)) != NULL)
        continue;
      ls_object_assign (twin, item);
      ls_list_insert (own, MIN (i, ls_list_get_length (own)), twin);
    }
}

static void
update (LsList *newer, GHashTable *twins)
{
  for (guint i = 0; i < ls_list_get_length (newer); i++)
    ls_object_assign (g_hash_table_lookup (twins, ls_list_get (newer, i)), ls_list_get (newer, i));
}

static void
drop_and_order (LsList *own, LsList *newer, GHashTable *twins)
{
  for (guint i = ls_list_get_length (own); i-- > 0;)
    if (ls_list_find (newer, ls_object_get_name (ls_list_get (own, i))) == NULL)
      ls_list_remove (own, ls_list_get (own, i));
  for (guint i = 0; i < ls_list_get_length (newer); i++)
    ls_list_move (own, g_hash_table_lookup (twins, ls_list_get (newer, i)), i);
}

/* Views watch every change, so nothing leaves while anything still points at it. */
void
ls_reload (LsProject *project, LsProject *newer)
{
  g_autoptr (GHashTable) twins = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);

  ls_history_begin (ls_project_get_history (project), _ ("Reload"));
  ls_history_mark_complete (ls_project_get_history (project));
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    pair (lists[i].get (project), lists[i].get (newer), twins);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    add_new (lists[i].get (project), lists[i].get (newer), lists[i].has_links, twins);

  ls_project_set_start (newer, g_hash_table_lookup (twins, ls_project_get_start (newer)));
  ls_object_assign (project, newer);
  ls_object_assign (ls_project_get_settings (project), ls_project_get_settings (newer));
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    update (lists[i].get (newer), twins);
  for (guint i = G_N_ELEMENTS (lists); i-- > 0;)
    drop_and_order (lists[i].get (project), lists[i].get (newer), twins);
  ls_history_end (ls_project_get_history (project));
}
