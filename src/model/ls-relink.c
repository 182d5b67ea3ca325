#include "model/ls-relink.h"

typedef struct
{
  LsRelinkFunc relink;
  gpointer user_data;
  gboolean differs;
} Walk;

static gpointer
visit (Walk *walk, gpointer target)
{
  gpointer result = target != NULL ? walk->relink (target, walk->user_data) : NULL;

  walk->differs |= result != target;
  return result;
}

static gboolean
relink_action (LsPage *page, LsTrigger trigger, Walk walk, gboolean apply)
{
  LsAction *action = ls_page_get_action (page, trigger);
  LsPage *pages[LS_MAX_SWITCHES];
  LsScreen *screen;

  if (action == NULL)
    return FALSE;
  screen = visit (&walk, ls_action_get_screen (action));
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    pages[sw] = visit (&walk, ls_action_get_page (action, sw));
  if (walk.differs && apply)
    {
      g_autoptr (LsAction) relinked = ls_action_new (screen, pages, ls_action_get_extra (action));

      ls_page_set_action (page, trigger, relinked);
    }
  return walk.differs;
}

static gboolean
relink_style (LsPage *page, Walk walk, gboolean apply)
{
  LsStyle *style = visit (&walk, ls_page_get_style (page));

  if (apply)
    ls_page_set_style (page, style);
  return walk.differs;
}

static gboolean
relink_screen (LsScreen *screen, Walk walk, gboolean apply)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      LsPage *page = visit (&walk, ls_screen_get_page (screen, sw));

      if (apply)
        ls_screen_set_page (screen, sw, page);
    }
  return walk.differs;
}

static gboolean
relink_scenario (LsScenario *scenario, Walk walk, gboolean apply)
{
  guint count;
  const LsScenarioStep *old = ls_scenario_get_steps (scenario, &count);
  g_autofree LsScenarioStep *steps = g_memdup2 (old, count * sizeof *old);

  for (guint i = 0; i < count; i++)
    for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
      steps[i].expected[sw] = visit (&walk, steps[i].expected[sw]);
  if (walk.differs && apply)
    ls_scenario_set_steps (scenario, steps, count);
  return walk.differs;
}

gboolean
ls_relink (gpointer object, LsRelinkFunc relink, gpointer user_data, gboolean apply)
{
  Walk walk = { relink, user_data, FALSE };
  gboolean differs = FALSE;

  if (LS_IS_SCREEN (object))
    return relink_screen (object, walk, apply);
  if (LS_IS_SCENARIO (object))
    return relink_scenario (object, walk, apply);
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    differs |= relink_action (object, trigger, walk, apply);
  return relink_style (object, walk, apply) || differs;
}

gpointer
ls_relink_by_table (gpointer target, gpointer table)
{
  return g_hash_table_lookup (table, target);
}
