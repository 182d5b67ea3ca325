#include "edit/ls-key-table.h"

#include <glib/gi18n.h>

#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-shade.h"

struct _LsKeyTable
{
  LsProject *project;
  GArray *rows;
  GHashTable *leaders;   /* by follower */
  GHashTable *followers; /* arrays, by leader */
  GHashTable *twins;     /* the followers that have no row */
  GPtrArray *nobody;
};

/* The pages that take turns on each switch of one screen, the plain one first. */
typedef struct
{
  GPtrArray *pages[LS_MAX_SWITCHES];
} Turns;

typedef struct
{
  LsKeyTable *table;
  GHashTable *turns;  /* by screen */
  GHashTable *placed; /* the pages that are in any of those */
  GArray *pending;    /* of LsKeyRow: the places whose actions are to be followed */
} Survey;

const char *
ls_key_table_get_text (LsPage *page)
{
  return ls_edit_get_string (page);
}

LsScreen *
ls_key_table_get_target (LsPage *page)
{
  return ls_action_get_screen (ls_page_get_action (page, LS_TRIGGER_PRESS));
}

gboolean
ls_key_table_has_color (LsProject *project, LsPage *page)
{
  return ls_shade_has_backlight (project)
         || (ls_page_get_text (page) != NULL
             && ls_project_get_display (project, page)->pixels != LS_PIXELS_MONO);
}

static void
free_turns (gpointer data)
{
  Turns *turns = data;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    g_clear_pointer (&turns->pages[sw], g_ptr_array_unref);
  g_free (turns);
}

static void
place (Survey *survey, LsScreen *screen, guint sw, LsPage *page)
{
  Turns *turns = g_hash_table_lookup (survey->turns, screen);

  if (turns->pages[sw] == NULL)
    turns->pages[sw] = g_ptr_array_new ();
  g_ptr_array_add (turns->pages[sw], page);
  if (g_hash_table_add (survey->placed, page))
    g_array_append_vals (survey->pending, &(LsKeyRow){ screen, sw, page }, 1);
}

static void
place_plain_pages (Survey *survey, LsScreen *screen)
{
  LsProject *project = survey->table->project;
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);
  LsPage *pages[LS_MAX_SWITCHES] = { NULL };

  for (guint i = 0; i < keys->len; i++)
    LS_FOR_EACH_SWITCH (sw, ((LsKey *) keys->pdata[i])->switches)
      pages[sw] = ls_key_get_plain (keys->pdata[i], sw);
  g_hash_table_insert (survey->turns, screen, g_new0 (Turns, 1));
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      LsPage *page = pages[sw] != NULL && !ls_edit_is_blank (pages[sw])
                         ? pages[sw]
                         : ls_edit_get_own_page (screen, sw);

      if (page != NULL)
        place (survey, screen, sw, page);
    }
}

/* Each page is followed once, so that an imported project, in which every page is a state of every
 * screen, has no more rows than pages. */
static void
place_states (Survey *survey)
{
  for (guint i = 0; i < survey->pending->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsKeyRow from = g_array_index (survey->pending, LsKeyRow, i);
        LsAction *action = ls_page_get_action (from.page, trigger);
        LsScreen *screen = ls_action_get_screen (action);

        for (guint sw = 0; action != NULL && sw < ls_project_get_switches (survey->table->project);
             sw++)
          {
            LsPage *page = ls_action_get_page (action, sw);

            if (page != NULL && !g_hash_table_contains (survey->placed, page)
                && !ls_edit_is_blank (page))
              place (survey, screen != NULL ? screen : from.screen, sw, page);
          }
      }
}

/* Words decide, and pictures only where there are none. */
static gboolean
shares_legend (LsProject *project, LsPage *page, LsPage *plain)
{
  const LsText *own = ls_page_get_text (page), *other = ls_page_get_text (plain);

  if (ls_page_get_parted (page) || ls_page_get_parted (plain)
      || !g_str_equal (ls_edit_get_string (page), ls_edit_get_string (plain)))
    return FALSE;
  return ls_edit_get_string (page)[0] != '\0'
         || (g_strcmp0 (own != NULL ? own->icon : NULL, other != NULL ? other->icon : NULL) == 0
             && ls_shade_drawings_match (project, ls_page_get_drawing (page),
                                         ls_page_get_drawing (plain)));
}

static gboolean
would_repeat (LsProject *project, LsPage *page, LsPage *plain)
{
  const LsText *own = ls_page_get_text (page), *other = ls_page_get_text (plain);

  return ls_page_get_style (page) == ls_page_get_style (plain)
         && ls_key_table_get_target (page) == ls_key_table_get_target (plain)
         && ls_shade_get_color (project, page) == ls_shade_get_color (project, plain)
         && (own == NULL || other == NULL || own->color == other->color);
}

