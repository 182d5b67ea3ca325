#include <glib/gi18n.h>

#include "app/app-features.h"
#include "app/shell/ls-marks.h"
#include "app/shell/ls-open.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-welcome.h"
#include "app/shell/ls-window-private.h"

#define DECLARE_ATTACH(name) void ls_##name##_attach (LsWindow *window);
#define CALL_ATTACH(name) ls_##name##_attach (self);

LS_APP_FEATURES (DECLARE_ATTACH)

G_DEFINE_FINAL_TYPE (LsWindow, ls_window, ADW_TYPE_APPLICATION_WINDOW)

LsWindow *
ls_window_new (GtkApplication *application)
{
  return g_object_new (LS_TYPE_WINDOW, "application", application, NULL);
}
LsDocument *
ls_window_get_document (LsWindow *self)
{
  return self->document;
}

void
ls_window_add_view (LsWindow *self, const char *name, const char *title, GtkWidget *view)
{
  adw_view_stack_add_titled (self->views, view, name, title);
  if (title == NULL)
    return;

  /* Not an AdwViewSwitcher: five tabs as wide as the widest leave no room for the port. */
  GtkWidget *tab = gtk_toggle_button_new_with_label (title);

  gtk_widget_add_css_class (tab, "flat");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (tab), "s", name);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (tab), "win.view");
  gtk_box_append (GTK_BOX (self->switcher), tab);
}

void
ls_window_show_view (LsWindow *self, const char *name)
{
  GtkWidget *view = adw_view_stack_get_child_by_name (self->views, name);
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), "view");

  g_return_if_fail (view != NULL);

  adw_view_stack_set_visible_child (self->views, view);
  g_simple_action_set_state (G_SIMPLE_ACTION (action), g_variant_new_string (name));
}

void
ls_window_add_widget (LsWindow *self, LsWindowSlot slot, GtkWidget *widget)
{
  switch (slot)
    {
    case LS_SLOT_HEADER_END:
      gtk_box_prepend (self->header_end, widget);
      break;
    case LS_SLOT_STATUS_START:
      gtk_box_prepend (self->status_start, widget);
      break;
    case LS_SLOT_STATUS_END:
      gtk_box_append (self->status_end, widget);
      break;
    case LS_SLOT_BOTTOM:
      gtk_box_append (self->bottom, widget);
      break;
    }
}

void
ls_window_add_menu_item (LsWindow *self, LsMenuSection section, const char *label,
                         const char *action)
{
  GMenu *menus[] = { [LS_MENU_EXCHANGE] = self->exchange_menu,
                     [LS_MENU_PROJECT] = self->project_menu,
                     [LS_MENU_HARDWARE] = self->hardware_menu };

  g_menu_append (menus[section], label, action);
}

/* NULL once the window has closed, as it may have by the time that a worker reports. */
static LsWindow *
find_window (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWindow *window = GTK_IS_WINDOW (root) ? GTK_WINDOW (root) : NULL;

  while (window != NULL && !LS_IS_WINDOW (window))
    window = gtk_window_get_transient_for (window);
  return window != NULL && gtk_window_get_application (window) != NULL ? LS_WINDOW (window) : NULL;
}

static void
dismiss_toast (LsWindow *self)
{
  AdwToast *toast = self->toast;

  g_clear_weak_pointer (&self->toast);
  if (toast != NULL)
    adw_toast_dismiss (toast);
}

static void
dismiss_undo_toast (LsWindow *self)
{
  if (self->toast != NULL && g_strcmp0 (adw_toast_get_action_name (self->toast), "win.undo") == 0)
    dismiss_toast (self);
}

static void
on_toast_dismissed (LsWindow *self, AdwToast *toast)
{
  if (self->toast == toast)
    g_clear_weak_pointer (&self->toast);
}

/* The newest replaces the one before. Priorities are no way to do that: libadwaita 1.2 aborts when
 * a displaced toast comes back while it is still sliding out. */
void
ls_window_toast_with_button (GtkWidget *widget, const char *text, const char *label,
                             const char *action)
{
  LsWindow *self = find_window (widget);
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast;

  if (self == NULL)
    return;
  dismiss_toast (self);
  toast = adw_toast_new (markup);
  adw_toast_set_button_label (toast, label);
  adw_toast_set_action_name (toast, action);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_toast_dismissed), self,
                           G_CONNECT_SWAPPED);
  g_set_weak_pointer (&self->toast, toast);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

void
ls_window_toast (GtkWidget *widget, const char *text)
{
  ls_window_toast_with_button (widget, text, NULL, NULL);
}

void
ls_window_toast_undoable (GtkWidget *widget, const char *text)
{
  ls_window_toast_with_button (widget, text, _ ("_Undo"), "win.undo");
}

void
ls_window_show_error (GtkWidget *widget, const char *heading, const GError *error)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWindow *parent =
      GTK_IS_WINDOW (root) && gtk_widget_get_mapped (GTK_WIDGET (root)) ? GTK_WINDOW (root) : NULL;
  g_autofree char *body = g_utf8_make_valid (error->message, -1);
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, body);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
describe_step (LsWindow *self, const char *action, GtkWidget *button, const char *verb,
               const char *label)
{
  g_autofree char *tooltip =
      label != NULL && label[0] != '\0' ? g_strdup_printf ("%s: %s", verb, label) : g_strdup (verb);

  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), action)), label != NULL);
  gtk_widget_set_tooltip_text (button, tooltip);
}

