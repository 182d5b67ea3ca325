#include "app/hardware/ls-network-dialog.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-hardware.h"
#include "link/ls-tcp.h"
#include "transfer/ls-network-setup.h"

struct _LsNetworkDialog
{
  AdwWindow parent_instance;

  LsHardware *hardware;
  LsNetwork shown; /* as the form was filled in */
  gboolean is_running;

  GtkStack *stack;
  GtkProgressBar *progress;
  AdwStatusPage *failure;
  GtkWidget *form;
  GtkLabel *note;
  AdwComboRow *protocol;
  GtkSwitch *dhcp;
  GtkWidget *entries[LS_N_NETWORK_FIELDS]; /* NULL for those two */
};

G_DEFINE_FINAL_TYPE (LsNetworkDialog, ls_network_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  gboolean writes;
  LsNetwork wanted, found;
} Job;

static gboolean
job_run (LsSession *session, gpointer data, GError **error)
{
  Job *job = data;

  return ls_network_setup_read (session, &job->found, error)
         && (!job->writes || ls_network_setup_write (session, &job->wanted, &job->found, error));
}

static void
set_note (LsNetworkDialog *self, const char *text, gboolean is_problem)
{
  gtk_label_set_text (self->note, text);
  (is_problem ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (GTK_WIDGET (self->note),
                                                                         "error");
}

/* What is greyed out stays as it was read. */
static gboolean
read_form (LsNetworkDialog *self, LsNetwork *network, LsNetworkField *culprit, GError **error)
{
  *network = self->shown;
  network->is_stored = TRUE;
  network->protocol = adw_combo_row_get_selected (self->protocol);
  network->uses_dhcp = gtk_switch_get_active (self->dhcp);
  for (*culprit = 0; *culprit < LS_N_NETWORK_FIELDS; (*culprit)++)
    {
      GtkWidget *entry = self->entries[*culprit];

      if (entry != NULL && gtk_widget_get_sensitive (entry)
          && !ls_network_set_text (network, *culprit, gtk_editable_get_text (GTK_EDITABLE (entry)),
                                   error))
        return FALSE;
    }
  return ls_network_check (network, culprit, error);
}

static void
on_edited (LsNetworkDialog *self)
{
  gboolean is_on = adw_combo_row_get_selected (self->protocol) != LS_NETWORK_OFF;
  gboolean is_fixed = !gtk_switch_get_active (self->dhcp);
  g_autoptr (GError) error = NULL;
  LsNetworkField culprit;
  LsNetwork network;

  gtk_widget_set_sensitive (GTK_WIDGET (self->dhcp), is_on);
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    if (self->entries[field] != NULL)
      {
        gtk_widget_set_sensitive (self->entries[field],
                                  is_on && (is_fixed || !ls_network_is_leased (field)));
        gtk_widget_remove_css_class (self->entries[field], "error");
      }

  gboolean is_sound = read_form (self, &network, &culprit, &error);
  g_autofree char *text =
      is_sound ? ls_network_setup_explain (&self->shown, NULL)
               : g_strdup_printf ("%s: %s", _ (ls_network_get_label (culprit)), error->message);

  if (!is_sound)
    gtk_widget_add_css_class (self->entries[culprit], "error");
  set_note (self, text, !is_sound);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "network.store", is_sound);
}

static void
fill_form (LsNetworkDialog *self, const Job *job)
{
  self->shown = job->found;
  /* It does not tell a fixed address while it is off the network. */
  if (job->writes && job->found.address == 0)
    self->shown.address = job->wanted.address;

  LsNetwork offered = self->shown;
  if (!offered.is_stored)
    offered.port = LS_NETWORK_USUAL_PORT;
  adw_combo_row_set_selected (self->protocol, offered.protocol);
  gtk_switch_set_active (self->dhcp, offered.uses_dhcp);
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    {
      g_autofree char *text = ls_network_dup_text (&offered, field);

      if (self->entries[field] != NULL)
        gtk_editable_set_text (GTK_EDITABLE (self->entries[field]), text);
    }
  on_edited (self);
}

static void
on_done (gpointer owner, gpointer data, const GError *error)
{
  LsNetworkDialog *self = owner;
  const Job *job = data;

  self->is_running = FALSE;
  if (error != NULL)
    {
      g_autofree char *markup = g_markup_escape_text (error->message, -1);

      adw_status_page_set_title (self->failure, job->writes ? _ ("Could Not Store the Settings")
                                                            : _ ("Could Not Read the Settings"));
      adw_status_page_set_description (self->failure, markup);
      gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->failure));
      return;
    }

  fill_form (self, job);
  gtk_stack_set_visible_child (self->stack, self->form);
  if (job->writes)
    {
      g_autofree char *more = ls_network_setup_explain (&job->found, &job->wanted);
      g_autofree char *text =
          g_strjoin (" ", _ ("The settings were stored and read back."), more, NULL);

      set_note (self, text, FALSE);
    }
}

