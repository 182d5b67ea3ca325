#include "analysis/ls-screen-table.h"

struct _LsScreenTable
{
  LsProject *project;
  const LsMachine *machine;
  GArray *rows;
  GHashTable *screen_numbers; /* an LsScreen to its index plus one */
  int start;
  /* Known screens are chained by their first fact, so that a match tries only a few. */
  GHashTable *chain_heads; /* a fact to a screen plus one */
  int *next_in_chain;
};

static LsScreenRow
make_row (LsScreen *screen, GHashTable *page_numbers, LsMemory *memory, LsMachine *machine,
          gboolean add_facts)
{
  LsScreenRow row = { ls_panel_state_open (), 0, TRUE, TRUE };

  for (guint sw = 0; sw < ls_machine_get_switches (machine); sw++)
    {
      int page =
          GPOINTER_TO_INT (g_hash_table_lookup (page_numbers, ls_screen_get_target (screen, sw)))
          - 1;

      if (page == LS_NO_PAGE)
        continue;
      row.part.facts[sw] = add_facts ? ls_machine_add_fact (machine, sw, page)
                                     : ls_machine_find_fact (machine, sw, page);
      row.switches |= ls_switch_set_of (sw);
      row.is_known &= row.part.facts[sw] != LS_NO_FACT;
      row.fits &= ls_memory_get_placement (memory, page)->address != LS_ADDRESS_NONE;
    }
  return row;
}

static int
get_chain_head (LsScreenTable *self, guint fact)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (self->chain_heads, GUINT_TO_POINTER (fact))) - 1;
}

LsScreenTable *
ls_screen_table_new (LsProject *project, LsMemory *memory, LsMachine *machine, gboolean add_facts)
{
  LsScreenTable *self = g_new0 (LsScreenTable, 1);
  LsList *pages = ls_project_get_pages (project), *screens = ls_project_get_screens (project);
  g_autoptr (GHashTable) page_numbers = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    g_hash_table_insert (page_numbers, ls_list_get (pages, i), GUINT_TO_POINTER (i + 1));

  self->project = project;
  self->machine = machine;
  self->screen_numbers = g_hash_table_new (NULL, NULL);
  self->rows = g_array_new (FALSE, FALSE, sizeof (LsScreenRow));
  self->chain_heads = g_hash_table_new (NULL, NULL);
  self->next_in_chain = g_new (int, ls_list_get_length (screens));
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreenRow row =
          make_row (ls_list_get (screens, i), page_numbers, memory, machine, add_facts);
      guint first;

      g_array_append_val (self->rows, row);
      g_hash_table_insert (self->screen_numbers, ls_list_get (screens, i),
                           GUINT_TO_POINTER (i + 1));
      if (ls_list_get (screens, i) == ls_project_get_start (project))
        self->start = i;
      if (!row.is_known || row.switches == 0)
        continue;
      first = row.part.facts[ls_switch_set_first (row.switches)];
      self->next_in_chain[i] = get_chain_head (self, first);
      g_hash_table_insert (self->chain_heads, GUINT_TO_POINTER (first), GUINT_TO_POINTER (i + 1));
    }
  return self;
}

void
ls_screen_table_free (LsScreenTable *self)
{
  g_array_unref (self->rows);
  g_hash_table_unref (self->screen_numbers);
  g_hash_table_unref (self->chain_heads);
  g_free (self->next_in_chain);
  g_free (self);
}

guint
ls_screen_table_get_length (LsScreenTable *self)
{
  return self->rows->len;
}

int
ls_screen_table_get_start (LsScreenTable *self)
{
  return self->start;
}

const LsScreenRow *
ls_screen_table_get (LsScreenTable *self, guint screen)
{
  return &g_array_index (self->rows, LsScreenRow, screen);
}

int
ls_screen_table_match (LsScreenTable *self, const LsPanelState *state, LsSwitchSet switches)
{
  LsPanelState shown = ls_machine_fold (self->machine, state);
  int best = LS_NO_SCREEN;
  guint best_size = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    for (int screen = get_chain_head (self, shown.facts[sw]); screen != LS_NO_SCREEN;
         screen = self->next_in_chain[screen])
      {
        const LsScreenRow *row = ls_screen_table_get (self, screen);
        guint size = ls_switch_set_count (row->switches);

        if ((size > best_size || (size == best_size && screen < best)) && (row->switches & switches)
            && ls_panel_state_includes (&shown, &row->part))
          {
            best = screen;
            best_size = size;
          }
      }
  return best;
}

LsProject *
ls_screen_table_get_project (LsScreenTable *self)
{
  return self->project;
}

LsPage *
ls_screen_table_get_page (LsScreenTable *self, guint fact)
{
  int page = fact != LS_NO_FACT ? ls_machine_get_fact (self->machine, fact)->page : LS_NO_PAGE;

  return page != LS_NO_PAGE ? ls_list_get (ls_project_get_pages (self->project), page) : NULL;
}

LsAction *
ls_screen_table_get_action (LsScreenTable *self, LsMove move)
{
  LsPage *page = ls_screen_table_get_page (self, move.fact);

  return page != NULL ? ls_page_get_action (page, move.trigger) : NULL;
}

int
ls_screen_table_find_named (LsScreenTable *self, LsMove move)
{
  LsScreen *screen = ls_action_get_screen (ls_screen_table_get_action (self, move));

  return GPOINTER_TO_INT (g_hash_table_lookup (self->screen_numbers, screen)) - 1;
}

int
ls_screen_table_find_recalled (LsScreenTable *self, LsMove move)
{
  LsScreen *screen = ls_action_get_screen (ls_screen_table_get_action (self, move));

  return screen != NULL && ls_screen_get_remember (screen) != 0
             ? ls_screen_table_find_named (self, move)
             : LS_NO_SCREEN;
}

int
ls_screen_table_match_move (LsScreenTable *self, LsMove move)
{
  const LsEffect *effect = ls_machine_get_seen_effect (self->machine, move);
  int recalled = ls_screen_table_find_recalled (self, move);

  if (effect == NULL)
    return LS_NO_SCREEN;
  return recalled != LS_NO_SCREEN ? recalled
                                  : ls_screen_table_match (self, &effect->puts, effect->switches);
}
