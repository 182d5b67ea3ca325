#include "app/navigation/ls-trigger-menu.h"

#include <glib/gi18n.h>

#include "model/ls-trigger.h"

static const char *
get_label (LsProject *project, LsTrigger trigger)
{
  static const char *const labels[LS_N_TRIGGERS] = {
    [LS_TRIGGER_PRESS] = N_ ("On Press"),   [LS_TRIGGER_TIMER] = N_ ("On Time-out"),
    [LS_TRIGGER_TOP] = N_ ("On Top Press"), [LS_TRIGGER_BOTTOM] = N_ ("On Bottom Press"),
    [LS_TRIGGER_HOLD] = N_ ("On Hold"),
  };

  if (trigger == LS_TRIGGER_PRESS && ls_trigger_is_offered (LS_TRIGGER_TOP, project))
    return _ ("On Middle Press");
  return _ (labels[trigger]);
}

static void
append_item (GMenu *menu, const char *label, const char *action, guint trigger)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, action, "u", trigger);
  g_menu_append_item (menu, item);
}

static GMenu *
make_menu (LsProject *project, const gboolean wanted[LS_N_TRIGGERS], const char *heading,
           const char *action)
{
  g_autoptr (GMenu) section = g_menu_new ();
  GMenu *menu;

  for (guint i = 0; i < LS_N_TRIGGERS; i++)
    if (wanted[ls_trigger_order[i]])
      append_item (section, get_label (project, ls_trigger_order[i]), action, ls_trigger_order[i]);
  if (g_menu_model_get_n_items (G_MENU_MODEL (section)) < 2
      || !(wanted[LS_TRIGGER_TOP] || wanted[LS_TRIGGER_BOTTOM] || wanted[LS_TRIGGER_HOLD]))
    return NULL;
  menu = g_menu_new ();
  g_menu_append_section (menu, heading, G_MENU_MODEL (section));
  return menu;
}

GMenuModel *
ls_trigger_menu_new_for_link (LsProject *project, const char *action)
{
  gboolean offered[LS_N_TRIGGERS];

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    offered[trigger] = ls_trigger_is_offered (trigger, project);
  return (GMenuModel *) make_menu (project, offered, _ ("Link"), action);
}

GMenuModel *
ls_trigger_menu_new_for_unlink (LsProject *project, const LsGraphEdge *edge, const char *action)
{
  gboolean used[LS_N_TRIGGERS] = { FALSE };
  g_autoptr (GMenu) all = g_menu_new ();
  GMenu *menu;

  for (guint i = 0; i < edge->causes->len; i++)
    used[g_array_index (edge->causes, LsGraphCause, i).trigger] = TRUE;
  menu = make_menu (project, used, _ ("Delete Link"), action);
  append_item (all, _ ("All of Them"), action, LS_N_TRIGGERS);
  if (menu != NULL)
    g_menu_append_section (menu, NULL, G_MENU_MODEL (all));
  return (GMenuModel *) menu;
}
