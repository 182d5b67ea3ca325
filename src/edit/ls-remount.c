#include "edit/ls-remount.h"

#include <glib/gi18n.h>

#include "model/ls-mounting.h"
#include "raster/fit/ls-fit.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-transform.h"

/* On a frame of a drawing that has changed its shape: the frame that it was made from. */
#define ORIGINAL "ls-remount-original"

/* Round all that shows of any frame, so that an animation does not jump. */
static LsRect
find_ink (GPtrArray *drawing, LsRect visible)
{
  LsRect all = { 0 };

  for (guint i = 0; i < drawing->len; i++)
    {
      LsRect ink = ls_rect_intersect (ls_draw_get_ink_bounds (drawing->pdata[i]), visible);

      if (all.width == 0)
        all = ink;
      else if (ink.width > 0)
        all = ls_rect_from_corners ((LsPoint){ MIN (all.x, ink.x), MIN (all.y, ink.y) },
                                    (LsPoint){ MAX (all.x + all.width, ink.x + ink.width) - 1,
                                               MAX (all.y + all.height, ink.y + ink.height) - 1 });
    }
  return all;
}

/* Ink keeps its share of the free room on either side: what was centred stays so, as does what was
 * at an edge. */
static int
share_room (int before, int old_room, int new_room)
{
  return old_room > 0 ? (before * new_room + old_room / 2) / old_room : new_room / 2;
}

static GPtrArray *
move_ink (GPtrArray *drawing, LsRect ink, LsRect from, const LsDisplay *display)
{
  GPtrArray *moved = ls_image_array_new ();
  LsRect to = display->visible;
  int x = to.x + share_room (ink.x - from.x, from.width - ink.width, to.width - ink.width);
  int y = to.y + share_room (ink.y - from.y, from.height - ink.height, to.height - ink.height);

  for (guint i = 0; i < drawing->len; i++)
    {
      LsImage *frame = ls_display_new_image (display);
      g_autoptr (LsImage) part = ink.width > 0 ? ls_transform_crop (drawing->pdata[i], ink) : NULL;

      if (part != NULL)
        ls_draw_blit (frame, part, x, y);
      g_ptr_array_add (moved, frame);
    }
  return moved;
}

static GPtrArray *
scale_ink (GPtrArray *drawing, LsRect ink, const LsDisplay *display)
{
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func (g_object_unref);
  LsFitOptions options = { .crop = ink,
                           .has_background = TRUE,
                           .background = ls_image_get_paper (drawing->pdata[0]) };

  for (guint i = 0; i < drawing->len; i++)
    g_ptr_array_add (pictures, ls_fit_to_pixbuf (drawing->pdata[i]));
  return ls_fit_frames (pictures, display, &options);
}

/* NULL once any frame has been drawn on. */
static GPtrArray *
find_originals (GPtrArray *drawing, const LsDisplay *display)
{
  g_autoptr (GPtrArray) originals = ls_image_array_new ();

  for (guint i = 0; i < drawing->len; i++)
    {
      LsImage *original = g_object_get_data (drawing->pdata[i], ORIGINAL);

      if (original == NULL || !ls_display_takes (display, original))
        return NULL;
      g_ptr_array_add (originals, g_object_ref (original));
    }
  return g_steal_pointer (&originals);
}

static GPtrArray *
reshape_drawing (LsProject *project, LsPage *page, const LsDisplay *display, GPtrArray *losses)
{
  GPtrArray *drawing = ls_page_get_drawing (page), *result = find_originals (drawing, display);
  LsRect visible = ls_project_get_display (project, page)->visible;
  LsRect ink;

  if (result != NULL)
    return result;
  ink = find_ink (drawing, visible);
  if (ink.width <= display->visible.width && ink.height <= display->visible.height)
    result = move_ink (drawing, ink, visible, display);
  else
    {
      result = scale_ink (drawing, ink, display);
      ls_findings_warn_of (losses, _ ("Drawings are scaled down, and lose detail"),
                           ls_page_get_name (page));
    }
  for (guint i = 0; i < result->len; i++)
    g_object_set_data_full (result->pdata[i], ORIGINAL, g_object_ref (drawing->pdata[i]),
                            g_object_unref);
  return result;
}

static void
reshape (LsProject *project, LsPage *page, const LsDisplay *display, GPtrArray *losses)
{
  g_autoptr (GPtrArray) drawing = reshape_drawing (project, page, display, losses);
  g_autoptr (LsText) text =
      ls_page_get_text (page) != NULL ? ls_text_copy (ls_page_get_text (page)) : NULL;

  ls_page_set_text (page, NULL);
  ls_page_set_drawing (page, drawing);
  if (text == NULL)
    return;
  ls_lettering_apply (project, page, text);
  if (!text->overflows && ls_page_get_text (page) != NULL && ls_page_get_text (page)->overflows)
    ls_findings_warn_of (losses, _ ("Text no longer fits"), ls_page_get_name (page));
  if (!ls_lettering_has_font (project, text->font))
    ls_findings_warn_of (losses, _ ("Text is set in another font, since its own is missing"),
                         ls_page_get_name (page));
}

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

/* The copy acts as @page does, so the panel behaves as before. */
static LsPage *
split (LsProject *project, LsPage *page, LsSwitchSet switches, GPtrArray *losses)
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
  ls_findings_warn_of (losses,
                       _ ("Switches that are turned differently get their own copy of a page"),
                       ls_page_get_name (page));
  return copy;
}

static gboolean
is_out_of_shape (LsMounting *mounting, LsPage *page)
{
  return !ls_mounting_has_shape (mounting, page, ls_mounting_find_home (mounting, page));
}

static gboolean
needs_remounting (LsMounting *mounting, LsPage *page)
{
  return is_out_of_shape (mounting, page) || ls_mounting_find_misfit (mounting, page) >= 0;
}

/* Copies are made before the page changes, so that each is fitted only once. */
static void
remount_page (LsProject *project, LsMounting *mounting, LsPage *page, GPtrArray *losses)
{
  guint home = ls_mounting_find_home (mounting, page);
  LsTurn own = ls_project_get_plate (project).places[home].turn;
  gboolean serves_all = ls_mounting_find_misfit (mounting, page) < 0;

  for (LsTurn turn = 0; !serves_all && turn < LS_N_TURNS; turn++)
    {
      LsSwitchSet switches = ls_mounting_get_switches (mounting, page, turn);
      LsPage *copy = turn != own && switches != 0 ? split (project, page, switches, losses) : NULL;

      if (copy != NULL && !ls_mounting_has_shape (mounting, copy, ls_switch_set_first (switches)))
        reshape (project, copy,
                 ls_project_get_switch_display (project, ls_switch_set_first (switches)), losses);
    }
  if (!ls_mounting_has_shape (mounting, page, home))
    reshape (project, page, ls_project_get_switch_display (project, home), losses);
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
      const LsText *text = ls_page_get_text (page);

      if (is_out_of_shape (mounting, page)
          && find_ink (ls_page_get_drawing (page), ls_project_get_display (project, page)->visible)
                     .width
                 == 0
          && (text == NULL || ls_lettering_has_font (project, text->font)))
        reshape (project, page,
                 ls_project_get_switch_display (project, ls_mounting_find_home (mounting, page)),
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

static gboolean
is_blank (LsPage *page)
{
  return ls_page_get_frames (page)->len == 1 && ls_image_is_blank (ls_page_get_frame (page, 0));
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

      if (is_blank (page))
        continue;
      for (LsTurn turn = 0; turn < LS_N_TURNS; turn++)
        {
          LsSwitchSet switches = ls_mounting_get_switches (after, page, turn);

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