static void
add_rows (LsKeyTable *self, LsScreen *screen, guint sw, GPtrArray *pages)
{
  LsPage *plain = pages->pdata[0];

  for (guint i = 0; i < pages->len; i++)
    {
      LsPage *page = pages->pdata[i];

      if (i > 0 && shares_legend (self->project, page, plain))
        {
          if (!g_hash_table_contains (self->followers, plain))
            g_hash_table_insert (self->followers, plain, g_ptr_array_new ());
          g_ptr_array_add (g_hash_table_lookup (self->followers, plain), page);
          g_hash_table_insert (self->leaders, page, plain);
          if (would_repeat (self->project, page, plain))
            {
              g_hash_table_add (self->twins, page);
              continue;
            }
        }
      g_array_append_vals (self->rows, &(LsKeyRow){ screen, sw, page, i > 0 }, 1);
    }
}

static GPtrArray *
list_screens (LsProject *project)
{
  LsList *all = ls_project_get_screens (project);
  GPtrArray *screens = g_ptr_array_new ();

  g_ptr_array_add (screens, ls_project_get_start (project));
  for (guint i = 0; i < ls_list_get_length (all); i++)
    if (ls_list_get (all, i) != ls_project_get_start (project))
      g_ptr_array_add (screens, ls_list_get (all, i));
  return screens;
}

LsKeyTable *
ls_key_table_new (LsProject *project)
{
  LsKeyTable *self = g_new0 (LsKeyTable, 1);
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (GPtrArray) screens = list_screens (project);
  g_autoptr (GHashTable) turns = g_hash_table_new_full (NULL, NULL, NULL, free_turns);
  g_autoptr (GHashTable) placed = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (LsKeyRow));
  Survey survey = { self, turns, placed, pending };

  self->project = project;
  self->rows = g_array_new (FALSE, FALSE, sizeof (LsKeyRow));
  self->leaders = g_hash_table_new (NULL, NULL);
  self->followers = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  self->twins = g_hash_table_new (NULL, NULL);
  self->nobody = g_ptr_array_new ();

  for (guint i = 0; i < screens->len; i++)
    place_plain_pages (&survey, screens->pdata[i]);
  place_states (&survey);
  for (guint i = 0; i < screens->len; i++)
    {
      Turns *own = g_hash_table_lookup (turns, screens->pdata[i]);

      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        if (own->pages[sw] != NULL)
          add_rows (self, screens->pdata[i], sw, own->pages[sw]);
    }
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if (!g_hash_table_contains (placed, ls_list_get (pages, i))
        && !ls_edit_is_blank (ls_list_get (pages, i)))
      g_array_append_vals (self->rows, &(LsKeyRow){ .page = ls_list_get (pages, i) }, 1);
  return self;
}

void
ls_key_table_free (LsKeyTable *self)
{
  g_array_unref (self->rows);
  g_hash_table_unref (self->leaders);
  g_hash_table_unref (self->followers);
  g_hash_table_unref (self->twins);
  g_ptr_array_unref (self->nobody);
  g_free (self);
}

guint
ls_key_table_count (const LsKeyTable *self)
{
  return self->rows->len;
}

const LsKeyRow *
ls_key_table_get (const LsKeyTable *self, guint index)
{
  g_return_val_if_fail (index < self->rows->len, NULL);

  return &g_array_index (self->rows, LsKeyRow, index);
}

LsPage *
ls_key_table_get_leader (const LsKeyTable *self, LsPage *page)
{
  LsPage *leader = g_hash_table_lookup (self->leaders, page);

  return leader != NULL ? leader : page;
}

GPtrArray *
ls_key_table_get_followers (const LsKeyTable *self, LsPage *page)
{
  GPtrArray *followers = g_hash_table_lookup (self->followers, page);

  return followers != NULL ? followers : self->nobody;
}

GPtrArray *
ls_key_table_list_twins (const LsKeyTable *self, LsPage *page)
{
  GPtrArray *followers = ls_key_table_get_followers (self, page), *twins = g_ptr_array_new ();

  g_ptr_array_add (twins, page);
  for (guint i = 0; i < followers->len; i++)
    if (g_hash_table_contains (self->twins, followers->pdata[i]))
      g_ptr_array_add (twins, followers->pdata[i]);
  return twins;
}

char *
ls_key_table_describe (const LsKeyRow *row, LsPage *page)
{
  if (row->screen == NULL)
    return g_strdup_printf (_ ("“%s” (on no screen)"), ls_page_get_name (page));
  /* Translators: a page's name, a screen's name and the number of a switch. */
  return g_strdup_printf (_ ("“%s” (%s, switch %u)"), ls_page_get_name (page),
                          ls_screen_get_name (row->screen), row->sw + 1);
}
