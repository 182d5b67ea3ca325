#include "app/navigation/ls-cost-label.h"

#include "analysis/ls-cure.h"
#include "app/shell/ls-task.h"

struct _LsCostLabel
{
  AdwBin parent_instance;

  GtkLabel *label;
  GSignalGroup *document;
  LsScreen *screen;
  LsSwitchSet switches;
  gboolean fits;
};

typedef struct
{
  LsProject *snapshot;
  char *screen;
  LsSwitchSet switches;
} Job;

enum
{
  PROP_FITS = 1
};

G_DEFINE_FINAL_TYPE (LsCostLabel, ls_cost_label, ADW_TYPE_BIN)

static void
free_job (gpointer data)
{
  Job *job = data;

  g_object_unref (job->snapshot);
  g_free (job->screen);
  g_free (job);
}

static gpointer
measure_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;
  LsCureCost cost;

  if (g_cancellable_is_cancelled (cancellable))
    return NULL;
  cost = ls_cure_measure (job->snapshot, job->screen, job->switches);
  return g_memdup2 (&cost, sizeof cost);
}

static void
show (LsCostLabel *self, const char *text, gboolean fits)
{
  gtk_label_set_text (self->label, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->label),
                              (const char *[]){ "caption", fits ? "dim-label" : "warning", NULL });
  self->fits = fits;
  g_object_notify (G_OBJECT (self), "fits");
}

static void
on_measured (gpointer self, gpointer job, gpointer cost, const GError *error)
{
  g_autofree char *text = ls_cure_describe_cost (cost);

  show (self, text, ((const LsCureCost *) cost)->with.fits);
}

static const LsTaskKind measuring = {
  .policy = LS_TASK_LATEST,
  .run = measure_in_thread,
  .done = on_measured,
  .free_job = free_job,
  .free_result = g_free,
};

static void
measure (LsCostLabel *self)
{
  g_autoptr (LsDocument) document = g_signal_group_dup_target (self->document);
  const char *name = self->screen != NULL ? ls_screen_get_name (self->screen) : NULL;
  LsProject *snapshot;

  ls_task_cancel (self, &measuring);
  if (document == NULL || name == NULL || !ls_document_is_compiled (document)
      || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  snapshot = ls_document_get_snapshot (document);
  if (ls_list_find (ls_project_get_screens (snapshot), name) != NULL)
    ls_task_start (self, &measuring,
                   g_memdup2 (&(Job){ g_object_ref (snapshot), g_strdup (name), self->switches },
                              sizeof (Job)));
}

void
ls_cost_label_set_key (LsCostLabel *self, LsDocument *document, LsScreen *screen,
                       LsSwitchSet switches)
{
  if (screen == self->screen && switches == self->switches)
    return;
  g_signal_group_set_target (self->document, document);
  g_set_object (&self->screen, screen);
  self->switches = switches;
  show (self, "", TRUE);
  measure (self);
}

static void
ls_cost_label_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, LS_COST_LABEL (object)->fits);
}

static void
ls_cost_label_dispose (GObject *object)
{
  LsCostLabel *self = LS_COST_LABEL (object);

  g_clear_object (&self->document);
  g_clear_object (&self->screen);
  G_OBJECT_CLASS (ls_cost_label_parent_class)->dispose (object);
}

static void
ls_cost_label_class_init (LsCostLabelClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = ls_cost_label_get_property;
  object_class->dispose = ls_cost_label_dispose;
  g_object_class_install_property (
      object_class, PROP_FITS,
      g_param_spec_boolean ("fits", NULL, NULL, TRUE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void
ls_cost_label_init (LsCostLabel *self)
{
  self->label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->label));
  show (self, "", TRUE);
  self->document = g_signal_group_new (LS_TYPE_DOCUMENT);
  g_signal_group_connect_swapped (self->document, "compiled", G_CALLBACK (measure), self);
  g_signal_connect_after (self, "map", G_CALLBACK (measure), NULL);
}
