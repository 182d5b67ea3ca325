#include "app/hardware/ls-probe-results.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "base/ls-output.h"
#include "transfer/ls-send.h"

struct _LsProbeResults
{
  AdwBin parent_instance;

  LsDocument *document;
  LsProbeReport *report;
  GArray *offers;
  GPtrArray *checks; /* one for each offer */

  GtkLabel *summary, *board, *problem, *contents, *saving;
  AdwPreferencesGroup *settings, *troubles, *settled, *open;
  GtkWidget *apply;
};

G_DEFINE_FINAL_TYPE (LsProbeResults, ls_probe_results, ADW_TYPE_BIN)

typedef struct
{
  char *path;
  GBytes *text;
} Copy;

static void
copy_free (gpointer data)
{
  g_free (((Copy *) data)->path);
  g_bytes_unref (((Copy *) data)->text);
  g_free (data);
}

static gpointer
copy_run (gpointer job, GCancellable *cancellable, GError **error)
{
  char *kept = NULL;

  ls_output_write (((Copy *) job)->path, ((Copy *) job)->text, LS_OUTPUT_PROJECT, &kept, error);
  return kept;
}

static void
copy_done (gpointer owner, gpointer job, gpointer kept, const GError *error)
{
  g_autofree char *name = g_filename_display_name (((Copy *) job)->path);
  g_autofree char *saved = g_strdup_printf (_ ("The report is saved as %s."), name);
  g_autofree char *old = kept != NULL ? ls_output_describe_kept (kept) : NULL;
  g_autofree char *text = g_strjoin (" ", saved, old, NULL);

  gtk_label_set_text (LS_PROBE_RESULTS (owner)->saving, error != NULL ? error->message : text);
}

static void
on_path_chosen (GtkWidget *widget, const char *path)
{
  static const LsTaskKind kind = { LS_TASK_WRITE, copy_run, copy_done, copy_free, g_free };
  Copy copy = { g_strdup (path), ls_probe_report_serialize (LS_PROBE_RESULTS (widget)->report) };

  ls_task_start (widget, &kind, g_memdup2 (&copy, sizeof copy));
}

static void
on_save (LsProbeResults *self)
{
  ls_ui_choose_file (GTK_WIDGET (self), GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the Report"), NULL,
                     "controller-test.txt", on_path_chosen);
}

static GArray *
list_chosen (LsProbeResults *self)
{
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (LsOffer));

  for (guint i = 0; i < self->offers->len; i++)
    if (gtk_check_button_get_active (self->checks->pdata[i]))
      g_array_append_val (chosen, g_array_index (self->offers, LsOffer, i));
  return chosen;
}

static void
on_toggled (LsProbeResults *self)
{
  g_autoptr (GArray) chosen = list_chosen (self);

  gtk_widget_set_sensitive (self->apply, chosen->len > 0);
}

static void
on_apply (LsProbeResults *self)
{
  g_autoptr (GArray) chosen = list_chosen (self);

  ls_probe_report_apply_offers (chosen, ls_document_get_project (self->document));
  gtk_button_set_label (GTK_BUTTON (self->apply), _ ("Applied"));
  gtk_widget_set_sensitive (GTK_WIDGET (self->settings), FALSE);
}

static AdwActionRow *
add_row (AdwPreferencesGroup *group, const char *title, const char *subtitle)
{
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  g_object_set (row, "title", title, "subtitle", subtitle, NULL);
  adw_preferences_group_add (group, GTK_WIDGET (row));
  gtk_widget_set_visible (GTK_WIDGET (group), TRUE);
  return row;
}

static void
add_offer (LsProbeResults *self, const LsOffer *offer)
{
  g_autofree char *text = ls_probe_report_describe_offer (offer);
  AdwActionRow *row = add_row (self->settings, text, "");
  GtkWidget *check =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "active", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

  ls_ui_set_name (check, text);
  adw_action_row_add_prefix (row, check);
  adw_action_row_set_activatable_widget (row, check);
  g_signal_connect_object (check, "toggled", G_CALLBACK (on_toggled), self, G_CONNECT_SWAPPED);
  g_ptr_array_add (self->checks, check);
}

static void
add_verdict (LsProbeResults *self, const LsProbeVerdict *verdict)
{
  g_autofree char *text = ls_probe_verdict_describe (verdict);
  const char *summary = _ (verdict->variant->summary);

  if (verdict->kind != LS_VERDICT_SETTLED)
    {
      add_row (self->open, summary, text);
      return;
    }

  gboolean is_trouble = ls_probe_report_is_trouble (self->report, verdict);
  GtkWidget *value = gtk_label_new (text);
  gtk_widget_add_css_class (value, is_trouble ? "warning" : "dim-label");
  adw_action_row_add_suffix (add_row (is_trouble ? self->troubles : self->settled, summary, ""),
                             value);
}

static void
set_text (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

GtkWidget *
ls_probe_results_new (LsDocument *document, LsProbeReport *report, const char *saving,
                      const GError *error)
{
  LsProbeResults *self = g_object_new (LS_TYPE_PROBE_RESULTS, NULL);
  g_autofree char *summary = ls_probe_report_summarize (report);
  g_autofree char *contents = ls_probe_report_describe_contents (report);
  g_autofree char *status =
      report->found.version[0] != '\0' ? ls_send_describe_status (&report->found) : NULL;
  g_autofree char *board =
      status != NULL && g_str_equal (report->source, "emulator")
          /* Translators: %s is a model, its firmware and its baud rate. */
          ? g_strdup_printf (_ ("%s. This is an emulator, and says nothing of a real board."),
                             status)
          : g_strdup (status);

  self->document = g_object_ref (document);
  self->report = report;
  self->offers = ls_probe_report_list_offers (report, ls_document_get_project (document));
  set_text (self->summary, summary);
  set_text (self->board, board);
  set_text (self->problem, error != NULL ? error->message : NULL);
  set_text (self->contents, contents);
  set_text (self->saving, saving);
  if (report->contents == LS_CONTENTS_NOT_PUT_BACK)
    gtk_widget_add_css_class (GTK_WIDGET (self->contents), "error");

  for (guint i = 0; i < self->offers->len; i++)
    add_offer (self, &g_array_index (self->offers, LsOffer, i));
  for (guint i = 0; report->verdicts != NULL && i < report->verdicts->len; i++)
    add_verdict (self, &g_array_index (report->verdicts, LsProbeVerdict, i));
  return GTK_WIDGET (self);
}

static void
ls_probe_results_finalize (GObject *object)
{
  LsProbeResults *self = LS_PROBE_RESULTS (object);

  g_object_unref (self->document);
  ls_probe_report_free (self->report);
  g_array_unref (self->offers);
  g_ptr_array_unref (self->checks);
  G_OBJECT_CLASS (ls_probe_results_parent_class)->finalize (object);
}

static void
ls_probe_results_class_init (LsProbeResultsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ls_probe_results_finalize;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/hardware/probe-results.ui");
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, summary);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, board);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, problem);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, contents);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, saving);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, settings);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, troubles);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, settled);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, open);
  gtk_widget_class_bind_template_child (widget_class, LsProbeResults, apply);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_bind_template_callback (widget_class, on_save);
}

static void
ls_probe_results_init (LsProbeResults *self)
{
  self->checks = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
