#include "edit/ls-bulk.h"

#include <glib/gi18n.h>

#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-font-matching.h"
#include "edit/ls-menu.h"
#include "edit/ls-series.h"
#include "edit/ls-shade.h"
#include "edit/ls-styling.h"

/* One page for each legend: a key's states, and a page's places, count once. */
static GPtrArray *
list_leaders (const LsKeyTable *table, GPtrArray *pages)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *leaders = g_ptr_array_new ();

  for (guint i = 0; i < pages->len; i++)
    if (g_hash_table_add (seen, ls_key_table_get_leader (table, pages->pdata[i])))
      g_ptr_array_add (leaders, ls_key_table_get_leader (table, pages->pdata[i]));
  return leaders;
}

static GPtrArray *
list_with_twins (const LsKeyTable *table, GPtrArray *pages)
{
  GPtrArray *all = g_ptr_array_new ();

  for (guint i = 0; i < pages->len; i++)
    g_ptr_array_extend_and_steal (all, ls_key_table_list_twins (table, pages->pdata[i]));
  return all;
}

void
ls_bulk_set_text (LsProject *project, LsPage *page, const char *string)
{
  gboolean is_first = ls_page_get_text (page) == NULL;
  LsLight light = ls_page_get_light (page);
  g_autoptr (GPtrArray) pages = NULL;

  if (g_str_equal (ls_edit_get_string (page), string))
    return;
  ls_edit_set_string (project, page, string);
  if (!is_first || ls_page_get_style (page) == NULL)
    return;
  /* Without text it had nowhere to keep its style's font. */
  pages = g_ptr_array_new ();
  g_ptr_array_add (pages, page);
  ls_styling_update (project, ls_page_get_style (page), NULL, pages);
  ls_page_set_light (page, light);
}

void
ls_bulk_retype (LsProject *project, LsPage *page, const char *string)
{
  g_autoptr (LsText) old =
      ls_page_get_text (page) != NULL ? ls_text_copy (ls_page_get_text (page)) : NULL;

  ls_history_begin (ls_project_get_history (project), _ ("Type"));
  ls_bulk_set_text (project, page, string);
  ls_edit_follow_text (project, page, old);
  ls_history_end (ls_project_get_history (project));
}

static void
set_followers (LsProject *project, const LsKeyTable *table, LsPage *leader)
{
  GPtrArray *followers = ls_key_table_get_followers (table, leader);

  for (guint i = 0; i < followers->len; i++)
    ls_bulk_set_text (project, followers->pdata[i], ls_edit_get_string (leader));
}

char *
ls_bulk_type (LsProject *project, const LsKeyTable *table, GPtrArray *pages, const char *typed)
{
  g_autoptr (GPtrArray) leaders = list_leaders (table, pages);
  g_autoptr (LsSeries) series = leaders->len > 1 ? ls_series_parse (typed, leaders->len) : NULL;

  ls_history_begin (ls_project_get_history (project), _ ("Type"));
  for (guint i = 0; i < (series != NULL ? series->texts->len : leaders->len); i++)
    {
      ls_bulk_retype (project, leaders->pdata[i], series != NULL ? series->texts->pdata[i] : typed);
      set_followers (project, table, leaders->pdata[i]);
    }
  ls_history_end (ls_project_get_history (project));
  return series != NULL ? ls_series_dup_mismatch (series, leaders->len) : NULL;
}

void
ls_bulk_set_color (LsProject *project, const LsKeyTable *table, GPtrArray *pages, LsColor color)
{
  g_autoptr (GPtrArray) all = list_with_twins (table, pages);

  ls_history_begin (ls_project_get_history (project), _ ("Change Colour"));
  for (guint i = 0; i < all->len; i++)
    if (ls_key_table_has_color (project, all->pdata[i]))
      ls_shade_set_color (project, all->pdata[i], color);
  ls_history_end (ls_project_get_history (project));
}

void
ls_bulk_set_target (LsProject *project, const LsKeyTable *table, GPtrArray *pages, LsScreen *screen)
{
  g_autoptr (GPtrArray) all = list_with_twins (table, pages);

  ls_history_begin (ls_project_get_history (project), _ ("Change Link"));
  for (guint i = 0; i < all->len; i++)
    if (ls_key_table_get_target (all->pdata[i]) != screen)
      {
        g_autoptr (LsAction) press =
            ls_action_with_screen (ls_page_get_action (all->pdata[i], LS_TRIGGER_PRESS), screen);

        ls_page_set_action (all->pdata[i], LS_TRIGGER_PRESS, press);
      }
  ls_history_end (ls_project_get_history (project));
}

GRegex *
ls_bulk_compile_search (const char *words, LsSearchFlags flags)
{
  g_autofree char *escaped = g_regex_escape_string (words, -1);
  g_autofree char *whole = g_strconcat ("(?<!\\w)", escaped, "(?!\\w)", NULL);

  if (words[0] == '\0')
    return NULL;
  return g_regex_new (flags & LS_SEARCH_WHOLE_WORDS ? whole : escaped,
                      flags & LS_SEARCH_MATCH_CASE ? 0 : G_REGEX_CASELESS, 0, NULL);
}

guint
ls_bulk_replace (LsProject *project, const LsKeyTable *table, GPtrArray *pages,
                 const GRegex *search, const char *replacement)
{
  g_autoptr (GPtrArray) leaders = list_leaders (table, pages);
  guint count = 0;

  ls_history_begin (ls_project_get_history (project), _ ("Replace"));
  for (guint i = 0; i < leaders->len; i++)
    {
      const char *old = ls_edit_get_string (leaders->pdata[i]);
      g_autofree char *string = g_regex_replace_literal (search, old, -1, 0, replacement, 0, NULL);

      if (string == NULL || g_str_equal (string, old))
        continue;
      ls_bulk_set_text (project, leaders->pdata[i], string);
      set_followers (project, table, leaders->pdata[i]);
      count++;
    }
  ls_bulk_end_exactly (project);
  return count;
}

void
ls_bulk_end_exactly (LsProject *project)
{
  LsHistory *history = ls_project_get_history (project);
  LsList *screens = ls_project_get_screens (project);
  g_autoptr (GHashTable) retyped =
      ls_history_list_changed (history, (const char *[]){ "text", NULL });

  if (ls_project_get_matches_fonts (project) && g_hash_table_size (retyped) > 0)
    for (guint i = 0; i < ls_list_get_length (screens); i++)
      {
        g_autoptr (GPtrArray) keys = ls_key_list (project, ls_list_get (screens, i));

        ls_font_matching_follow (project, ls_list_get (screens, i), keys, retyped);
      }
  ls_menu_follow (project);
  ls_history_mark_complete (history);
  ls_history_end (history);
}

static char *
replace_all (const char *text, const char *old, const char *new)
{
  GString *result = g_string_new (text);

  g_string_replace (result, old, new, 0);
  return g_string_free (result, FALSE);
}

char *
ls_bulk_fold_lines (const char *text)
{
  return replace_all (text, "\n", "\\n");
}

char *
ls_bulk_unfold_lines (const char *line)
{
  return replace_all (line, "\\n", "\n");
}
