#include "app/hardware/ls-console.h"

#include <glib/gi18n.h>

#include "app/shell/ls-tail.h"
#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "base/ls-output.h"
#include "transfer/ls-send.h"
#include "transfer/ls-tap.h"

#define SHOWN_BYTES 48

struct _LsConsole
{
  AdwBin parent_instance;

  LsHardware *hardware;
  LsDocument *document;
  LsRequest *unconfirmed;
  gboolean must_connect;

  GtkRevealer *revealer;
  GtkStack *stack;
  GtkWidget *empty;
  GtkScrolledWindow *scroller;
  GtkListView *view;
  GtkPopover *verbs_popover;
  GtkMenuButton *commands;
  GtkListBox *verbs;
  GtkEntry *command;
  GtkWidget *send_button;
  GtkLabel *reply;
};

G_DEFINE_FINAL_TYPE (LsConsole, ls_console, ADW_TYPE_BIN)

typedef struct
{
  LsRequest *request;
  LsMemory *memory;
  gboolean must_connect;
  char *status;
} Send;

static void
send_free (gpointer data)
{
  Send *send = data;

  ls_request_free (send->request);
  g_clear_object (&send->memory);
  g_free (send->status);
  g_free (send);
}

static gboolean
send_run (LsSession *session, gpointer data, GError **error)
{
  Send *send = data;
  const LsRequest *request = send->request;
  const LsStatus *status = ls_session_get_status (session);

  /* Finding it anew for every command would bury the command in the log. */
  if ((send->must_connect || status->controller != request->controller || status->is_selected
       || request->verb == LS_VERB_VERSION || request->verb == LS_VERB_TEXT)
      && !ls_session_connect (session, request->controller, 0, send->memory, error))
    return FALSE;

  if (!ls_send (session, request, error))
    return FALSE;
  send->status = request->verb == LS_VERB_VERSION ? ls_send_describe_status (status)
                                                  : g_strdup (ls_send_explain (session, request));
  return TRUE;
}

static void
show_reply (LsConsole *self, const char *text, gboolean is_error)
{
  gtk_label_set_text (self->reply, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (self->reply), text != NULL);
  if (is_error)
    gtk_widget_add_css_class (GTK_WIDGET (self->reply), "error");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self->reply), "error");
}

static void
on_sent (gpointer owner, gpointer data, const GError *error)
{
  LsConsole *self = owner;

  self->must_connect = error != NULL;
  show_reply (self, error != NULL ? error->message : ((Send *) data)->status, error != NULL);
}

static void
send_request (LsConsole *self)
{
  LsMemory *memory = ls_document_get_memory (self->document);

  if (self->unconfirmed == NULL || ls_hardware_is_busy (self->hardware))
    return;

  Send *send = g_new0 (Send, 1);
  send->request = g_steal_pointer (&self->unconfirmed);
  send->must_connect = self->must_connect;
  if (memory != NULL && ls_memory_get_controller (memory) == send->request->controller)
    send->memory = g_object_ref (memory);

  ls_tail_resume (self->scroller);
  gtk_editable_select_region (GTK_EDITABLE (self->command), 0, -1);
  ls_hardware_run (self->hardware, &(LsHardwareJob){ send->request->controller, send->memory,
                                                     send_run, on_sent, self, send, send_free });
}

