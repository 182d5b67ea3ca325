#include "edit/ls-remount.h"

#include <glib/gi18n.h>

#include "model/ls-mounting.h"
#include "raster/fit/ls-reshape.h"

static void
replace_in_scenario (LsScenario *scenario, LsPage *page, LsPage *copy, LsSwitchSet switches)
{
  guint n_steps;
  const LsScenarioStep *old = ls_scenario_get_steps (scenario, &n_steps);
  g_autofree LsScenarioStep *steps = g_memdup2 (old, n_steps * sizeof *old);

  for (guint i = 0; i < n_steps; i++)
    LS_FOR_EACH_SWITCH (sw, switches)
      if (steps[i].expected[sw] == page)
        steps[i].expected[sw] = copy;
  ls_scenario_set_steps (scenario, steps, n_steps);
}

/* @referrer is a screen or a page. */
static void
replace_on_switch (gpointer referrer, LsPage *page, LsPage *copy, guint sw)
{
  if (LS_IS_SCREEN (referrer) && ls_screen_get_page (referrer, sw) == page)
    ls_screen_set_page (referrer, sw, copy);
  for (LsTrigger trigger = 0; LS_IS_PAGE (referrer) && trigger < LS_N_TRIGGERS; trigger++)
    if (ls_action_get_page (ls_page_get_action (referrer, trigger), sw) == page)
      {
        g_autoptr (LsAction) action =
            ls_action_with_page (ls_page_get_action (referrer, trigger), sw, copy);

        ls_page_set_action (referrer, trigger, action);
      }
}

LsPage *
ls_remount_split (LsProject *project, LsPage *page, LsSwitchSet switches)
{
  g_autoptr (LsPage) copy = ls_page_duplicate (page);
  g_autoptr (GPtrArray) referrers = NULL;

  ls_list_append (ls_project_get_pages (project), copy);
  referrers = ls_project_find_referrers (project, page);
  g_ptr_array_add (referrers, page);
  for (guint i = 0; i < referrers->len; i++)
    if (LS_IS_SCENARIO (referrers->pdata[i]))
      replace_in_scenario (referrers->pdata[i], page, copy, switches);
    else
      LS_FOR_EACH_SWITCH (sw, switches)
        replace_on_switch (referrers->pdata[i], page, copy, sw);
  return copy;
}

static LsPage *
split (LsProject *project, LsPage *page, LsSwitchSet switches, GPtrArray *losses)
{
  ls_findings_warn_of (
      losses,
      ls_display_is_like (ls_project_get_display (project, page),
                          ls_project_get_switch_display (project, ls_switch_set_first (switches)))
          ? _ ("Switches that are turned differently get their own copy of a page")
          : _ ("Switches of different sizes get their own copy of a page"),
      ls_page_get_name (page));
  return ls_remount_split (project, page, switches);
}

static gboolean
is_out_of_shape (LsMounting *mounting, LsPage *page)
{
  return !ls_mounting_has_shape (mounting, page, ls_mounting_find_home (mounting, page));
}

static gboolean
is_blank (LsPage *page)
{
  return ls_page_get_frames (page)->len == 1 && ls_image_is_blank (ls_page_get_frame (page, 0));
}

/* The switches that need a copy of @page. */
static LsSwitchSet
find_unserved (LsMounting *mounting, LsPage *page)
{
  LsSwitchSet unserved = is_blank (page) ? 0 : ls_mounting_get_strangers (mounting, page);

  if (ls_mounting_find_misfit (mounting, page) >= 0)
    unserved = ls_mounting_get_showers (mounting, page);
  if (unserved == 0)
    return 0;
  return unserved & ~ls_mounting_get_alike (mounting, ls_mounting_find_home (mounting, page));
}

static gboolean
needs_remounting (LsMounting *mounting, LsPage *page)
{
  return is_out_of_shape (mounting, page) || find_unserved (mounting, page) != 0;
}

static void
fit_to_switch (LsProject *project, LsMounting *mounting, LsPage *page, guint sw, GPtrArray *losses)
{
  if (!ls_mounting_has_shape (mounting, page, sw))
    ls_reshape_page (project, page, ls_project_get_switch_display (project, sw), losses);
}

