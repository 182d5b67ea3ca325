#include "app/navigation/ls-graph-pane.h"

#include <math.h>

#include "app/navigation/ls-checker.h"
#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"

#define RESIZE_DELAY_MS 150
/* A view that has changed by less keeps its layout. */
#define RESIZE_TOLERANCE 0.15

struct _LsGraphPane
{
  AdwBin parent_instance;

  LsGraphCanvas *canvas;
  GtkLabel *note;
  GtkToggleButton *whole;
  GtkWidget *empty;
  GtkSpinner *spinner;

  LsDocument *document;
  const char *hint;
  LsGraphLevel level;
  LsLayoutOptions options;
  LsGraph *graph;
  gboolean needs_graph, needs_layout;
  guint resize_source;
};

/* Builds a graph where it has none, and else lays that out. */
typedef struct
{
  LsProject *snapshot;
  LsMemory *memory;
  GPtrArray *findings;
  LsGraphLevel level;
  LsGraph *graph;
  LsLayoutOptions options;
} Job;

G_DEFINE_FINAL_TYPE (LsGraphPane, ls_graph_pane, ADW_TYPE_BIN)

static void update (LsGraphPane *self);

static void
free_job (gpointer data)
{
  Job *job = data;

  g_clear_object (&job->snapshot);
  g_clear_object (&job->memory);
  g_clear_object (&job->graph);
  g_clear_pointer (&job->findings, g_ptr_array_unref);
  g_free (job);
}

static gpointer
work_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (job->graph == NULL)
    return ls_graph_new (job->snapshot, job->memory, job->level, job->findings);
  return ls_graph_layout_new (job->graph, &job->options, cancellable);
}

static void
take_graph (LsGraphPane *self, LsGraph *graph)
{
  if (self->graph != NULL && ls_graph_get_level (self->graph) != self->level)
    ls_graph_canvas_fit (self->canvas);
  self->options.focus = ls_graph_find_twin (graph, self->graph, self->options.focus);
  g_set_object (&self->graph, graph);
  self->needs_graph = FALSE;
  self->needs_layout = TRUE;
  g_signal_emit_by_name (self, "graph-built");
}

static void
take_layout (LsGraphPane *self, LsGraphLayout *layout)
{
  const char *note = ls_graph_layout_get_note (layout);
  guint n_cards;

  ls_graph_layout_get_cards (layout, &n_cards);
  self->needs_layout = FALSE;
  gtk_label_set_text (self->note, note != NULL ? note : self->hint);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->note), note);
  gtk_widget_set_visible (GTK_WIDGET (self->whole),
                          self->options.whole || n_cards < ls_graph_count_nodes (self->graph));
  gtk_widget_set_visible (self->empty, n_cards == 0);
  ls_graph_canvas_set_layout (self->canvas, layout);
  ls_graph_canvas_reveal (self->canvas, self->options.focus);
  g_signal_emit_by_name (self, "laid-out");
}

static void
on_worked (gpointer self, gpointer job, gpointer made, const GError *error)
{
  if (LS_IS_GRAPH (made))
    take_graph (self, LS_GRAPH (made));
  else
    take_layout (self, LS_GRAPH_LAYOUT (made));
  update (self);
}

static const LsTaskKind working = {
  .policy = LS_TASK_LATEST,
  .run = work_in_thread,
  .done = on_worked,
  .free_job = free_job,
  .free_result = g_object_unref,
};

static Job *
make_job (LsGraphPane *self)
{
  GPtrArray *findings = ls_checker_get_findings (ls_checker_for_document (self->document));
  Job *job = g_new0 (Job, 1);

  if (self->needs_graph)
    {
      job->snapshot = g_object_ref (ls_document_get_snapshot (self->document));
      job->memory = g_object_ref (ls_document_get_memory (self->document));
      job->findings = findings != NULL ? g_ptr_array_ref (findings) : NULL;
      job->level = self->level;
      return job;
    }
  self->options.width = gtk_widget_get_width (GTK_WIDGET (self->canvas));
  self->options.height = gtk_widget_get_height (GTK_WIDGET (self->canvas));
  job->graph = g_object_ref (self->graph);
  job->options = self->options;
  return job;
}

static gboolean
can_work (LsGraphPane *self)
{
  GtkWidget *canvas = GTK_WIDGET (self->canvas);

  return gtk_widget_get_mapped (canvas) && gtk_widget_get_width (canvas) > 0
         && gtk_widget_get_height (canvas) > 0 && ls_document_get_memory (self->document) != NULL;
}

static void
update (LsGraphPane *self)
{
  if (!ls_task_is_pending (self, &working) && (self->needs_graph || self->needs_layout)
      && can_work (self))
    ls_task_start (self, &working, make_job (self));
  gtk_spinner_set_spinning (self->spinner, ls_task_is_pending (self, &working));
}

static void
rebuild (LsGraphPane *self)
{
  ls_task_cancel (self, &working);
  self->needs_graph = TRUE;
  update (self);
}

static void
lay_out_again (LsGraphPane *self)
{
  if (!self->needs_graph)
    ls_task_cancel (self, &working);
  self->needs_layout = TRUE;
  update (self);
}

static void
on_checked (LsGraphPane *self, LsChecker *checker)
{
  GPtrArray *findings = ls_checker_get_findings (checker);

  for (guint i = 0; i < findings->len; i++)
    if (((LsFinding *) g_ptr_array_index (findings, i))->code == LS_FINDING_DEAD_END)
      {
        rebuild (self);
        return;
      }
}

