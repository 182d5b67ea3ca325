#include <glib/gi18n.h>

#include "app/design/ls-design-actions-private.h"
#include "app/design/ls-menu-dialog.h"
#include "app/shell/ls-window.h"
#include "edit/ls-clipping.h"
#include "edit/ls-edit-key.h"
#include "edit/ls-edit-stepper.h"
#include "edit/ls-edit.h"
#include "edit/ls-slide.h"

static void
select_switch (const LsSelection *at, guint sw)
{
  ls_document_select_switch (at->document, sw);
  ls_panel_view_focus_switch (at->view->panel);
}

/* Any other key gives way, but a stepper would lose all its steps to a slip of the hand. */
static gboolean
refuse_on_stepper (const LsSelection *at)
{
  g_autoptr (GPtrArray) keys = ls_key_list (at->project, at->screen);

  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];

      if (key->kind == LS_KEY_STEPPER && (key->switches & at->switches) != 0)
        {
          ls_window_toast (
              GTK_WIDGET (at->view),
              _ ("That is part of a stepper. Delete the stepper or make it plain first."));
          return TRUE;
        }
    }
  return FALSE;
}

static void
make_toggle (const LsSelection *at)
{
  if (refuse_on_stepper (at))
    return;
  LS_FOR_EACH_SWITCH (sw, at->switches)
    ls_edit_make_toggle (at->project, at->screen, sw);
  ls_panel_view_focus_switch (at->view->panel);
}

static void
make_radio_group (const LsSelection *at)
{
  if (ls_switch_set_count (at->switches) < 2)
    {
      ls_window_toast (GTK_WIDGET (at->view),
                       ls_project_get_switches (at->project) < 2
                           ? _ ("A radio group takes two switches or more. This panel has one.")
                           : _ ("Select the group’s switches first, with Ctrl or Shift held"));
      return;
    }
  if (refuse_on_stepper (at))
    return;
  ls_edit_make_radio_group (at->project, at->screen, at->switches);
  ls_panel_view_select_switches (at->view->panel, at->switches);
}

static void
make_stepper (const LsSelection *at)
{
  g_autoptr (LsKey) made = NULL;
  g_autoptr (GError) error = NULL;
  LsSwitchSet switches = ls_switch_set_count (at->switches) > 1 ? at->switches : 0;

  if (refuse_on_stepper (at))
    return;
  /* From one switch, it spreads over as many empty neighbours as it can use. */
  for (guint count = LS_STEPPER_MAX_SWITCHES; switches == 0 && count > 0; count--)
    switches = ls_edit_stepper_find_room (at->project, at->screen, at->switches, count);
  if (!ls_edit_stepper_make (at->project, at->screen, switches, &error))
    {
      ls_window_toast (GTK_WIDGET (at->view), error->message);
      return;
    }
  made = ls_key_find (at->project, at->screen, ls_switch_set_first (switches));
  select_switch (at, made != NULL ? ls_switch_set_first (ls_ladder_get_switches (made)) : at->sw);
}

static void
ask_first (const LsSelection *at)
{
  g_autoptr (GError) error = NULL;

  LS_FOR_EACH_SWITCH (sw, at->switches)
    ls_edit_ask_first (at->project, at->screen, sw, error == NULL ? &error : NULL);
  if (error != NULL)
    ls_window_toast (GTK_WIDGET (at->view), error->message);
  ls_panel_view_focus_switch (at->view->panel);
}

static void
scrolling_menu (const LsSelection *at)
{
  ls_menu_dialog_present (GTK_WIDGET (at->view), at->document);
}

static LsSwitchSet
get_key_switches (const LsSelection *at)
{
  return ls_edit_key_widen (at->project, at->screen, ls_switch_set_of (at->sw));
}

static GPtrArray *
list_pages_on (LsScreen *screen, LsSwitchSet switches)
{
  GPtrArray *pages = g_ptr_array_new ();

  LS_FOR_EACH_SWITCH (sw, switches)
    if (ls_edit_get_own_page (screen, sw) != NULL)
      g_ptr_array_add (pages, ls_screen_get_page (screen, sw));
  return pages;
}

