#include "edit/ls-edit-stepper.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-edit-key.h"
#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "model/ls-controller.h"
#include "raster/paint/ls-lettering.h"

#define NO_STEP (-1)

static gboolean
check_addresses (LsProject *project, const LsLadder *steps, LsSwitchSet switches, GError **error)
{
  const LsController *controller = ls_project_get_controller (project);
  guint needed = g_strv_length (steps->values) * ls_switch_set_count (switches);

  if (needed <= controller->max_address)
    return TRUE;
  return ls_error_set (error, LS_ERROR_LIMIT,
                       _ ("These steps need %u addresses, and the %s has %u. Use fewer steps."),
                       needed, controller->name, controller->max_address);
}

static char *
dup_page_name (const LsKey *stepper, const LsLadder *steps, guint step, guint sw)
{
  /* Translators: names a stepper's pages, before the value: “Level 50”. */
  const char *caption = steps->caption[0] != '\0' ? steps->caption : _ ("Level");
  g_autofree char *name =
      g_strdelimit (g_strjoin (" ", caption, steps->values[step], NULL), "\n", ' ');

  if (stepper->down < 0 || !ls_switch_set_has (stepper->members, sw))
    return g_steal_pointer (&name);
  return ls_edit_dup_role_name ((int) sw == stepper->up ? LS_ROLE_UP : LS_ROLE_DOWN, name);
}

/* @string may be NULL to keep the page's. */
static void
show_value (LsProject *project, LsPage *page, const char *string, int bar)
{
  const LsText *old = ls_page_get_text (page);
  g_autoptr (LsText) text =
      old != NULL ? ls_text_copy (old) : ls_lettering_new_text (project, page, "");

  if (text->bar == bar && (string == NULL || g_str_equal (string, text->string)))
    return;
  if (string != NULL)
    {
      g_free (text->string);
      text->string = g_strdup (string);
    }
  text->bar = bar;
  g_clear_pointer (&text->bar_value, g_free);
  ls_lettering_apply (project, page, text);
}

/* For each new step, the old one whose pages it takes over. A value that is replaced where it
 * stands counts as corrected. */
static void
match_steps (const LsLadder *old, const LsLadder *steps, int origins[LS_LADDER_MAX_STEPS])
{
  guint n_old = g_strv_length (old->values), count = g_strv_length (steps->values);
  gboolean taken[LS_KEY_MAX_STATES] = { FALSE };

  for (guint i = 0; i < count; i++)
    {
      origins[i] = NO_STEP;
      for (guint j = 0; origins[i] == NO_STEP && j < n_old; j++)
        if (!taken[j] && g_str_equal (old->values[j], steps->values[i]))
          taken[origins[i] = (int) j] = TRUE;
    }
  for (guint i = 0; n_old == count && i < count; i++)
    if (origins[i] == NO_STEP && !taken[i])
      origins[i] = (int) i;
}

/* The new step that stands for an old one: itself, or one as far along. */
static guint
find_heir (const int *origins, guint count, guint old_step, guint n_old)
{
  for (guint i = 0; i < count; i++)
    if (origins[i] == (int) old_step)
      return i;
  return n_old > 1 ? (old_step * (count - 1) + (n_old - 1) / 2) / (n_old - 1) : 0;
}

/* Like the page of a middle step. A report that tells the steps apart is not handed on. */
static LsPage *
new_step_page (const LsKey *stepper, guint sw)
{
  guint model = stepper->states->len / 2;
  LsPage *page = ls_page_duplicate (ls_key_get_page (stepper, model, sw));

  for (LsReportKind kind = 0; model > 0 && kind < LS_N_REPORTS; kind++)
    {
      GBytes *own = ls_page_get_report (page, kind);
      GBytes *other = ls_page_get_report (
          ls_key_get_page (stepper, (int) sw == stepper->down ? model + 1 : model - 1, sw), kind);

      if (own != NULL && (other == NULL || !g_bytes_equal (own, other)))
        ls_page_set_report (page, kind, NULL);
    }
  return page;
}

