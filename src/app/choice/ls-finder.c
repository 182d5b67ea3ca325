#include "app/choice/ls-finder.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-port-chooser.h"
#include "protocol/ls-driver.h"

struct _LsFinder
{
  AdwBin parent_instance;

  LsHardware *hardware;
  gboolean is_searching;

  LsPortChooser *port;
  GtkButton *find_button;
  GtkSpinner *spinner;
  GtkLabel *outcome;
};

G_DEFINE_FINAL_TYPE (LsFinder, ls_finder, ADW_TYPE_BIN)

typedef struct
{
  LsStatus status;
  LsHardware *to_release; /* unless its window held the port already */
} Search;

/* Whether or not the dialog is still there, the new project's window will want the port. */
static void
free_search (gpointer data)
{
  Search *search = data;

  if (search->to_release != NULL)
    ls_hardware_release (search->to_release);
  g_clear_object (&search->to_release);
  g_free (search);
}

static gboolean
run_search (LsSession *session, gpointer data, GError **error)
{
  gboolean found = ls_session_connect (session, NULL, 0, NULL, error);

  ((Search *) data)->status = *ls_session_get_status (session);
  ls_session_release (session);
  return found;
}

/* @style is a style class, or NULL. */
static void
say (LsFinder *self, const char *text, const char *style)
{
  gtk_label_set_text (self->outcome, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->outcome), (const char *[]){ style, NULL });
}

static void
set_searching (LsFinder *self, gboolean is_searching)
{
  self->is_searching = is_searching;
  gtk_button_set_label (self->find_button, is_searching ? _ ("S_top") : _ ("_Find My Controller"));
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), is_searching);
  gtk_spinner_set_spinning (self->spinner, is_searching);
}

static char *
describe (const LsStatus *status)
{
  const LsController *controller = status->controller;

  if (controller->driver->has_switch_count)
    return g_strdup_printf (ngettext ("Found an %s that is set to %u switch.",
                                      "Found an %s that is set to %u switches.",
                                      status->n_switches),
                            controller->name, status->n_switches);
  if (controller->min_switches < controller->max_switches)
    return g_strdup_printf (_ ("Found an %s. It cannot say how many switches it has."),
                            controller->name);
  return g_strdup_printf (_ ("Found an %s."), controller->name);
}

static void
on_searched (gpointer owner, gpointer data, const GError *error)
{
  LsFinder *self = owner;
  const LsStatus *status = &((Search *) data)->status;
  g_autofree char *text = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  set_searching (self, FALSE);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    say (self, _ ("The search was stopped."), "dim-label");
  else if (error != NULL)
    say (self, error->message, "error");
  else
    {
      text = describe (status);
      say (self, text, "success");
      g_signal_emit_by_name (self, "found", status);
    }
}

static void
on_find (LsFinder *self)
{
  g_autofree char *port = g_filename_display_name (ls_hardware_get_port (self->hardware));
  g_autofree char *text = g_strdup_printf (_ ("Asking %s…"), port);
  Search *search;

  if (self->is_searching)
    ls_hardware_cancel (self->hardware);
  else if (ls_hardware_is_busy (self->hardware))
    say (self, _ ("The port is busy with other work. Try again when that has finished."), "error");
  else if (ls_hardware_is_virtual (self->hardware))
    {
      say (self, _ ("First choose the port that the controller is plugged into."), NULL);
      gtk_widget_child_focus (GTK_WIDGET (self->port), GTK_DIR_TAB_FORWARD);
    }
  else
    {
      search = g_new0 (Search, 1);
      if (!ls_hardware_is_connected (self->hardware))
        search->to_release = g_object_ref (self->hardware);
      set_searching (self, TRUE);
      say (self, text, NULL);
      ls_hardware_run (self->hardware, &(LsHardwareJob){ NULL, NULL, run_search, on_searched, self,
                                                         search, free_search });
    }
}

void
ls_finder_set_hardware (LsFinder *self, LsHardware *hardware)
{
  self->hardware = g_object_ref (hardware);
  ls_port_chooser_set_hardware (self->port, hardware);
}

static void
ls_finder_unrealize (GtkWidget *widget)
{
  if (LS_FINDER (widget)->is_searching)
    ls_hardware_cancel (LS_FINDER (widget)->hardware);
  GTK_WIDGET_CLASS (ls_finder_parent_class)->unrealize (widget);
}

static void
ls_finder_finalize (GObject *object)
{
  g_clear_object (&LS_FINDER (object)->hardware);
  G_OBJECT_CLASS (ls_finder_parent_class)->finalize (object);
}

static void
ls_finder_class_init (LsFinderClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_finder_finalize;
  widget_class->unrealize = ls_finder_unrealize;
  g_signal_new ("found", LS_TYPE_FINDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_POINTER);
  g_type_ensure (LS_TYPE_PORT_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/choice/finder.ui");
  gtk_widget_class_bind_template_child (widget_class, LsFinder, port);
  gtk_widget_class_bind_template_child (widget_class, LsFinder, find_button);
  gtk_widget_class_bind_template_child (widget_class, LsFinder, spinner);
  gtk_widget_class_bind_template_child (widget_class, LsFinder, outcome);
  gtk_widget_class_bind_template_callback (widget_class, on_find);
}

static void
ls_finder_init (LsFinder *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  set_searching (self, FALSE);
}