GPtrArray *
ls_design_actions_list_whole_keys (const LsSelection *at)
{
  g_autoptr (GPtrArray) others = NULL;
  GPtrArray *pages = g_ptr_array_new ();
  LsSwitchSet switches = 0;

  g_ptr_array_extend (pages, at->pages, NULL, NULL);
  for (guint i = 0; i < pages->len; i++)
    if (ls_screen_find_page (at->screen, pages->pdata[i]) >= 0)
      switches |= ls_switch_set_of (ls_screen_find_page (at->screen, pages->pdata[i]));
  others =
      list_pages_on (at->screen, ls_edit_key_widen (at->project, at->screen, switches) & ~switches);
  g_ptr_array_extend (pages, others, NULL, NULL);
  return pages;
}

LsSwitchSet
ls_design_actions_remove_keys (const LsSelection *at, LsSwitchSet switches)
{
  g_autoptr (GPtrArray) keys = ls_key_list (at->project, at->screen);
  LsSwitchSet deleted = 0;

  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];

      if ((key->switches & switches) == 0)
        continue;
      if (key->kind == LS_KEY_RADIO && (key->members & ~switches) != 0)
        ls_edit_key_release (at->project, at->screen, key->switches & switches);
      else
        {
          deleted |= key->switches;
          ls_edit_key_delete (at->project, key);
        }
    }
  return deleted;
}

void
ls_design_actions_say_keys_deleted (const LsSelection *at)
{
  ls_window_toast_undoable (GTK_WIDGET (at->view), _ ("Deleted the key, with all its states"));
}

static void
select_key (const LsSelection *at)
{
  ls_panel_view_select_switches (at->view->panel, get_key_switches (at));
}

static LsProject *
clip_key (const LsSelection *at)
{
  g_autoptr (GPtrArray) pages = list_pages_on (at->screen, get_key_switches (at));

  return ls_clipping_new_for_pages (at->project, pages, at->screen);
}

static void
copy_key (const LsSelection *at)
{
  ls_design_view_copy (at->view, clip_key (at));
}

static void
duplicate_key (const LsSelection *at)
{
  ls_design_view_insert (at->view, clip_key (at), LS_PASTE_WHERE_FREE, _ ("Duplicate"));
}

static void
move_key (const LsSelection *at, LsPlateDirection direction)
{
  LsPlate plate = ls_project_get_plate (at->project);
  int to = at->sw >= 0 ? ls_plate_find_neighbour (&plate, at->sw, direction) : -1;

  if (to >= 0 && ls_slide (at->project, at->screen, get_key_switches (at), at->sw, to) != 0)
    ls_document_select_switch (at->document, to);
  else
    ls_window_toast (GTK_WIDGET (at->view), _ ("The key would leave the panel"));
}

static void
move_key_left (const LsSelection *at)
{
  move_key (at, LS_PLATE_LEFT);
}
static void
move_key_right (const LsSelection *at)
{
  move_key (at, LS_PLATE_RIGHT);
}
static void
move_key_up (const LsSelection *at)
{
  move_key (at, LS_PLATE_UP);
}
static void
move_key_down (const LsSelection *at)
{
  move_key (at, LS_PLATE_DOWN);
}

static void
dissolve_key (const LsSelection *at)
{
  ls_edit_key_release (at->project, at->screen, get_key_switches (at));
  select_switch (at, at->sw);
}

static void
delete_key (const LsSelection *at)
{
  ls_design_actions_remove_keys (at, get_key_switches (at));
  ls_design_actions_say_keys_deleted (at);
  select_switch (at, at->sw);
}

const LsDesignCommand ls_design_actions_for_keys[] = {
  { "make-toggle", make_toggle, LS_WHEN_SWITCH, N_ ("Make Toggle") },
  { "make-radio-group", make_radio_group, LS_WHEN_SWITCH },
  { "make-stepper", make_stepper, LS_WHEN_SWITCH },
  { "ask-first", ask_first, LS_WHEN_SWITCH, N_ ("Ask First") },
  { "scrolling-menu", scrolling_menu, LS_WHEN_ROCKER },
  { "select-key", select_key, LS_WHEN_KEY },
  { "copy-key", copy_key, LS_WHEN_KEY },
  { "duplicate-key", duplicate_key, LS_WHEN_KEY },
  { "move-key-left", move_key_left, LS_WHEN_KEY },
  { "move-key-right", move_key_right, LS_WHEN_KEY },
  { "move-key-up", move_key_up, LS_WHEN_KEY },
  { "move-key-down", move_key_down, LS_WHEN_KEY },
  { "dissolve-key", dissolve_key, LS_WHEN_KEY, N_ ("Make Plain") },
  { "delete-key", delete_key, LS_WHEN_KEY },
  { NULL },
};
