#include "model/ls-history.h"

#include "model/ls-object-private.h"

/* How far back a merged step looks for a change that it already holds. */
#define MERGE_WINDOW 64

typedef struct
{
  GArray *changes; /* of LsChange */
  char *label;
  gconstpointer subject; /* what a later step must be about to join this one, or NULL */
  LsRevision revision;
} Step;

struct _LsHistory
{
  GObject parent_instance;

  GQueue done; /* of Step, the latest at the head */
  GQueue undone;
  Step *open;
  guint depth;
  gboolean amending;
  gboolean complete; /* nothing is to be added to the open group as it closes */
  gboolean recording;
  gboolean replaying;
  gboolean touched; /* the open group changed something, recorded or not */
  LsRevision last_revision;
  LsRevision saved;
};

enum
{
  PROP_CAN_UNDO = 1,
  PROP_CAN_REDO,
  PROP_MODIFIED,
  N_PROPS
};

static GParamSpec *props[N_PROPS];
static guint closing_signal, changed_signal;

G_DEFINE_FINAL_TYPE (LsHistory, ls_history, G_TYPE_OBJECT)

static void
clear_change (gpointer change)
{
  g_value_unset (&((LsChange *) change)->other);
}

static void
free_step (gpointer data)
{
  Step *step = data;

  g_array_unref (step->changes);
  g_free (step->label);
  g_free (step);
}

