#include "app/simulate/ls-scenario-list.h"

#include <glib/gi18n.h>

#include "analysis/ls-scenario-run.h"
#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"

#define ROW_DATA "ls-scenario-row"

struct _LsScenarioList
{
  AdwBin parent_instance;

  GtkListBox *list;

  LsDocument *document;
  gboolean is_stale;
  gboolean announces;
};

typedef struct
{
  LsScenarioList *owner;
  LsScenario *scenario;
  GtkWidget *widget;
  GtkImage *icon;
  GtkLabel *status;
  guint n_steps_to_play; /* up to and including the first that fails */
} Row;

typedef struct
{
  LsProject *snapshot;
  LsMemory *memory;
} Job;

G_DEFINE_FINAL_TYPE (LsScenarioList, ls_scenario_list, ADW_TYPE_BIN)

static void
free_job (gpointer data)
{
  Job *job = data;

  g_object_unref (job->snapshot);
  g_object_unref (job->memory);
  g_free (job);
}

static gpointer
run_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;
  LsList *scenarios = ls_project_get_scenarios (job->snapshot);
  GHashTable *results = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                               (GDestroyNotify) ls_scenario_run_free);

  for (guint i = 0; i < ls_list_get_length (scenarios); i++)
    if (!g_cancellable_is_cancelled (cancellable))
      g_hash_table_insert (results, g_strdup (ls_scenario_get_name (ls_list_get (scenarios, i))),
                           ls_scenario_run (ls_list_get (scenarios, i), job->memory));
  return results;
}

static void
show_result (Row *row, const LsScenarioRun *result)
{
  g_autofree char *passed = g_strdup_printf (
      ngettext ("Passed, %u step", "Passed, %u steps", result->step), result->step);

  ls_ui_set_name (row->widget, ls_scenario_get_name (row->scenario));
  row->n_steps_to_play = result->passed ? G_MAXUINT : result->step + 1;
  gtk_image_set_from_icon_name (row->icon,
                                result->passed ? "emblem-ok-symbolic" : "dialog-error-symbolic");
  gtk_widget_set_css_classes (GTK_WIDGET (row->icon),
                              (const char *[]){ result->passed ? "success" : "error", NULL });
  gtk_label_set_text (row->status, result->passed ? passed : result->message);
}

static void
on_ran (gpointer owner, gpointer job, gpointer results, const GError *error)
{
  LsScenarioList *self = owner;
  g_autofree char *summary = NULL;
  guint n_rows = 0, n_passed = 0;
  GtkListBoxRow *widget;

  self->is_stale = FALSE;
  for (; (widget = gtk_list_box_get_row_at_index (self->list, n_rows)) != NULL; n_rows++)
    {
      Row *row = g_object_get_data (G_OBJECT (widget), ROW_DATA);
      LsScenarioRun *result = g_hash_table_lookup (results, ls_scenario_get_name (row->scenario));

      if (result != NULL)
        show_result (row, result);
      n_passed += result != NULL && result->passed;
    }
  summary = g_strdup_printf (
      ngettext ("%u of %u scenario passed", "%u of %u scenarios passed", n_rows), n_passed, n_rows);
  if (self->announces)
    ls_window_toast (GTK_WIDGET (self), summary);
  self->announces = FALSE;
}

static const LsTaskKind running = {
  .policy = LS_TASK_LATEST,
  .run = run_in_thread,
  .done = on_ran,
  .free_job = free_job,
  .free_result = (GDestroyNotify) g_hash_table_unref,
};

static void
refresh (LsScenarioList *self)
{
  Job *job;

  ls_task_cancel (self, &running);
  self->is_stale = TRUE;
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || !ls_document_is_compiled (self->document))
    return;

  job = g_new (Job, 1);
  job->snapshot = g_object_ref (ls_document_get_snapshot (self->document));
  job->memory = g_object_ref (ls_document_get_memory (self->document));
  ls_task_start (self, &running, job);
}

void
ls_scenario_list_run_all (LsScenarioList *self)
{
  self->announces = TRUE;
  refresh (self);
}