static void
ask_to_send (LsConsole *self, const char *warning)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), _ ("Send This Command?"), warning));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "send", _ ("_Send Anyway"),
                                    NULL);
  adw_message_dialog_set_response_appearance (dialog, "send", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  adw_message_dialog_set_close_response (dialog, "cancel");
  g_signal_connect_object (dialog, "response::send", G_CALLBACK (send_request), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_send (LsConsole *self)
{
  const char *line = gtk_editable_get_text (GTK_EDITABLE (self->command));
  g_autoptr (GError) error = NULL;

  if (line[0] == '\0')
    return;

  g_clear_pointer (&self->unconfirmed, ls_request_free);
  self->unconfirmed = ls_request_parse (line, ls_document_get_controller (self->document),
                                        ls_document_get_memory (self->document), &error);
  show_reply (self, error != NULL ? error->message : NULL, TRUE);
  if (error != NULL)
    return;

  const char *warning = ls_request_get_warning (self->unconfirmed);
  if (warning != NULL)
    ask_to_send (self, warning);
  else
    send_request (self);
}

static void
fill_verbs (LsConsole *self)
{
  const LsController *controller = ls_document_get_controller (self->document);
  GtkListBoxRow *old;

  while ((old = gtk_list_box_get_row_at_index (self->verbs, 0)) != NULL)
    gtk_list_box_remove (self->verbs, GTK_WIDGET (old));

  for (guint verb = 0; verb < LS_N_VERBS; verb++)
    if (ls_request_verb_is_available (verb, controller))
      {
        g_autofree char *usage = ls_request_verb_dup_usage (verb, controller);
        GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
        GtkWidget *name =
            g_object_new (GTK_TYPE_LABEL, "label", usage, "xalign", 0.0, "width-chars", 24, NULL);

        gtk_widget_add_css_class (name, "monospace");
        gtk_box_append (GTK_BOX (box), name);
        gtk_box_append (GTK_BOX (box), gtk_label_new (ls_request_verb_get_summary (verb)));
        g_object_set_data (G_OBJECT (box), "verb", GUINT_TO_POINTER (verb));
        gtk_list_box_append (self->verbs, box);
      }
}

static void
on_verb_chosen (LsConsole *self, GtkListBoxRow *row)
{
  LsVerb verb =
      GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (gtk_list_box_row_get_child (row)), "verb"));
  g_autofree char *text = g_strconcat (ls_request_verb_get_name (verb), " ", NULL);
  g_autofree char *usage =
      ls_request_verb_dup_usage (verb, ls_document_get_controller (self->document));

  gtk_popover_popdown (self->verbs_popover);
  gtk_editable_set_text (GTK_EDITABLE (self->command), text);
  gtk_entry_grab_focus_without_selecting (self->command);
  gtk_editable_set_position (GTK_EDITABLE (self->command), -1);
  show_reply (self, usage, FALSE);
}

typedef struct
{
  GPtrArray *entries;
  char *path;
  GtkWidget *console; /* not for the worker */
} Save;

static void
free_save (gpointer data)
{
  Save *save = data;

  g_ptr_array_unref (save->entries);
  g_free (save->path);
  g_object_unref (save->console);
  g_free (save);
}

static gpointer
save_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Save *save = data;
  GPtrArray *all = save->entries;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < all->len; i++)
    {
      g_autofree char *line =
          ls_message_dup_line (ls_log_entry_get_message (all->pdata[i]),
                               ls_log_entry_get_time (all->pdata[i]), G_MAXSIZE);

      g_string_append_c (g_string_append (text, line), '\n');
    }

  g_autoptr (GBytes) contents = g_string_free_to_bytes (text);
  char *kept = NULL;

  ls_output_write (save->path, contents, LS_OUTPUT_DERIVED, &kept, error);
  return kept;
}

static void
on_saved (gpointer application, gpointer save, gpointer kept, const GError *error)
{
  GtkWidget *console = ((Save *) save)->console;

  if (error == NULL)
    ls_window_toast_written (console, kept, _ ("Traffic saved"));
  else
    ls_window_show_error (console, _ ("The Traffic Could Not Be Saved"), error);
}

static const LsTaskKind saving = {
  .policy = LS_TASK_WRITE,
  .run = save_in_thread,
  .done = on_saved,
  .free_job = free_save,
  .free_result = g_free,
};

void
ls_console_save (GtkWidget *console, const char *path)
{
  GListModel *log = ls_hardware_get_log (LS_CONSOLE (console)->hardware);
  GPtrArray *entries = g_ptr_array_new_with_free_func (g_object_unref);
  Save save = { entries, g_strdup (path), g_object_ref (console) };

  for (guint i = 0; i < g_list_model_get_n_items (log); i++)
    g_ptr_array_add (entries, g_list_model_get_item (log, i));
  ls_task_start (g_application_get_default (), &saving, g_memdup2 (&save, sizeof save));
}

