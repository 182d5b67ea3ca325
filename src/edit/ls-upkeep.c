#include "edit/ls-upkeep.h"

#include "edit/ls-font-matching.h"
#include "edit/ls-menu.h"
#include "edit/ls-sharing.h"
#include "edit/ls-styling.h"

#define STARTED "ls-upkeep-started"

static const char *const legend_properties[] = { "text",     "drawing", "backlight",
                                                 "frame-ms", "name",    NULL };
/* Which texts there are, and which of them belong together. */
static const char *const font_properties[] = { "text", "press", "pages", NULL };

/* The set of objects of which the open group has changed one of @properties. */
static GHashTable *
find_changed (LsProject *project, const char *const *properties)
{
  return ls_history_list_changed (ls_project_get_history (project), properties);
}

/* A page without text has nowhere to keep its style's font, nor, on a colour display, its colour.
 */
static void
style_first_texts (LsProject *project)
{
  g_autoptr (GHashTable) retyped = find_changed (project, (const char *[]){ "text", NULL });
  GHashTableIter iter;
  gpointer page;

  g_hash_table_iter_init (&iter, retyped);
  while (g_hash_table_iter_next (&iter, &page, NULL))
    if (ls_page_get_style (page) != NULL
        && g_value_get_boxed (
               ls_history_get_former (ls_project_get_history (project), page, "text"))
               == NULL)
      {
        g_autoptr (GPtrArray) pages = g_ptr_array_new ();
        LsLight light = ls_page_get_light (page);

        g_ptr_array_add (pages, page);
        ls_styling_update (project, ls_page_get_style (page), NULL, pages);
        ls_page_set_light (page, light);
      }
}

static void
on_closing (LsProject *project)
{
  LsList *screens = ls_project_get_screens (project);
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) edited = find_changed (project, legend_properties);
  g_autoptr (GHashTable) regrouped = NULL;

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      GPtrArray *own = ls_key_list (project, ls_list_get (screens, i));

      g_ptr_array_add (keys, own);
      for (guint j = 0; j < own->len; j++)
        ls_sharing_follow (project, own->pdata[j], edited);
    }
  style_first_texts (project);
  ls_menu_follow (project);
  if (!ls_project_get_matches_fonts (project))
    return;
  regrouped = find_changed (project, font_properties);
  for (guint i = 0; i < keys->len; i++)
    ls_font_matching_follow (project, ls_list_get (screens, i), keys->pdata[i], regrouped);
}

void
ls_upkeep_start (LsProject *project)
{
  LsHistory *history = ls_project_get_history (project);

  if (g_object_get_data (G_OBJECT (project), STARTED) != NULL)
    return;
  g_object_set_data (G_OBJECT (project), STARTED, project);
  g_signal_connect_object (history, "closing", G_CALLBACK (on_closing), project, G_CONNECT_SWAPPED);
}
