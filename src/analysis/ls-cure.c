#include "analysis/ls-cure.h"

#include "base/ls-error.h"
#include "edit/ls-edit.h"
#include "edit/ls-key.h"

/* The switches of @other on which something else stands where the key is to stay. */
static LsSwitchSet
list_in_the_way (const LsKey *key, LsScreen *other)
{
  LsSwitchSet in_the_way = 0;

  LS_FOR_EACH_SWITCH (sw, key->switches)
    if (ls_edit_get_own_page (other, sw) != NULL
        && ls_key_locate (key, ls_screen_get_page (other, sw)) != (int) sw)
      in_the_way |= ls_switch_set_of (sw);
  return in_the_way;
}

/* A gap is not spare, since an earlier screen's key shows through it; except at power-up. */
static LsSwitchSet
list_spare (LsProject *project, const LsKey *key, LsScreen *other)
{
  LsSwitchSet spare = 0;
  LsScreen *start = ls_project_get_start (project);

  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    if (ls_edit_get_own_page (other, sw) == NULL
        && (other == start || ls_screen_get_page (other, sw) != NULL))
      spare |= ls_switch_set_of (sw);
  return spare & ~key->switches & ~ls_screen_get_keep (start);
}

static gboolean
shows_a_screen (const LsKey *key)
{
  for (guint state = 0; state < key->states->len; state++)
    LS_FOR_EACH_SWITCH (sw, key->members)
      if (ls_action_get_screen (
              ls_page_get_action (ls_key_get_page (key, state, sw), LS_TRIGGER_PRESS))
          != NULL)
        return TRUE;
  return FALSE;
}

static gboolean
check_keep (LsProject *project, const LsKey *key, GError **error)
{
  LsList *screens = ls_project_get_screens (project);

  if (key == NULL || shows_a_screen (key))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("The key works only on its own screen, which its actions show."));
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *other = ls_list_get (screens, i);
      LsSwitchSet in_the_way = list_in_the_way (key, other);

      if ((in_the_way & ls_screen_get_keep (other)) != 0
          || ls_switch_set_count (in_the_way)
                 > ls_switch_set_count (list_spare (project, key, other)))
        return ls_error_set (error, LS_ERROR_USAGE, _ ("Screen “%s” has no room for the key."),
                             ls_screen_get_name (other));
    }
  return TRUE;
}

gboolean
ls_cure_check (LsProject *project, LsScreen *screen, LsSwitchSet switches, LsCure cure,
               GError **error)
{
  g_autoptr (LsKey) key =
      cure == LS_CURE_KEEP ? ls_key_find (project, screen, ls_switch_set_first (switches)) : NULL;

  return cure != LS_CURE_KEEP || check_keep (project, key, error);
}

static void
make_room (LsProject *project, const LsKey *key, LsScreen *other)
{
  LsSwitchSet in_the_way = list_in_the_way (key, other);

  LS_FOR_EACH_SWITCH (sw, in_the_way)
    ls_edit_swap (project, other, sw, ls_switch_set_first (list_spare (project, key, other)));
}

/* Power-up puts the key on its switches, and no screen touches them from then on. */
static void
keep (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  g_autoptr (LsKey) key = ls_key_find (project, screen, ls_switch_set_first (switches));
  LsList *screens = ls_project_get_screens (project);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *other = ls_list_get (screens, i);
      gboolean holds = other == screen || other == ls_project_get_start (project);

      make_room (project, key, other);
      ls_screen_forget (other, key->switches);
      LS_FOR_EACH_SWITCH (sw, key->switches)
        ls_screen_set_page (other, sw, holds ? ls_screen_get_page (screen, sw) : NULL);
      if (holds)
        ls_screen_set_keep (other, ls_screen_get_keep (other) | key->switches);
    }
}

static gboolean
has_other_keys (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);

  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];

      if (key->kind != LS_KEY_ASK && (key->switches & switches) == 0)
        return TRUE;
    }
  return FALSE;
}

/* An empty list would speak for the screen's other keys too. */
static void
mean_reset (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  ls_screen_forget (screen, switches);
  if (ls_screen_get_remember (screen) == 0 && !has_other_keys (project, screen, switches))
    ls_screen_set_remember (screen, 0);
  else
    ls_screen_set_resets (screen, ls_screen_get_resets (screen) | switches);
}

void
ls_cure_apply (LsProject *project, LsScreen *screen, LsSwitchSet switches, LsCure cure)
{
  static const char *const labels[LS_N_CURES] = {
    [LS_CURE_REMEMBER] = N_ ("Remember Key"),
    [LS_CURE_KEEP] = N_ ("Keep Key on All Screens"),
    [LS_CURE_RESET] = N_ ("Let Key Reset"),
  };

  g_return_if_fail (ls_cure_check (project, screen, switches, cure, NULL));

  ls_history_begin (ls_project_get_history (project), _ (labels[cure]));
  ls_screen_set_keep (screen, ls_screen_get_keep (screen) & ~switches);
  ls_screen_set_resets (screen, ls_screen_get_resets (screen) & ~switches);
  if (cure == LS_CURE_REMEMBER)
    ls_screen_remember (screen, switches);
  else if (cure == LS_CURE_KEEP)
    keep (project, screen, switches);
  else
    mean_reset (project, screen, switches);
  ls_history_end (ls_project_get_history (project));
}

static LsCapacity
measure (LsProject *copy, LsScreen *screen, LsSwitchSet remember)
{
  ls_screen_set_remember (screen, remember);
  return ls_capacity_measure (copy);
}

LsCureCost
ls_cure_measure (LsProject *project, const char *screen, LsSwitchSet switches)
{
  if (ls_project_is_hosted (project))
    return (LsCureCost){ .with.fits = TRUE, .is_hosted = TRUE };

  g_autoptr (LsProject) copy = ls_project_copy (project);
  LsScreen *twin = ls_list_find (ls_project_get_screens (copy), screen);
  LsSwitchSet others = ls_screen_get_remember (twin) & ~switches;
  LsCureCost cost = { .without = measure (copy, twin, others) };

  ls_screen_set_keep (twin, ls_screen_get_keep (twin) & ~switches);
  cost.with = measure (copy, twin, others | switches);
  return cost;
}

char *
ls_cure_describe_cost (const LsCureCost *cost)
{
  guint more = MAX (cost->with.n_addresses, cost->without.n_addresses) - cost->without.n_addresses;

  if (cost->is_hosted)
    return g_strdup (_ ("Remembering it is free, because the computer does it."));
  if (!cost->with.is_exact || !cost->without.is_exact)
    return g_strdup (_ ("Remembering it takes more addresses than the controller has."));
  if (!cost->with.fits)
    return g_strdup_printf (ngettext ("Remembering it takes %u more address, which does not fit.",
                                      "Remembering it takes %u more addresses, which do not fit.",
                                      more),
                            more);
  return g_strdup_printf (ngettext ("Remembering it takes %u more address.",
                                    "Remembering it takes %u more addresses.", more),
                          more);
}