static void
on_play (Row *row)
{
  g_autoptr (GArray) steps = ls_scenario_run_list_steps (row->scenario, row->n_steps_to_play);

  g_signal_emit_by_name (row->owner->document, "replay", steps);
}

static void
on_name_entered (GtkWidget *widget, const char *name)
{
  Row *row = g_object_get_data (G_OBJECT (widget), ROW_DATA);
  LsHistory *history = ls_document_get_history (row->owner->document);

  ls_history_begin (history, _ ("Rename Scenario"));
  ls_object_set_name (LS_OBJECT (row->scenario), name);
  ls_history_end (history);
}

static void
on_rename (Row *row)
{
  ls_ui_ask_text (row->widget, _ ("Rename Scenario"), _ ("_Rename"),
                  ls_scenario_get_name (row->scenario), on_name_entered);
}

static void
on_delete (Row *row)
{
  LsScenarioList *self = row->owner;
  g_autofree char *message =
      g_strdup_printf (_ ("Scenario “%s” deleted"), ls_scenario_get_name (row->scenario));

  ls_history_begin (ls_document_get_history (self->document), _ ("Delete Scenario"));
  ls_list_remove (ls_project_get_scenarios (ls_document_get_project (self->document)),
                  row->scenario);
  ls_history_end (ls_document_get_history (self->document));
  ls_window_toast_undoable (GTK_WIDGET (self), message);
}

static void
free_row (gpointer data)
{
  g_object_unref (((Row *) data)->scenario);
  g_free (data);
}

static GtkWidget *
make_row (gpointer scenario, gpointer self)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/app/legendsmith/Legendsmith/simulate/scenario-row.ui");
  Row *row = g_new (Row, 1);

  *row = (Row){
    .owner = self,
    .scenario = g_object_ref (scenario),
    .widget = GTK_WIDGET (gtk_builder_get_object (builder, "row")),
    .icon = GTK_IMAGE (gtk_builder_get_object (builder, "icon")),
    .status = GTK_LABEL (gtk_builder_get_object (builder, "status")),
    .n_steps_to_play = G_MAXUINT,
  };
  ls_ui_set_name (row->widget, ls_scenario_get_name (scenario));
  g_object_set_data_full (G_OBJECT (row->widget), ROW_DATA, row, free_row);
  g_object_bind_property (scenario, "name", gtk_builder_get_object (builder, "name"), "label",
                          G_BINDING_SYNC_CREATE);
  g_signal_connect_swapped (gtk_builder_get_object (builder, "play"), "clicked",
                            G_CALLBACK (on_play), row);
  g_signal_connect_swapped (gtk_builder_get_object (builder, "rename"), "clicked",
                            G_CALLBACK (on_rename), row);
  g_signal_connect_swapped (gtk_builder_get_object (builder, "delete"), "clicked",
                            G_CALLBACK (on_delete), row);
  return g_object_ref (row->widget);
}

void
ls_scenario_list_set_document (LsScenarioList *self, LsDocument *document)
{
  self->document = g_object_ref (document);
  gtk_list_box_bind_model (
      self->list, G_LIST_MODEL (ls_project_get_scenarios (ls_document_get_project (document))),
      make_row, self, NULL);
  g_signal_connect_object (document, "compiled", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
}

static void
ls_scenario_list_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ls_scenario_list_parent_class)->map (widget);
  if (LS_SCENARIO_LIST (widget)->is_stale)
    refresh (LS_SCENARIO_LIST (widget));
}

static void
ls_scenario_list_dispose (GObject *object)
{
  G_OBJECT_CLASS (ls_scenario_list_parent_class)->dispose (object);
  g_clear_object (&LS_SCENARIO_LIST (object)->document);
}

static void
ls_scenario_list_class_init (LsScenarioListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_scenario_list_dispose;
  widget_class->map = ls_scenario_list_map;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/simulate/scenario-list.ui");
  gtk_widget_class_bind_template_child (widget_class, LsScenarioList, list);
}

static void
ls_scenario_list_init (LsScenarioList *self)
{
  self->is_stale = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
