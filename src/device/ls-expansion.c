#include "device/ls-expansion-private.h"

static LsExpansionOutcome
expand (LsExpansion *self, const LsSwitchSet *remember, guint max_facts)
{
  if (!ls_expansion_find_seats (self, remember))
    return LS_EXPANSION_TOO_LARGE;
  if (self->n_variables == LS_VARIABLE_SWITCH (self->n_switches))
    return LS_EXPANSION_NEEDLESS;
  if (!ls_expansion_find_needs (self) || !ls_expansion_search (self, max_facts))
    return LS_EXPANSION_TOO_LARGE;
  ls_expansion_merge (self);
  return LS_EXPANSION_DONE;
}

LsExpansion *
ls_expansion_new (LsProject *project, guint n_switches, const LsSwitchSet *remember,
                  guint max_facts)
{
  LsExpansion *self = g_new0 (LsExpansion, 1);

  self->project = g_object_ref (project);
  self->n_switches = n_switches;
  self->n_pages = ls_list_get_length (ls_project_get_pages (project));
  self->deeds = g_malloc0_n (self->n_pages + 1, sizeof *self->deeds);
  self->n_variants = g_new0 (guint, self->n_pages + 1);
  self->context_of_screen =
      g_new0 (LsContext *, ls_list_get_length (ls_project_get_screens (project)));
  self->outcome = expand (self, remember, max_facts);
  return self;
}

void
ls_expansion_free (LsExpansion *self)
{
  for (LsPageId page = 0; page <= self->n_pages; page++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      g_free (self->deeds[page][trigger]);
  g_free (self->deeds);
  g_free (self->n_variants);
  g_free (self->context_of_screen);
  g_clear_pointer (&self->facts, g_ptr_array_unref);
  g_hash_table_unref (self->seat_table);
  g_ptr_array_unref (self->seats);
  g_ptr_array_unref (self->contexts);
  g_object_unref (self->project);
  g_free (self);
}

LsExpansionOutcome
ls_expansion_get_outcome (const LsExpansion *self)
{
  return self->outcome;
}

guint
ls_expansion_count_variants (const LsExpansion *self, guint page)
{
  return MAX (self->n_variants[page + 1], 1);
}

static const LsExpansionFact *
get_fact (const LsExpansion *self, guint number)
{
  return self->facts->pdata[number];
}

/* For each page id, the fact whose variant keeps the page's pin and its assigned address: the first
 * that shows. Where power-up shows address n on switch n, a page that it shows on several switches
 * has to choose the one that it is pinned to. */
static const LsExpansionFact **
choose_firsts (const LsExpansion *self)
{
  const LsExpansionFact **firsts = g_new0 (const LsExpansionFact *, self->n_pages + 1);

  for (guint i = self->facts->len; i-- > 0;)
    firsts[get_fact (self, i)->seat->page] = get_fact (self, i);
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (self->start[sw] != 0)
      {
        LsPage *page = ls_list_get (ls_project_get_pages (self->project), self->start[sw] - 1);
        LsAddress pin = ls_page_get_address (page);

        if ((pin != LS_ADDRESS_NONE ? pin : ls_page_get_assigned (page)) == sw + 1)
          firsts[self->start[sw]] = get_fact (self, self->start_facts[sw]);
      }
  return firsts;
}

/* @pages has the page of each variant. */
static void
set_actions (const LsExpansion *self, const LsExpansionFact *fact, LsPage **pages)
{
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    {
      LsAction *written = ls_page_get_action (pages[fact->variant], trigger);
      g_autoptr (LsAction) action = NULL;
      LsPage *targets[LS_MAX_SWITCHES];

      if (written == NULL)
        continue;
      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        if (sw >= self->n_switches)
          targets[sw] = ls_action_get_target (written, sw);
        else if (fact->targets[trigger][sw] != 0)
          targets[sw] = pages[get_fact (self, fact->targets[trigger][sw] - 1)->variant];
        else
          targets[sw] = NULL;
      /* A time-out that changes nothing is a time-out still, and the host hears of it. */
      action = ls_action_new (NULL, targets, "{}");
      ls_page_set_action (pages[fact->variant], trigger, action);
    }
}

static LsPage *
add_variant (LsProject *project, guint page)
{
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (LsPage) twin = ls_page_duplicate (ls_list_get (pages, page));
  g_autofree char *name = g_strdup_printf ("Variant %u", ls_list_get_length (pages));

  ls_object_set_name (LS_OBJECT (twin), name);
  ls_list_append (pages, twin);
  return twin;
}

LsProject *
ls_expansion_make_project (const LsExpansion *self, GArray *variants)
{
  LsProject *project = ls_project_copy (self->project);
  g_autofree const LsExpansionFact **firsts = choose_firsts (self);
  g_autofree LsPage **pages = g_new0 (LsPage *, self->n_merged);
  g_autoptr (GPtrArray) facts = g_ptr_array_new (); /* for each of the project's pages, or NULL */
  LsScreen *start = ls_project_add_screen (project, "Power-up");

  for (guint page = 0; page < self->n_pages; page++)
    {
      g_ptr_array_add (facts, (gpointer) firsts[page + 1]);
      if (firsts[page + 1] != NULL)
        pages[firsts[page + 1]->variant] = ls_list_get (ls_project_get_pages (project), page);
    }
  for (guint i = 0; i < self->facts->len; i++)
    {
      const LsExpansionFact *fact = get_fact (self, i);

      if (fact->seat->page == 0 || pages[fact->variant] != NULL)
        continue;
      pages[fact->variant] = add_variant (project, fact->seat->page - 1);
      g_ptr_array_add (facts, (gpointer) fact);
    }

  /* A page that only the host shows keeps its actions as written, which lead to first variants. */
  for (guint i = 0; i < facts->len; i++)
    {
      const LsExpansionFact *fact = facts->pdata[i];
      LsVariant variant = { fact != NULL ? fact->seat->page - 1 : i };

      if (fact != NULL)
        {
          set_actions (self, fact, pages);
          memcpy (variant.carried, fact->carried, sizeof variant.carried);
        }
      g_array_append_val (variants, variant);
    }
  for (guint sw = 0; sw < self->n_switches; sw++)
    ls_screen_set_page (start, sw, pages[get_fact (self, self->start_facts[sw])->variant]);
  ls_project_set_start (project, start);
  return project;
}