static void
on_save (LsConsole *self)
{
  ls_ui_choose_file (GTK_WIDGET (self), GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the Traffic"), NULL,
                     _ ("traffic.txt"), ls_console_save);
}

static void
on_clear (LsConsole *self)
{
  ls_hardware_clear_log (self->hardware);
}

static void
on_setup_row (LsConsole *self, GtkListItem *item)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "single-line-mode", TRUE, NULL);

  gtk_list_item_set_child (item, label);
  gtk_list_item_set_activatable (item, FALSE);
}

static void
on_bind_row (LsConsole *self, GtkListItem *item)
{
  LsLogEntry *entry = gtk_list_item_get_item (item);
  const LsMessage *message = ls_log_entry_get_message (entry);
  g_autofree char *line = ls_message_dup_line (message, ls_log_entry_get_time (entry), SHOWN_BYTES);
  const char *classes[] = { "monospace",
                            message->direction == LS_TO_CONTROLLER ? "accent" : "success", NULL };

  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)), line);
  gtk_widget_set_css_classes (gtk_list_item_get_child (item), classes);
}

static void
on_log_changed (LsConsole *self)
{
  gboolean is_empty = g_list_model_get_n_items (ls_hardware_get_log (self->hardware)) == 0;

  gtk_stack_set_visible_child (self->stack, is_empty ? self->empty : GTK_WIDGET (self->scroller));
}

/* The list has a model only while it shows, so that a download costs it nothing otherwise. */
static void
on_revealed (LsConsole *self)
{
  gboolean shows = gtk_revealer_get_reveal_child (self->revealer);
  g_autoptr (GtkNoSelection) model =
      shows ? gtk_no_selection_new (g_object_ref (ls_hardware_get_log (self->hardware))) : NULL;

  ls_tail_resume (self->scroller);
  gtk_list_view_set_model (self->view, GTK_SELECTION_MODEL (model));
  if (shows)
    gtk_widget_grab_focus (GTK_WIDGET (self->command));
}

static void
on_hardware_changed (LsConsole *self)
{
  gtk_widget_set_sensitive (self->send_button, !ls_hardware_is_busy (self->hardware));
}

static void
ls_console_finalize (GObject *object)
{
  LsConsole *self = LS_CONSOLE (object);

  g_object_unref (self->hardware);
  g_object_unref (self->document);
  g_clear_pointer (&self->unconfirmed, ls_request_free);
  G_OBJECT_CLASS (ls_console_parent_class)->finalize (object);
}

static void
ls_console_class_init (LsConsoleClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_console_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/hardware/console.ui");
  gtk_widget_class_bind_template_child (widget_class, LsConsole, revealer);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, stack);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, empty);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, scroller);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, view);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, verbs_popover);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, verbs);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, command);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, send_button);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, reply);
  gtk_widget_class_bind_template_callback (widget_class, on_send);
  gtk_widget_class_bind_template_child (widget_class, LsConsole, commands);
  gtk_widget_class_bind_template_callback (widget_class, on_verb_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_save);
  gtk_widget_class_bind_template_callback (widget_class, on_clear);
  gtk_widget_class_bind_template_callback (widget_class, on_setup_row);
  gtk_widget_class_bind_template_callback (widget_class, on_bind_row);
}

static void
ls_console_init (LsConsole *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ls_tail_attach (self->scroller);
  ls_ui_fill_on_opening (self->commands, G_CALLBACK (fill_verbs), self);
}

LsConsole *
ls_console_new (LsWindow *window)
{
  LsConsole *self = g_object_new (LS_TYPE_CONSOLE, NULL);
  g_autoptr (GPropertyAction) action =
      g_property_action_new ("console", self->revealer, "reveal-child");

  self->hardware = g_object_ref (ls_hardware_for_window (window));
  self->document = g_object_ref (ls_window_get_document (window));
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (action));

  g_signal_connect_object (self->revealer, "notify::reveal-child", G_CALLBACK (on_revealed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->hardware, "changed", G_CALLBACK (on_hardware_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (ls_hardware_get_log (self->hardware), "items-changed",
                           G_CALLBACK (on_log_changed), self, G_CONNECT_SWAPPED);
  on_log_changed (self);
  return self;
}
