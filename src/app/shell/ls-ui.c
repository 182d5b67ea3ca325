#include "app/shell/ls-ui.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/shell/ls-window.h"
#include "base/ls-install.h"

void
ls_ui_set_name (gpointer widget, const char *name)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkWidget *
ls_ui_icon_button_new (const char *icon_name, const char *tooltip)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon_name);

  gtk_widget_add_css_class (button, "flat");
  gtk_widget_set_tooltip_text (button, tooltip);
  ls_ui_set_name (button, tooltip);
  return button;
}

typedef struct
{
  GWeakRef widget;
  LsFileChosenFunc one; /* either this or the next */
  LsFilesChosenFunc several;
} Choice;

static void
on_file_chosen (GtkNativeDialog *dialog, int response, Choice *choice)
{
  g_autoptr (GtkWidget) widget = g_weak_ref_get (&choice->widget);
  g_autoslist (GFile) files = NULL;

  if (widget != NULL && response == GTK_RESPONSE_ACCEPT)
    {
      g_autoptr (GListModel) chosen = gtk_file_chooser_get_files (GTK_FILE_CHOOSER (dialog));

      for (guint i = g_list_model_get_n_items (chosen); i > 0; i--)
        files = g_slist_prepend (files, g_list_model_get_item (chosen, i - 1));
    }
  if (files != NULL)
    {
      if (choice->several != NULL)
        choice->several (widget, files);
      else if (g_file_peek_path (files->data) != NULL)
        choice->one (widget, g_file_peek_path (files->data));
      else
        ls_window_toast (widget, _ ("Choose a file on this computer or in a mounted folder"));
    }
  g_weak_ref_clear (&choice->widget);
  g_free (choice);
  g_object_unref (dialog);
}

static void
show_chooser (GtkWidget *widget, GtkFileChooserAction action, const char *title,
              GtkFileFilter *filter, const char *suggested_name, Choice wanted)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      title, GTK_WINDOW (gtk_widget_get_root (widget)), action, NULL, NULL);
  Choice *choice = g_memdup2 (&wanted, sizeof wanted);

  g_weak_ref_init (&choice->widget, widget);
  gtk_file_chooser_set_select_multiple (GTK_FILE_CHOOSER (dialog), choice->several != NULL);
  if (filter != NULL)
    {
      gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (dialog), filter);
      g_object_unref (filter);
    }
  if (suggested_name != NULL && action == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), suggested_name);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  g_signal_connect (dialog, "response", G_CALLBACK (on_file_chosen), choice);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

void
ls_ui_choose_file (GtkWidget *widget, GtkFileChooserAction action, const char *title,
                   GtkFileFilter *filter, const char *suggested_name, LsFileChosenFunc chosen)
{
  show_chooser (widget, action, title, filter, suggested_name, (Choice){ .one = chosen });
}

void
ls_ui_choose_files (GtkWidget *widget, const char *title, GtkFileFilter *filter,
                    LsFilesChosenFunc chosen)
{
  show_chooser (widget, GTK_FILE_CHOOSER_ACTION_OPEN, title, filter, NULL,
                (Choice){ .several = chosen });
}

GtkFileFilter *
ls_ui_filter_new (const char *name, ...)
{
  GtkFileFilter *filter = gtk_file_filter_new ();
  const char *ending;
  va_list args;

  gtk_file_filter_set_name (filter, name);
  va_start (args, name);
  while ((ending = va_arg (args, const char *)) != NULL)
    gtk_file_filter_add_suffix (filter, ending);
  va_end (args);
  return filter;
}

void
ls_ui_add_style (const char *resource_path)
{
  GdkDisplay *display = gdk_display_get_default ();
  GtkCssProvider *provider;

  if (g_object_get_data (G_OBJECT (display), resource_path) != NULL)
    return;
  provider = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (provider, resource_path);
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_set_data_full (G_OBJECT (display), resource_path, provider, g_object_unref);
}

GSettings *
ls_ui_get_settings (void)
{
  static GSettings *settings;

  if (settings == NULL)
    {
      g_autofree char *folder = ls_install_dup_schema_dir ();
      GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
      g_autoptr (GSettingsSchemaSource) own =
          g_settings_schema_source_new_from_directory (folder, system, TRUE, NULL);
      g_autoptr (GSettingsSchema) schema =
          g_settings_schema_source_lookup (own != NULL ? own : system, LS_APP_ID, TRUE);

      if (schema == NULL)
        g_error ("The settings schema is not compiled. Run: glib-compile-schemas %s", folder);
      settings = g_settings_new_full (schema, NULL, NULL);
    }
  return settings;
}