/* Copies are made before the page changes, so that each is fitted only once. */
static void
remount_page (LsProject *project, LsMounting *mounting, LsPage *page, GPtrArray *losses)
{
  guint home = ls_mounting_find_home (mounting, page);
  LsSwitchSet unserved = find_unserved (mounting, page);

  while (unserved != 0)
    {
      guint sw = ls_switch_set_first (unserved);
      LsSwitchSet switches = unserved & ls_mounting_get_alike (mounting, sw);

      fit_to_switch (project, mounting, split (project, page, switches, losses), sw, losses);
      unserved &= ~switches;
    }
  fit_to_switch (project, mounting, page, home, losses);
}

void
ls_remount (LsProject *project, GPtrArray *losses)
{
  g_autoptr (LsMounting) mounting = ls_mounting_new (project);
  LsList *pages = ls_project_get_pages (project);

  ls_history_begin (ls_project_get_history (project), _ ("Fit Legends"));
  for (guint i = 0, count = ls_list_get_length (pages); i < count; i++)
    if (needs_remounting (mounting, ls_list_get (pages, i)))
      remount_page (project, mounting, ls_list_get (pages, i), losses);
  ls_history_end (ls_project_get_history (project));
}

gboolean
ls_remount_is_needed (LsProject *project)
{
  g_autoptr (LsMounting) mounting = ls_mounting_new (project);
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if (needs_remounting (mounting, ls_list_get (pages, i)))
      return TRUE;
  return FALSE;
}

void
ls_remount_texts (LsProject *project)
{
  g_autoptr (LsMounting) mounting = ls_mounting_new (project);
  g_autoptr (GPtrArray) found_again_by_checks = ls_findings_new ();
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);

      if (is_out_of_shape (mounting, page) && ls_reshape_is_lossless (project, page))
        fit_to_switch (project, mounting, page, ls_mounting_find_home (mounting, page),
                       found_again_by_checks);
    }
}

/* Has @page, which is stored for @from, show what those bytes give on a switch turned by @to. */
static void
turn_with_switch (LsProject *project, LsPage *page, LsTurn from, LsTurn to, GPtrArray *losses)
{
  const LsController *controller = ls_project_get_controller (project);
  g_autoptr (GPtrArray) drawing = ls_image_array_new ();

  if (from == to)
    return;
  for (guint i = 0; i < ls_page_get_frames (page)->len; i++)
    {
      g_autoptr (LsImage) stored =
          ls_turn_to_stored (from, controller, ls_page_get_frame (page, i));

      g_ptr_array_add (drawing, ls_turn_to_upright (to, controller, stored));
    }
  if (ls_page_get_text (page) != NULL)
    ls_findings_warn_of (losses, _ ("Text that turns with its switch becomes plain pixels"),
                         ls_page_get_name (page));
  ls_page_set_text (page, NULL);
  ls_page_set_drawing (page, drawing);
}

static void
keep_stored (LsProject *project, const LsPlate *plate, GPtrArray *losses)
{
  g_autoptr (LsMounting) before = ls_mounting_new (project);
  g_autoptr (LsMounting) after = NULL;
  LsList *pages = ls_project_get_pages (project);
  guint count = ls_list_get_length (pages);
  g_autofree LsTurn *turns = g_new (LsTurn, count);

  for (guint i = 0; i < count; i++)
    turns[i] = ls_mounting_get_turn (before, ls_list_get (pages, i));
  ls_project_set_plate (project, plate);
  after = ls_mounting_new (project);
  for (guint i = 0; i < count; i++)
    {
      LsPage *page = ls_list_get (pages, i);
      LsTurn own = plate->places[ls_mounting_find_home (after, page)].turn;
      LsSwitchSet showers =
          ls_mounting_get_showers (after, page) & ~ls_mounting_get_strangers (after, page);

      if (is_blank (page))
        continue;
      for (LsTurn turn = 0; turn < LS_N_TURNS; turn++)
        {
          LsSwitchSet switches = 0;

          LS_FOR_EACH_SWITCH (sw, showers)
            if (plate->places[sw].turn == turn)
              switches |= ls_switch_set_of (sw);
          if (turn != own && switches != 0)
            turn_with_switch (project, split (project, page, switches, losses), turns[i], turn,
                              losses);
        }
      turn_with_switch (project, page, turns[i], own, losses);
    }
}

void
ls_remount_set_plate (LsProject *project, const LsPlate *plate, LsRemounting remounting,
                      GPtrArray *losses)
{
  ls_history_begin (ls_project_get_history (project), _ ("Arrange Switches"));
  if (remounting == LS_REMOUNT_STORED)
    keep_stored (project, plate, losses);
  else
    ls_project_set_plate (project, plate);
  ls_remount (project, losses);
  ls_history_end (ls_project_get_history (project));
}