/* The pages are listed from the lowest step, which is how a stepper that goes round knows it. */
static void
replace_pages (LsProject *project, const LsKey *stepper, GPtrArray *pages)
{
  LsList *list = ls_project_get_pages (project);
  guint position = ls_list_get_length (list);

  for (guint i = 0; i < stepper->states->len; i++)
    LS_FOR_EACH_SWITCH (sw, stepper->switches)
      {
        LsPage *page = ls_key_get_page (stepper, i, sw);
        int index = ls_list_index_of (list, page);

        if (index < 0 || ls_edit_is_blank (page))
          continue;
        position = MIN (position, (guint) index);
        if (!g_ptr_array_find (pages, page, NULL))
          ls_project_remove_page (project, page);
      }
  for (guint i = 0; i < pages->len; i++)
    if (ls_list_index_of (list, pages->pdata[i]) < 0)
      ls_list_insert (list, position++, pages->pdata[i]);
    else if (!ls_edit_is_blank (pages->pdata[i]))
      ls_list_move (list, pages->pdata[i], position++);
}

static void
wire_steps (const LsKey *stepper, const LsKeyState *states, guint count, gboolean wraps)
{
  for (guint i = 0; i < count; i++)
    {
      ls_edit_wire (states[i].pages[stepper->up], stepper->switches,
                    i + 1 < count || wraps ? &states[(i + 1) % count] : NULL);
      if (stepper->down >= 0)
        ls_edit_wire (states[i].pages[stepper->down], stepper->switches,
                      i > 0 || wraps ? &states[(i + count - 1) % count] : NULL);
    }
}

static void
label_step (LsProject *project, const LsKey *stepper, const LsLadder *old, int origin,
            const LsLadder *steps, guint step, const LsKeyState *state)
{
  guint last = g_strv_length (steps->values) - 1;
  g_autofree char *string = ls_ladder_dup_string (steps, step);
  g_autofree char *old_string = origin != NO_STEP ? ls_ladder_dup_string (old, origin) : NULL;
  gboolean keeps_bar =
      origin != NO_STEP && old->has_bar == steps->has_bar
      && g_strv_equal ((const char *const *) old->values, (const char *const *) steps->values);

  LS_FOR_EACH_SWITCH (sw, ls_ladder_get_switches (stepper))
    {
      const LsText *text = ls_page_get_text (state->pages[sw]);
      int bar = steps->has_bar ? (int) ((step * 100 + last / 2) / last) : LS_TEXT_NO_BAR;

      show_value (project, state->pages[sw], g_strcmp0 (string, old_string) != 0 ? string : NULL,
                  keeps_bar && text != NULL ? text->bar : bar);
    }
  LS_FOR_EACH_SWITCH (sw, stepper->switches)
    {
      g_autofree char *name = dup_page_name (stepper, steps, step, sw);
      g_autofree char *old_name =
          origin != NO_STEP ? dup_page_name (stepper, old, origin, sw) : NULL;

      if (old_name == NULL)
        ls_object_set_name (LS_OBJECT (state->pages[sw]), name);
      else
        ls_edit_rename_automatic (state->pages[sw], old_name, name);
    }
}

static void
rebuild (LsProject *project, const LsKey *stepper, const LsLadder *old, const LsLadder *steps)
{
  guint count = g_strv_length (steps->values);
  g_autofree LsKeyState *states = g_new0 (LsKeyState, count);
  g_autoptr (GPtrArray) pages = g_ptr_array_new_with_free_func (g_object_unref);
  int origins[LS_LADDER_MAX_STEPS];

  match_steps (old, steps, origins);
  for (guint i = 0; i < count; i++)
    {
      LS_FOR_EACH_SWITCH (sw, stepper->switches)
        {
          states[i].pages[sw] = origins[i] != NO_STEP
                                    ? g_object_ref (ls_key_get_page (stepper, origins[i], sw))
                                    : new_step_page (stepper, sw);
          if (g_ptr_array_find (pages, states[i].pages[sw], NULL))
            g_object_unref (states[i].pages[sw]);
          else
            g_ptr_array_add (pages, states[i].pages[sw]);
        }
      label_step (project, stepper, old, origins[i], steps, i, &states[i]);
    }
  wire_steps (stepper, states, count, steps->wraps || stepper->down < 0);
  for (guint i = 0; i < stepper->states->len; i++)
    LS_FOR_EACH_SWITCH (sw, stepper->switches)
      if (!g_ptr_array_find (pages, ls_key_get_page (stepper, i, sw), NULL))
        ls_edit_replace_page (
            project, sw, ls_key_get_page (stepper, i, sw),
            states[find_heir (origins, count, i, stepper->states->len)].pages[sw]);
  replace_pages (project, stepper, pages);
}

