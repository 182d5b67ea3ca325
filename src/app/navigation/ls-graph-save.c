#include "app/navigation/ls-graph-save.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "base/ls-output.h"

/* The chooser is modal, so a widget has one request at a time. */
#define REQUEST_KEY "ls-graph-save"

typedef struct
{
  LsGraph *graph;
  LsGraphFormat format;
  gboolean hide_home;
  char *path;
  char *source;      /* the project's file, or NULL */
  GtkWidget *widget; /* once the path is chosen */
} Request;

static const struct
{
  const char *ending, *name;
} formats[] = {
  [LS_GRAPH_SVG] = { "svg", N_ ("SVG pictures") },
  [LS_GRAPH_PNG] = { "png", N_ ("PNG pictures") },
  [LS_GRAPH_DOT] = { "dot", N_ ("Graphviz files") },
};

static void
free_request (gpointer data)
{
  Request *request = data;

  g_object_unref (request->graph);
  g_clear_object (&request->widget);
  g_free (request->path);
  g_free (request->source);
  g_free (request);
}

static gpointer
save_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Request *request = data;
  g_autoptr (GBytes) bytes =
      ls_graph_export (request->graph, request->format, request->hide_home, error);
  char *kept = NULL;

  if (bytes != NULL && ls_output_check_apart (request->path, request->source, error))
    ls_output_write (request->path, bytes, LS_OUTPUT_DERIVED, &kept, error);
  return kept;
}

static void
on_saved (gpointer application, gpointer data, gpointer kept, const GError *error)
{
  GtkWidget *widget = ((Request *) data)->widget;

  if (error == NULL)
    ls_window_toast_written (widget, kept, _ ("Graph exported"));
  else
    ls_window_show_error (widget, _ ("Could Not Export the Graph"), error);
}

static const LsTaskKind saving = {
  .policy = LS_TASK_WRITE,
  .run = save_in_thread,
  .done = on_saved,
  .free_job = free_request,
  .free_result = g_free,
};

static void
on_chosen (GtkWidget *widget, const char *path)
{
  Request *request = g_object_steal_data (G_OBJECT (widget), REQUEST_KEY);
  LsDocument *document = ls_window_get_document (LS_WINDOW (gtk_widget_get_root (widget)));

  request->source = g_strdup (ls_document_get_path (document));
  request->path = g_strdup (path);
  request->widget = g_object_ref (widget);
  ls_task_start (g_application_get_default (), &saving, request);
}

void
ls_graph_save_as (GtkWidget *widget, LsGraph *graph, const char *title, const char *ending,
                  gboolean hide_home)
{
  g_autofree char *name = g_strdup_printf ("%s.%s", title, ending);
  Request *request = g_new0 (Request, 1);

  request->graph = g_object_ref (graph);
  request->hide_home = hide_home;
  for (LsGraphFormat format = 0; format < G_N_ELEMENTS (formats); format++)
    if (g_str_equal (formats[format].ending, ending))
      request->format = format;
  g_object_set_data_full (G_OBJECT (widget), REQUEST_KEY, request, free_request);
  ls_ui_choose_file (widget, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export Graph"),
                     ls_ui_filter_new (_ (formats[request->format].name), ending, NULL), name,
                     on_chosen);
}