static void
on_text_entered (AdwMessageDialog *dialog, const char *response, GtkWidget *widget)
{
  LsTextEnteredFunc entered = g_object_get_data (G_OBJECT (dialog), "entered");
  g_autofree char *text =
      g_strdup (gtk_editable_get_text (GTK_EDITABLE (adw_message_dialog_get_extra_child (dialog))));

  if (g_strstrip (text)[0] != '\0')
    entered (widget, text);
}

void
ls_ui_ask_text (GtkWidget *widget, const char *heading, const char *verb, const char *initial,
                LsTextEnteredFunc entered)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (widget)), heading, NULL));
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "text", initial, "activates-default", TRUE, NULL);

  ls_ui_set_name (entry, heading);
  adw_message_dialog_set_extra_child (dialog, entry);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "accept", verb, NULL);
  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "accept");
  g_object_set_data (G_OBJECT (dialog), "entered", entered);
  g_signal_connect_object (dialog, "response::accept", G_CALLBACK (on_text_entered), widget,
                           G_CONNECT_DEFAULT);
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (entry);
}

void
ls_ui_show_refusal (GtkWidget *field, const GError *error)
{
  if (error == NULL && !gtk_widget_has_css_class (field, "error"))
    return;
  (error != NULL ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (field, "error");
  gtk_widget_set_tooltip_text (field, error != NULL ? error->message : NULL);
  gtk_accessible_update_state (
      GTK_ACCESSIBLE (field), GTK_ACCESSIBLE_STATE_INVALID,
      error != NULL ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

void
ls_ui_set_selected (GtkWidget *button, gboolean selected)
{
  if (!selected == !gtk_widget_has_css_class (button, "selected"))
    return;
  (selected ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (button, "selected");
  gtk_accessible_update_state (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_STATE_SELECTED, selected,
                               -1);
}

static void
drop_popover (gpointer popover)
{
  if (gtk_widget_get_parent (popover) != NULL)
    gtk_widget_unparent (popover);
  g_object_unref (popover);
}

/* Later, since an item's action runs after the menu has closed and is looked up through it. */
static void
on_menu_closed (GtkWidget *popover)
{
  g_idle_add_once (drop_popover, g_object_ref (popover));
}

void
ls_ui_pop_up_menu (GtkWidget *widget, GMenuModel *menu, double x, double y)
{
  GtkWidget *popover = gtk_popover_menu_new_from_model (menu);

  gtk_widget_set_parent (popover, widget);
  gtk_widget_set_halign (popover, GTK_ALIGN_START);
  gtk_popover_set_has_arrow (GTK_POPOVER (popover), FALSE);
  gtk_popover_set_pointing_to (GTK_POPOVER (popover), &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  g_signal_connect (popover, "closed", G_CALLBACK (on_menu_closed), NULL);
  g_signal_connect_object (widget, "unrealize", G_CALLBACK (gtk_widget_unparent), popover,
                           G_CONNECT_SWAPPED);
  gtk_popover_popup (GTK_POPOVER (popover));
}

static void
on_opening (GtkMenuButton *button, gpointer fill)
{
  GValue instance = G_VALUE_INIT;

  g_value_init_from_instance (&instance, button);
  g_closure_invoke (fill, NULL, 1, &instance, NULL);
  g_value_unset (&instance);
}

void
ls_ui_fill_on_opening (GtkMenuButton *button, GCallback fill, gpointer data)
{
  GClosure *closure = g_closure_ref (g_cclosure_new_swap (fill, data, NULL));

  g_closure_sink (closure);
  g_closure_set_marshal (closure, g_cclosure_marshal_VOID__VOID);
  gtk_menu_button_set_create_popup_func (button, on_opening, closure,
                                         (GDestroyNotify) g_closure_unref);
}

static void
on_setup_choice (GtkListItemFactory *factory, GtkListItem *item, gpointer max_chars)
{
  gtk_list_item_set_child (
      item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                          "width-chars", 6, "max-width-chars", GPOINTER_TO_INT (max_chars), NULL));
}

static void
on_bind_choice (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

void
ls_ui_shorten_choices (GtkDropDown *drop_down, int max_chars)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (on_setup_choice), GINT_TO_POINTER (max_chars));
  g_signal_connect (factory, "bind", G_CALLBACK (on_bind_choice), NULL);
  gtk_drop_down_set_factory (drop_down, factory);
}
