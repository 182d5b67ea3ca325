#include "formats/import/ls-import.h"

/* @copies maps each of the imported project's pages and screens to its copy. */
static LsAction *
copy_action (LsAction *action, GHashTable *copies)
{
  LsPage *pages[LS_MAX_SWITCHES];

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    pages[sw] = g_hash_table_lookup (copies, ls_action_get_page (action, sw));
  return ls_action_new (g_hash_table_lookup (copies, ls_action_get_screen (action)), pages, NULL);
}

static void
copy_pages (LsProject *project, LsList *pages, gboolean keep_pins, GHashTable *copies)
{
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      LsPage *copy = ls_project_add_page (project, ls_page_get_name (page));

      ls_page_set_drawing (copy, ls_page_get_drawing (page));
      ls_page_set_text (copy, ls_page_get_text (page));
      ls_page_set_light (copy, ls_page_get_light (page));
      ls_page_set_frame_ms (copy, ls_page_get_frame_ms (page));
      ls_page_set_brightness_step (copy, ls_page_get_brightness_step (page));
      if (keep_pins)
        ls_page_set_address (copy, ls_page_get_address (page));
      g_hash_table_insert (copies, page, copy);
    }
}

static void
copy_screen (LsScreen *screen, LsScreen *copy, GHashTable *copies)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    ls_screen_set_page (copy, sw, g_hash_table_lookup (copies, ls_screen_get_page (screen, sw)));
  if (ls_screen_has_remember (screen))
    ls_screen_set_remember (copy, ls_screen_get_remember (screen));
  ls_screen_set_keep (copy, ls_screen_get_keep (screen));
  ls_screen_set_resets (copy, ls_screen_get_resets (screen));
  g_hash_table_insert (copies, screen, copy);
}

static void
copy_fonts (LsList *into, LsList *fonts)
{
  for (guint i = 0; i < ls_list_get_length (fonts); i++)
    {
      LsFont *font = ls_list_get (fonts, i);
      guint n_glyphs;
      const LsGlyph *glyphs = ls_font_get_glyphs (font, &n_glyphs);

      if (ls_list_find (into, ls_font_get_name (font)) == NULL)
        {
          g_autoptr (LsFont) empty =
              ls_font_new (ls_font_get_name (font), ls_font_get_height (font));

          ls_list_append (into, empty);
        }
      ls_font_put_glyphs (ls_list_find (into, ls_font_get_name (font)), glyphs, n_glyphs);
    }
}

LsScreen *
ls_import_merge (LsProject *project, LsProject *imported, const char *screen_name)
{
  g_autoptr (GHashTable) copies = g_hash_table_new (NULL, NULL);
  LsList *pages = ls_project_get_pages (imported), *screens = ls_project_get_screens (imported);
  LsScreen *start = ls_project_get_start (imported);
  /* Pins would push the pages that are there already off their addresses. */
  gboolean was_empty = ls_list_get_length (ls_project_get_pages (project)) == 0;

  copy_pages (project, pages, was_empty, copies);
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *screen = ls_list_get (screens, i);
      const char *name = screen == start && ls_list_get_length (screens) == 1
                             ? screen_name
                             : ls_screen_get_name (screen);

      copy_screen (screen,
                   screen == start && was_empty ? ls_project_get_start (project)
                                                : ls_project_add_screen (project, name),
                   copies);
    }

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsPage *page = ls_list_get (pages, i);
        g_autoptr (LsAction) action = copy_action (ls_page_get_action (page, trigger), copies);

        ls_page_set_action (g_hash_table_lookup (copies, page), trigger, action);
      }
  copy_fonts (ls_project_get_fonts (project), ls_project_get_fonts (imported));
  return g_hash_table_lookup (copies, start);
}
