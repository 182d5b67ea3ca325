#include "app/table/ls-list-update.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "edit/ls-reload.h"
#include "formats/import/ls-update.h"

#define MAX_CHANGES_SHOWN 200
#define REPORT_WIDTH 520
#define MAX_REPORT_HEIGHT 360
#define SCROLLBAR_ROOM 20

typedef struct
{
  char *path;
  LsProject *copy;
  LsRevision revision; /* of the project that was copied */
  GPtrArray *warnings;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  g_free (job->path);
  g_object_unref (job->copy);
  g_ptr_array_unref (job->warnings);
  g_free (job);
}

static gpointer
update_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  return ls_update (job->copy, &(LsUpdateRequest){ job->path }, job->warnings, cancellable, error);
}

static char *
dup_report (GPtrArray *warnings, GPtrArray *changes)
{
  GString *text = g_string_new (NULL);
  guint n_shown = MIN (changes->len, MAX_CHANGES_SHOWN), n_more = changes->len - n_shown;

  for (guint i = 0; i < warnings->len; i++)
    {
      g_autofree char *line = ls_finding_to_string (warnings->pdata[i]);

      g_string_append_printf (text, "⚠ %s\n\n", line);
    }
  for (guint i = 0; i < n_shown; i++)
    g_string_append_printf (text, "%s\n", (char *) changes->pdata[i]);
  if (n_more > 0)
    g_string_append_printf (text, ngettext ("%u more change", "%u more changes", n_more), n_more);
  return g_strchomp (g_string_free (text, FALSE));
}

static void
on_undo (GtkWidget *window)
{
  gtk_widget_activate_action (window, "win.undo", NULL);
}

static void
report (LsWindow *window, GPtrArray *warnings, GPtrArray *changes)
{
  g_autofree char *heading =
      changes->len > 0 ? g_strdup_printf (
          ngettext ("The List Made %u Change", "The List Made %u Changes", changes->len),
          changes->len)
                       : g_strdup (_ ("The List Changes Nothing"));
  g_autofree char *text = dup_report (warnings, changes);
  AdwMessageDialog *dialog;
  GtkWidget *label;
  int height;

  if (text[0] == '\0')
    {
      ls_window_toast (GTK_WIDGET (window), _ ("The list changes nothing."));
      return;
    }
  dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (window), heading, NULL));
  label = g_object_new (GTK_TYPE_LABEL, "name", "report", "label", text, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, NULL);
  /* The dialog gives its child the least that it asks for. */
  gtk_widget_measure (label, GTK_ORIENTATION_VERTICAL, REPORT_WIDTH - SCROLLBAR_ROOM, NULL, &height,
                      NULL, NULL);
  adw_message_dialog_set_extra_child (
      dialog, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", label, "hscrollbar-policy",
                            GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "height-request",
                            MIN (height, MAX_REPORT_HEIGHT), "width-request", REPORT_WIDTH, NULL));
  if (changes->len > 0)
    adw_message_dialog_add_response (dialog, "undo", _ ("_Undo"));
  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  g_signal_connect_object (dialog, "response::undo", G_CALLBACK (on_undo), window,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_updated (gpointer window, gpointer data, gpointer result, const GError *error)
{
  LsProject *project = ls_document_get_project (ls_window_get_document (window));
  LsHistory *history = ls_project_get_history (project);
  GPtrArray *changes = result;
  Job *job = data;

  /* The copy would take back an edit that was made meanwhile. */
  if (ls_history_get_revision (history) != job->revision)
    {
      ls_list_update_start (window, job->path);
      return;
    }
  if (error != NULL)
    {
      ls_window_show_error (window, _ ("The List Cannot Be Used"), error);
      return;
    }
  if (changes->len > 0)
    {
      ls_history_begin (history, _ ("Update from List"));
      ls_reload (project, job->copy);
      ls_history_end (history);
    }
  report (window, job->warnings, changes);
}

static const LsTaskKind updating = {
  .policy = LS_TASK_LATEST,
  .run = update_in_thread,
  .done = on_updated,
  .free_job = free_job,
  .free_result = (GDestroyNotify) g_ptr_array_unref,
};

void
ls_list_update_start (LsWindow *window, const char *path)
{
  LsProject *project = ls_document_get_project (ls_window_get_document (window));
  Job job = { g_strdup (path), ls_project_copy (project),
              ls_history_get_revision (ls_project_get_history (project)), ls_findings_new () };

  ls_task_start (window, &updating, g_memdup2 (&job, sizeof job));
}

void
ls_list_update_choose (LsWindow *window)
{
  ls_ui_choose_file (GTK_WIDGET (window), GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Update from List"),
                     ls_ui_filter_new (_ ("Lists"), "xlsx", "csv", "tsv", "txt", NULL), NULL,
                     (LsFileChosenFunc) ls_list_update_start);
}
