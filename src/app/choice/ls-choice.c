#include "app/choice/ls-choice.h"

#include <glib/gi18n.h>

#include "controllers/ls-controllers.h"

#define LIST "ls-choice-list"

static const char *const headings[LS_N_RANGES] = {
  [LS_RANGE_KIT] = N_ ("Engineering Kits"),
  [LS_RANGE_CURRENT] = N_ ("Current Controllers"),
  [LS_RANGE_EARLIER] = N_ ("Earlier Controllers and Kits"),
};

GPtrArray *
ls_choice_list (LsCapabilities needed)
{
  static const LsProductRange order[LS_N_RANGES] = { LS_RANGE_KIT, LS_RANGE_CURRENT,
                                                     LS_RANGE_EARLIER };
  GPtrArray *list = g_ptr_array_new ();

  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    for (const LsController *const *at = ls_controllers_list (); *at != NULL; at++)
      if ((*at)->range == order[i] && ((*at)->can & needed) == needed)
        g_ptr_array_add (list, (gpointer) *at);
  return list;
}

const char *
ls_choice_get_heading (GPtrArray *list, guint index)
{
  const LsController *own = list->pdata[index], *before = index > 0 ? list->pdata[index - 1] : NULL;

  return before == NULL || before->range != own->range ? _ (headings[own->range]) : NULL;
}

char *
ls_choice_dup_sizes (const LsController *controller)
{
  LsRect first = ls_controller_get_main_display (controller)->visible;
  const LsDisplay *other = ls_controller_get_other_display (controller);

  if (other == NULL)
    return g_strdup_printf ("%d×%d", first.width, first.height);
  return g_strdup_printf (_ ("%d×%d and %d×%d"), first.width, first.height, other->visible.width,
                          other->visible.height);
}

const char *
ls_choice_get_technology (const LsController *controller)
{
  const LsDisplay *display = ls_controller_get_main_display (controller);

  if (display->pixels == LS_PIXELS_COLOR)
    return _ ("colour OLED");
  return display->self_lit ? _ ("white OLED") : _ ("LCD");
}

char *
ls_choice_dup_switches (const LsController *controller)
{
  guint most = controller->max_switches;

  if (controller->min_switches < most)
    return g_strdup_printf (ngettext ("up to %u switch", "up to %u switches", most), most);
  if (ls_controller_has_contact (controller, 0, LS_CONTACT_TOP))
    return g_strdup_printf (ngettext ("%u rocker", "%u rockers", most), most);
  return g_strdup_printf (ngettext ("%u switch", "%u switches", most), most);
}

static void
on_setup (AdwComboRow *row, GtkListItem *item)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/app/legendsmith/Legendsmith/choice/choice-item.ui");

  gtk_list_item_set_child (item, GTK_WIDGET (gtk_builder_get_object (builder, "item")));
  for (const char *const *id = (const char *[]){ "heading", "name", "tick", NULL }; *id != NULL;
       id++)
    g_object_set_data (G_OBJECT (item), *id, gtk_builder_get_object (builder, *id));
}

static void
show_tick (AdwComboRow *row, GParamSpec *pspec, GtkListItem *item)
{
  gtk_widget_set_opacity (g_object_get_data (G_OBJECT (item), "tick"),
                          gtk_list_item_get_position (item) == adw_combo_row_get_selected (row));
}

static void
on_bind (AdwComboRow *row, GtkListItem *item)
{
  GPtrArray *list = g_object_get_data (G_OBJECT (row), LIST);
  guint index = gtk_list_item_get_position (item);
  const char *heading = ls_choice_get_heading (list, index);

  g_object_set (g_object_get_data (G_OBJECT (item), "heading"), "label", heading, "visible",
                heading != NULL, NULL);
  gtk_label_set_text (g_object_get_data (G_OBJECT (item), "name"),
                      ((const LsController *) list->pdata[index])->name);
  g_signal_handlers_disconnect_by_func (row, show_tick, item);
  g_signal_connect_object (row, "notify::selected", G_CALLBACK (show_tick), item, 0);
  show_tick (row, NULL, item);
}

void
ls_choice_fill_row (AdwComboRow *row, LsCapabilities needed)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  GPtrArray *list = ls_choice_list (needed);

  g_object_set_data_full (G_OBJECT (row), LIST, list, (GDestroyNotify) g_ptr_array_unref);
  for (guint i = 0; i < list->len; i++)
    gtk_string_list_append (names, ((const LsController *) list->pdata[i])->name);
  g_signal_connect_object (factory, "setup", G_CALLBACK (on_setup), row, G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "bind", G_CALLBACK (on_bind), row, G_CONNECT_SWAPPED);
  adw_combo_row_set_list_factory (row, factory);
  adw_combo_row_set_model (row, G_LIST_MODEL (names));
}

const LsController *
ls_choice_get_selected (AdwComboRow *row)
{
  GPtrArray *list = g_object_get_data (G_OBJECT (row), LIST);

  return list->pdata[MIN (adw_combo_row_get_selected (row), list->len - 1)];
}

void
ls_choice_select (AdwComboRow *row, const LsController *controller)
{
  guint index;

  if (g_ptr_array_find (g_object_get_data (G_OBJECT (row), LIST), controller, &index))
    adw_combo_row_set_selected (row, index);
}