static void
start (LsNetworkDialog *self, Job job)
{
  if (ls_hardware_is_busy (self->hardware))
    return;

  self->is_running = TRUE;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "network.store", FALSE);
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->progress));
  ls_hardware_run (self->hardware,
                   &(LsHardwareJob){ ls_network_setup_get_model (), NULL, job_run, on_done, self,
                                     g_memdup2 (&job, sizeof job), g_free });
}

static void
on_read (GtkWidget *widget, const char *name, GVariant *parameter)
{
  start (LS_NETWORK_DIALOG (widget), (Job){ 0 });
}

static void
store (LsNetworkDialog *self)
{
  Job job = { .writes = TRUE };
  LsNetworkField culprit;

  if (read_form (self, &job.wanted, &culprit, NULL))
    start (self, job);
}

static void
on_store (GtkWidget *widget, const char *name, GVariant *parameter)
{
  LsNetworkDialog *self = LS_NETWORK_DIALOG (widget);

  if (!ls_tcp_is_address (ls_hardware_get_port (self->hardware)))
    {
      store (self);
      return;
    }

  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (self), _ ("Store over the Network?"), ls_network_setup_get_remote_warning ()));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "store", _ ("_Store"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "store", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  adw_message_dialog_set_close_response (dialog, "cancel");
  g_signal_connect_object (dialog, "response::store", G_CALLBACK (store), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_progress (LsNetworkDialog *self, const LsProgress *progress)
{
  g_autofree char *text = ls_hardware_describe_progress (progress);

  gtk_progress_bar_set_text (self->progress, text);
  ls_hardware_show_progress (progress, self->progress);
}

static gboolean
ls_network_dialog_close_request (GtkWindow *window)
{
  if (LS_NETWORK_DIALOG (window)->is_running)
    ls_hardware_cancel (LS_NETWORK_DIALOG (window)->hardware);
  return GTK_WINDOW_CLASS (ls_network_dialog_parent_class)->close_request (window);
}

static void
ls_network_dialog_finalize (GObject *object)
{
  g_object_unref (LS_NETWORK_DIALOG (object)->hardware);
  G_OBJECT_CLASS (ls_network_dialog_parent_class)->finalize (object);
}

static void
ls_network_dialog_class_init (LsNetworkDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_network_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = ls_network_dialog_close_request;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/network-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LsNetworkDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, LsNetworkDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, LsNetworkDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, LsNetworkDialog, form);
  gtk_widget_class_bind_template_child (widget_class, LsNetworkDialog, note);
  gtk_widget_class_bind_template_child (widget_class, LsNetworkDialog, protocol);
  gtk_widget_class_bind_template_child (widget_class, LsNetworkDialog, dhcp);
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    if (field != LS_NETWORK_FIELD_PROTOCOL && field != LS_NETWORK_FIELD_DHCP)
      gtk_widget_class_bind_template_child_full (
          widget_class, ls_network_get_key (field), FALSE,
          (gssize) (offsetof (LsNetworkDialog, entries) + field * sizeof (GtkWidget *)));
  gtk_widget_class_install_action (widget_class, "network.read", NULL, on_read);
  gtk_widget_class_install_action (widget_class, "network.store", NULL, on_store);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
watch (LsNetworkDialog *self, gpointer widget, const char *signal)
{
  g_signal_connect_object (widget, signal, G_CALLBACK (on_edited), self, G_CONNECT_SWAPPED);
}

static void
ls_network_dialog_init (LsNetworkDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  watch (self, self->protocol, "notify::selected");
  watch (self, self->dhcp, "notify::active");
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    if (self->entries[field] != NULL)
      {
        adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->entries[field]),
                                       _ (ls_network_get_label (field)));
        watch (self, self->entries[field], "changed");
      }
}

void
ls_network_dialog_present (LsWindow *window)
{
  LsNetworkDialog *self = g_object_new (LS_TYPE_NETWORK_DIALOG, "transient-for", window, NULL);

  self->hardware = g_object_ref (ls_hardware_for_window (window));
  g_signal_connect_object (self->hardware, "progress", G_CALLBACK (on_progress), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
  start (self, (Job){ 0 });
}