static void
update_header (LsWindow *self)
{
  LsHistory *history = ls_document_get_history (self->document);
  const char *name = ls_document_get_title (self->document);
  const char *path = ls_document_get_path (self->document);
  g_autofree char *place =
      path != NULL ? g_filename_display_name (path) : g_strdup (_ ("Not saved yet"));
  g_autofree char *title =
      g_strdup_printf ("%s%s – Legendsmith", ls_history_is_modified (history) ? "• " : "", name);

  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) != 0)
    {
      gtk_window_set_title (GTK_WINDOW (self), title);
      gtk_label_set_text (self->title_label, name);
    }
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title_label), place);
  gtk_widget_set_visible (self->modified_mark, ls_history_is_modified (history));
  describe_step (self, "undo", self->undo_button, _ ("Undo"), ls_history_get_undo_label (history));
  describe_step (self, "redo", self->redo_button, _ ("Redo"), ls_history_get_redo_label (history));
}

static void
on_undo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ls_history_undo (ls_document_get_history (LS_WINDOW (self)->document));
}
static void
on_redo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ls_history_redo (ls_document_get_history (LS_WINDOW (self)->document));
}
static void
on_view (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GtkWidget *view;

  ls_window_show_view (self, g_variant_get_string (parameter, NULL));
  view = adw_view_stack_get_visible_child (LS_WINDOW (self)->views);
  if (gtk_widget_get_focus_child (view) == NULL && !gtk_widget_grab_focus (view))
    gtk_widget_child_focus (view, GTK_DIR_TAB_FORWARD);
}

static void
set_document (LsWindow *self, LsDocument *document, LsDraft *draft)
{
  static const GActionEntry actions[] = { { "undo", on_undo },
                                          { "redo", on_redo },
                                          { "view", on_view, "s", "'design'" } };
  GtkWidget *welcome = gtk_stack_get_child_by_name (self->content, "welcome");

  self->document = g_object_ref (document);
  self->draft = g_object_ref (draft);
  ls_draft_follow (draft, document);
  ls_marks_start (document);
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  ls_window_add_file_actions (self);
  g_signal_connect_object (document, "notify", G_CALLBACK (update_header), self, G_CONNECT_SWAPPED);
  /* After another edit, its button would undo the wrong one. */
  g_signal_connect_object (document, "changed", G_CALLBACK (dismiss_undo_toast), self,
                           G_CONNECT_SWAPPED);
  update_header (self);

  LS_APP_FEATURES (CALL_ATTACH)

  gtk_widget_show (self->switcher);
  adw_header_bar_set_title_widget (self->header, self->switcher);
  gtk_stack_set_visible_child_name (self->content, "document");
  gtk_stack_remove (self->content, welcome);
  if (adw_view_stack_get_visible_child (self->views) != NULL)
    gtk_widget_grab_focus (adw_view_stack_get_visible_child (self->views));
}

LsWindow *
ls_window_present_with_draft (GtkApplication *application, LsDocument *document, LsDraft *draft)
{
  LsWindow *self = NULL;

  for (GList *at = gtk_application_get_windows (application); at != NULL && self == NULL;
       at = at->next)
    if (LS_IS_WINDOW (at->data) && LS_WINDOW (at->data)->document == NULL)
      self = at->data;
  if (self == NULL)
    self = ls_window_new (application);
  set_document (self, document, draft);
  gtk_window_present (GTK_WINDOW (self));
  return self;
}

LsWindow *
ls_window_present_document (GtkApplication *application, LsDocument *document)
{
  g_autoptr (LsDraft) draft = ls_draft_new ();

  return ls_window_present_with_draft (application, document, draft);
}

static gboolean
ls_window_close_request (GtkWindow *window)
{
  LsWindow *self = LS_WINDOW (window);
  GSettings *settings = ls_ui_get_settings ();
  int width, height;

  if (self->document != NULL && ls_window_guard_close (self))
    return TRUE;
  if (self->draft != NULL)
    ls_draft_discard (self->draft);
  gtk_window_get_default_size (window, &width, &height);
  g_settings_set (settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (settings, "window-maximized", gtk_window_is_maximized (window));
  return GTK_WINDOW_CLASS (ls_window_parent_class)->close_request (window);
}

static gboolean
on_drop (LsWindow *self, const GValue *value)
{
  GFile *file = g_value_get_object (value);
  g_autofree char *name = g_file_get_basename (file);

  if (name == NULL || !g_str_has_suffix (name, ".panel"))
    return FALSE;
  ls_open_file (self, file);
  return TRUE;
}

static void
ls_window_dispose (GObject *object)
{
  LsWindow *self = LS_WINDOW (object);

  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_weak_pointer (&self->toast);
  g_clear_object (&self->draft);
  G_OBJECT_CLASS (ls_window_parent_class)->dispose (object);
}

static void
ls_window_finalize (GObject *object)
{
  g_clear_object (&LS_WINDOW (object)->document);
  G_OBJECT_CLASS (ls_window_parent_class)->finalize (object);
}

static void
ls_window_class_init (LsWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = ls_window_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = ls_window_close_request;
  g_type_ensure (LS_TYPE_WELCOME);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/shell/window.ui");
  gtk_widget_class_bind_template_child (widget_class, LsWindow, header);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, content);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, views);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, title_label);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, modified_mark);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, header_end);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, status_start);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, status_end);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, bottom);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, exchange_menu);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, project_menu);
  gtk_widget_class_bind_template_child (widget_class, LsWindow, hardware_menu);
}

static void
ls_window_init (LsWindow *self)
{
  GSettings *settings = ls_ui_get_settings ();
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);
  int width, height;

  gtk_widget_init_template (GTK_WIDGET (self));
  g_settings_get (settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  ls_open_list_recent (self->recent_menu);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
}