static void
notify_state (LsHistory *self)
{
  for (guint id = 1; id < N_PROPS; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

static void
announce (LsHistory *self)
{
  g_signal_emit (self, changed_signal, 0);
  notify_state (self);
}

static void
replay (LsHistory *self, Step *step, gboolean backwards)
{
  guint count = step->changes->len;

  self->replaying = TRUE;
  for (guint i = 0; i < count; i++)
    {
      LsChange *change = &g_array_index (step->changes, LsChange, backwards ? count - 1 - i : i);

      if (change->spec != NULL)
        ls_object_flip (change);
      else
        ls_list_flip (change);
    }
  self->replaying = FALSE;
}

/* A step needs only the oldest value of a property. Names are the exception, since they must be
 * unique at every point on the way back. */
static gboolean
already_holds (Step *step, const LsChange *change)
{
  guint count = step->changes->len;

  if (change->spec == NULL || change->spec->owner_type == LS_TYPE_OBJECT)
    return FALSE;
  for (guint i = count - MIN (count, MERGE_WINDOW); i < count; i++)
    {
      const LsChange *held = &g_array_index (step->changes, LsChange, i);

      if (held->target == change->target && held->spec == change->spec)
        return TRUE;
    }
  return FALSE;
}

static void
merge_into (Step *step, Step *later)
{
  for (guint i = 0; i < later->changes->len; i++)
    {
      LsChange *change = &g_array_index (later->changes, LsChange, i);

      if (already_holds (step, change))
        continue;
      g_array_append_val (step->changes, *change);
      *change = (LsChange){ 0 };
    }
  free_step (later);
}

static void
commit (LsHistory *self, Step *step)
{
  Step *latest = g_queue_peek_head (&self->done);

  if (step->changes->len == 0 || (self->amending && latest == NULL))
    {
      free_step (step);
      return;
    }
  if (self->amending)
    {
      merge_into (latest, step);
      return;
    }

  g_queue_clear_full (&self->undone, free_step);
  if (latest != NULL && step->subject != NULL && step->subject == latest->subject
      && g_str_equal (step->label, latest->label))
    merge_into (latest, step);
  else
    g_queue_push_head (&self->done, latest = step);
  latest->revision = ++self->last_revision;
}

static void
begin (LsHistory *self, const char *label, gconstpointer subject, gboolean amending)
{
  if (self->depth++ > 0)
    return;
  self->open = g_new0 (Step, 1);
  self->open->changes = g_array_new (FALSE, FALSE, sizeof (LsChange));
  g_array_set_clear_func (self->open->changes, clear_change);
  self->open->label = g_strdup (label != NULL ? label : "");
  self->open->subject = subject;
  self->amending = self->complete = amending;
  self->touched = FALSE;
}

void
ls_history_begin (LsHistory *self, const char *label)
{
  begin (self, label, NULL, FALSE);
}
void
ls_history_begin_merging (LsHistory *self, const char *label, gconstpointer subject)
{
  begin (self, label, subject, FALSE);
}
void
ls_history_begin_amending (LsHistory *self)
{
  begin (self, NULL, NULL, TRUE);
}

void
ls_history_end (LsHistory *self)
{
  g_return_if_fail (self->depth > 0);

  if (self->depth == 1 && self->open->changes->len > 0 && !self->complete)
    g_signal_emit (self, closing_signal, 0);
  if (--self->depth > 0)
    return;
  if (!self->recording)
    g_array_set_size (self->open->changes, 0);
  commit (self, g_steal_pointer (&self->open));
  if (self->touched && !self->amending)
    announce (self);
}

void
ls_history_abort (LsHistory *self)
{
  g_return_if_fail (self->depth == 1);

  replay (self, self->open, TRUE);
  g_array_set_size (self->open->changes, 0);
  ls_history_end (self);
}

void
ls_history_record (LsHistory *self, LsChange *change)
{
  /* A view that edits in answer to an undo would corrupt the step being undone. */
  g_return_if_fail (!self->replaying);
  g_return_if_fail (self->depth > 0);

  g_array_append_val (self->open->changes, *change);
  self->touched = TRUE;
}

void
ls_history_mark_complete (LsHistory *self)
{
  self->complete = TRUE;
}

GHashTable *
ls_history_list_changed (LsHistory *self, const char *const *properties)
{
  GHashTable *objects = g_hash_table_new (NULL, NULL);

  for (guint i = 0; self->open != NULL && i < self->open->changes->len; i++)
    {
      const LsChange *change = &g_array_index (self->open->changes, LsChange, i);

      if (change->spec != NULL && g_strv_contains (properties, change->spec->name))
        g_hash_table_add (objects, change->target);
    }
  return objects;
}

const GValue *
ls_history_get_former (LsHistory *self, gpointer object, const char *property)
{
  for (guint i = 0; self->open != NULL && i < self->open->changes->len; i++)
    {
      const LsChange *change = &g_array_index (self->open->changes, LsChange, i);

      if (change->target == object && change->spec != NULL
          && g_str_equal (change->spec->name, property))
        return &change->other;
    }
  return NULL;
}

void
ls_history_seal (LsHistory *self)
{
  Step *latest = g_queue_peek_head (&self->done);

  if (latest != NULL)
    latest->subject = NULL;
}

static gboolean
travel (LsHistory *self, GQueue *from, GQueue *to)
{
  Step *step;

  if (self->depth > 0 || g_queue_is_empty (from))
    return FALSE;
  ls_history_seal (self);
  step = g_queue_pop_head (from);
  replay (self, step, from == &self->done);
  g_queue_push_head (to, step);
  ls_history_seal (self);
  announce (self);
  return TRUE;
}

gboolean
ls_history_undo (LsHistory *self)
{
  return travel (self, &self->done, &self->undone);
}
gboolean
ls_history_redo (LsHistory *self)
{
  return travel (self, &self->undone, &self->done);
}

static const char *
get_label (GQueue *steps)
{
  Step *step = g_queue_peek_head (steps);

  return step != NULL ? step->label : NULL;
}

const char *
ls_history_get_undo_label (LsHistory *self)
{
  return get_label (&self->done);
}
const char *
ls_history_get_redo_label (LsHistory *self)
{
  return get_label (&self->undone);
}

LsRevision
ls_history_get_revision (LsHistory *self)
{
  Step *latest = g_queue_peek_head (&self->done);

  return latest != NULL ? latest->revision : 0;
}

void
ls_history_mark_saved (LsHistory *self, LsRevision revision)
{
  self->saved = revision;
  ls_history_seal (self);
  notify_state (self);
}

gboolean
ls_history_is_modified (LsHistory *self)
{
  return ls_history_get_revision (self) != self->saved;
}

void
ls_history_set_recording (LsHistory *self, gboolean recording)
{
  self->recording = recording;
}

void
ls_history_clear (LsHistory *self)
{
  g_queue_clear_full (&self->done, free_step);
  g_queue_clear_full (&self->undone, free_step);
}

LsHistory *
ls_history_new (void)
{
  return g_object_new (LS_TYPE_HISTORY, NULL);
}

static void
ls_history_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  LsHistory *self = LS_HISTORY (object);

  if (id == PROP_MODIFIED)
    g_value_set_boolean (value, ls_history_is_modified (self));
  else
    g_value_set_boolean (value,
                         !g_queue_is_empty (id == PROP_CAN_UNDO ? &self->done : &self->undone));
}

static void
ls_history_dispose (GObject *object)
{
  ls_history_clear (LS_HISTORY (object));
  G_OBJECT_CLASS (ls_history_parent_class)->dispose (object);
}

static void
ls_history_class_init (LsHistoryClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = ls_history_get_property;
  object_class->dispose = ls_history_dispose;
  props[PROP_CAN_UNDO] = g_param_spec_boolean ("can-undo", NULL, NULL, FALSE, LS_READ_ONLY);
  props[PROP_CAN_REDO] = g_param_spec_boolean ("can-redo", NULL, NULL, FALSE, LS_READ_ONLY);
  props[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, LS_READ_ONLY);
  g_object_class_install_properties (object_class, N_PROPS, props);
  closing_signal = g_signal_new ("closing", LS_TYPE_HISTORY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  changed_signal = g_signal_new ("changed", LS_TYPE_HISTORY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
ls_history_init (LsHistory *self)
{
}