static void
on_resize_settled (gpointer data)
{
  LsGraphPane *self = data;
  GtkWidget *canvas = GTK_WIDGET (self->canvas);

  self->resize_source = 0;
  if (fabs (gtk_widget_get_width (canvas) - self->options.width)
          > RESIZE_TOLERANCE * self->options.width
      || fabs (gtk_widget_get_height (canvas) - self->options.height)
             > RESIZE_TOLERANCE * self->options.height)
    lay_out_again (self);
  update (self);
}

static void
on_resized (LsGraphPane *self)
{
  g_clear_handle_id (&self->resize_source, g_source_remove);
  self->resize_source =
      g_timeout_add_once (self->graph != NULL ? RESIZE_DELAY_MS : 0, on_resize_settled, self);
}

static void
on_whole_toggled (LsGraphPane *self)
{
  self->options.whole = gtk_toggle_button_get_active (self->whole);
  ls_graph_canvas_fit (self->canvas);
  lay_out_again (self);
}

void
ls_graph_pane_set_document (LsGraphPane *self, LsDocument *document)
{
  self->document = g_object_ref (document);
  /* The checker comes first, so that it has dropped its old findings before a graph is built. */
  g_signal_connect_object (ls_checker_for_document (document), "checked", G_CALLBACK (on_checked),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "compiled", G_CALLBACK (rebuild), self, G_CONNECT_SWAPPED);
}

LsGraphCanvas *
ls_graph_pane_get_canvas (LsGraphPane *self)
{
  return self->canvas;
}

void
ls_graph_pane_set_hint (LsGraphPane *self, const char *hint)
{
  self->hint = hint;
}

void
ls_graph_pane_set_level (LsGraphPane *self, LsGraphLevel level)
{
  self->level = level;
  rebuild (self);
}

void
ls_graph_pane_set_hide_home (LsGraphPane *self, gboolean hide_home)
{
  self->options.hide_home = hide_home;
  lay_out_again (self);
}

LsGraph *
ls_graph_pane_get_graph (LsGraphPane *self)
{
  return self->graph;
}

gboolean
ls_graph_pane_shows_graph (LsGraphPane *self)
{
  return self->graph != NULL && ls_graph_canvas_get_graph (self->canvas) == self->graph;
}

gboolean
ls_graph_pane_is_settled (LsGraphPane *self)
{
  return !self->needs_graph && !self->needs_layout && self->resize_source == 0
         && ls_checker_get_findings (ls_checker_for_document (self->document)) != NULL;
}

guint
ls_graph_pane_get_focus (LsGraphPane *self)
{
  return self->options.focus;
}

/* Cards should move as seldom as possible: only for a node that is missing, or lacks edges. */
void
ls_graph_pane_set_focus (LsGraphPane *self, guint node)
{
  LsGraphLayout *layout = ls_graph_canvas_get_layout (self->canvas);
  const LsCard *card;

  if (node == self->options.focus)
    return;
  self->options.focus = node;
  if (self->needs_layout || !ls_graph_pane_shows_graph (self))
    {
      lay_out_again (self);
      return;
    }
  card = ls_graph_layout_find_card (layout, node);
  if (node != LS_GRAPH_NONE && node != ls_graph_layout_get_focus (layout)
      && (card == NULL || card->n_undrawn > 0))
    lay_out_again (self);
  else
    ls_graph_canvas_reveal (self->canvas, node);
}

static void
on_zoom (GtkWidget *widget, const char *action, GVariant *steps)
{
  if (steps != NULL)
    ls_graph_canvas_zoom (LS_GRAPH_PANE (widget)->canvas, g_variant_get_int32 (steps));
  else
    ls_graph_canvas_fit (LS_GRAPH_PANE (widget)->canvas);
}

static void
ls_graph_pane_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ls_graph_pane_parent_class)->map (widget);
  on_resized (LS_GRAPH_PANE (widget));
}

static void
ls_graph_pane_unmap (GtkWidget *widget)
{
  LsGraphPane *self = LS_GRAPH_PANE (widget);

  ls_task_cancel (self, &working);
  g_clear_handle_id (&self->resize_source, g_source_remove);
  GTK_WIDGET_CLASS (ls_graph_pane_parent_class)->unmap (widget);
}

static void
ls_graph_pane_dispose (GObject *object)
{
  LsGraphPane *self = LS_GRAPH_PANE (object);

  g_clear_handle_id (&self->resize_source, g_source_remove);
  g_clear_object (&self->graph);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ls_graph_pane_parent_class)->dispose (object);
}

static void
ls_graph_pane_class_init (LsGraphPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_graph_pane_dispose;
  widget_class->map = ls_graph_pane_map;
  widget_class->unmap = ls_graph_pane_unmap;
  g_signal_new ("graph-built", LS_TYPE_GRAPH_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("laid-out", LS_TYPE_GRAPH_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  gtk_widget_class_install_action (widget_class, "graph.zoom", "i", on_zoom);
  gtk_widget_class_install_action (widget_class, "graph.fit", NULL, on_zoom);

  g_type_ensure (LS_TYPE_GRAPH_CANVAS);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/navigation/graph-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, LsGraphPane, canvas);
  gtk_widget_class_bind_template_child (widget_class, LsGraphPane, note);
  gtk_widget_class_bind_template_child (widget_class, LsGraphPane, whole);
  gtk_widget_class_bind_template_child (widget_class, LsGraphPane, empty);
  gtk_widget_class_bind_template_child (widget_class, LsGraphPane, spinner);
  gtk_widget_class_bind_template_callback (widget_class, on_resized);
  gtk_widget_class_bind_template_callback (widget_class, on_whole_toggled);
}

static void
ls_graph_pane_init (LsGraphPane *self)
{
  self->hint = "";
  self->options.focus = LS_GRAPH_NONE;
  self->needs_graph = TRUE;
  ls_ui_add_style ("/app/legendsmith/Legendsmith/navigation/style.css");
  gtk_widget_init_template (GTK_WIDGET (self));
}