gboolean
ls_edit_stepper_set_steps (LsProject *project, const LsKey *stepper, const LsLadder *steps,
                           GError **error)
{
  g_autoptr (LsLadder) old = ls_ladder_read (stepper);

  g_return_val_if_fail (stepper->kind == LS_KEY_STEPPER, FALSE);

  if (g_strv_length (steps->values) > LS_LADDER_MAX_STEPS)
    return ls_error_set (error, LS_ERROR_LIMIT, _ ("That makes %u steps; a stepper can have %d."),
                         g_strv_length (steps->values), LS_LADDER_MAX_STEPS);
  if (!check_addresses (project, steps, stepper->switches, error))
    return FALSE;
  ls_history_begin (ls_project_get_history (project), _ ("Change Steps"));
  rebuild (project, stepper, old, steps);
  ls_history_end (ls_project_get_history (project));
  return TRUE;
}

/* In a row, up is on the right; in a column, at the top. */
static LsKey
lay_out (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  LsKey stepper = {
    .kind = LS_KEY_STEPPER, .screen = screen, .switches = switches, .down = -1, .readout = -1
  };
  LsPlate plate = ls_project_get_plate (project);
  guint order[LS_MAX_SWITCHES] = { 0 }, count = ls_plate_list (&plate, switches, order);
  int first = (int) order[0], last = (int) order[MAX (count, 1) - 1];

  if (count > 2)
    stepper.readout = (int) order[1];
  stepper.up = plate.places[first].column == plate.places[last].column ? first : last;
  if (first != last)
    stepper.down = first + last - stepper.up;
  stepper.members = ls_switch_set_of (first) | ls_switch_set_of (last);
  return stepper;
}

/* The page of which a switch's pages are copies. @look may be NULL. */
static LsPage *
add_model (LsProject *project, const LsKey *stepper, guint sw, LsPage *look)
{
  LsPage *page = ls_project_add_page_for (project, _ ("Page"), sw);
  g_autoptr (LsText) text = look != NULL && ls_page_get_text (look) != NULL
                                ? ls_text_copy (ls_page_get_text (look))
                                : ls_lettering_new_text (project, page, "");

  g_free (text->string);
  g_clear_pointer (&text->icon, g_free);
  text->string = g_strdup ((int) sw == stepper->readout || stepper->readout < 0 ? "0" : "");
  text->bar = LS_TEXT_NO_BAR;
  text->inverse_lines = 0;
  if (stepper->down >= 0 && (int) sw != stepper->readout)
    {
      text->icon = g_strdup ((int) sw == stepper->up ? "plus" : "minus");
      text->icon_place = (int) sw == stepper->up ? LS_ICON_RIGHT : LS_ICON_LEFT;
    }
  ls_lettering_apply (project, page, text);
  if (look != NULL)
    {
      ls_page_set_light (page, ls_page_get_light (look));
      ls_page_set_style (page, ls_page_get_style (look));
    }
  return page;
}

static void
build (LsProject *project, LsKey *stepper, const LsLadder *steps, LsPage *look)
{
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (LsKeyState));
  const LsLadder none = { (char[]){ "" }, (char *[]){ NULL } };
  LsKeyState models = { 0 }, replaced = { 0 };

  LS_FOR_EACH_SWITCH (sw, stepper->switches)
    {
      replaced.pages[sw] = ls_screen_get_page (stepper->screen, sw);
      models.pages[sw] = add_model (project, stepper, sw, look);
      ls_screen_set_page (stepper->screen, sw, models.pages[sw]);
    }
  LS_FOR_EACH_SWITCH (sw, stepper->switches)
    ls_edit_drop_unused (project, replaced.pages[sw]);
  stepper->states = g_array_append_val (states, models);
  rebuild (project, stepper, &none, steps);
  stepper->states = NULL;
}

static LsPage *
find_look (const LsKey *stepper)
{
  LsPage *look =
      stepper->readout >= 0 ? ls_edit_get_own_page (stepper->screen, stepper->readout) : NULL;

  LS_FOR_EACH_SWITCH (sw, stepper->switches)
    if (look == NULL)
      look = ls_edit_get_own_page (stepper->screen, sw);
  return look;
}

gboolean
ls_edit_stepper_make (LsProject *project, LsScreen *screen, LsSwitchSet switches, GError **error)
{
  g_autoptr (LsLadder) steps = ls_ladder_new ();
  LsKey stepper;
  LsPage *look;

  if (switches == 0 || ls_switch_set_count (switches) > LS_STEPPER_MAX_SWITCHES)
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("A stepper takes up to three switches: down, the value and up."));
  stepper = lay_out (project, screen, switches);
  ls_history_begin (ls_project_get_history (project), _ ("Make Stepper"));
  ls_edit_key_release (project, screen, switches);
  look = find_look (&stepper);
  if (look != NULL)
    {
      g_free (steps->caption);
      steps->caption = g_strstrip (g_strdup (ls_edit_get_string (look)));
    }
  build (project, &stepper, steps, look);
  ls_history_end (ls_project_get_history (project));
  return TRUE;
}

LsSwitchSet
ls_edit_stepper_find_room (LsProject *project, LsScreen *screen, LsSwitchSet switches, guint count)
{
  static const LsPoint strides[] = { { 1, 0 }, { 0, 1 } };
  LsPlate plate = ls_project_get_plate (project);
  LsPlatePlace first = plate.places[MAX (ls_switch_set_first (switches), 0)];

  for (guint i = 0; i < G_N_ELEMENTS (strides); i++)
    for (int before = 0; before < (int) count; before++)
      {
        LsSwitchSet line = 0;

        for (int j = -before; j < (int) count - before; j++)
          {
            int sw = ls_plate_find (&plate, first.column + j * strides[i].x,
                                    first.row + j * strides[i].y);

            if (sw >= 0
                && (ls_switch_set_has (switches, sw) || ls_edit_get_own_page (screen, sw) == NULL))
              line |= ls_switch_set_of (sw);
          }
        if (ls_switch_set_count (line) == count && (switches & ~line) == 0)
          return line;
      }
  return 0;
}

static LsSwitchSet
choose_switches (LsProject *project, const LsKey *stepper, guint count)
{
  LsSwitchSet kept = 0;

  LS_FOR_EACH_SWITCH (sw, stepper->switches)
    if (ls_switch_set_count (kept) < count)
      kept |= ls_switch_set_of (sw);
  return ls_switch_set_count (kept) == count
             ? kept
             : ls_edit_stepper_find_room (project, stepper->screen, kept, count);
}

LsSwitchSet
ls_edit_stepper_resize (LsProject *project, const LsKey *stepper, guint count, GError **error)
{
  g_autoptr (LsLadder) steps = ls_ladder_read (stepper);
  LsSwitchSet switches = choose_switches (project, stepper, count);
  LsPage *look = ls_key_get_plain (stepper, ls_switch_set_first (ls_ladder_get_switches (stepper)));
  gboolean remembered = (ls_screen_get_remember (stepper->screen) & stepper->switches) != 0;
  g_autoptr (LsKey) result = NULL;
  LsKey resized;

  if (switches == 0)
    {
      ls_error_set (error, LS_ERROR_USAGE,
                    count > ls_project_get_switches (project)
                        ? _ ("The panel has too few switches for that.")
                        : _ ("There are not enough empty switches in line with the stepper."));
      return 0;
    }
  if (switches == stepper->switches)
    return switches;
  if (g_strv_length (steps->values) > LS_LADDER_MAX_STEPS
      || !check_addresses (project, steps, switches, error))
    return 0;
  resized = lay_out (project, stepper->screen, switches);
  steps->wraps &= stepper->down >= 0;
  ls_history_begin (ls_project_get_history (project), _ ("Change Stepper"));
  ls_edit_key_delete (project, stepper);
  build (project, &resized, steps, look);
  result = ls_key_find (project, stepper->screen, resized.up);
  ls_edit_key_set_start (project, result, stepper->start);
  if (remembered)
    ls_screen_remember (stepper->screen, switches);
  ls_history_end (ls_project_get_history (project));
  return switches;
}
