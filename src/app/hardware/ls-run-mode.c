#include "app/hardware/ls-run-mode.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-hardware.h"

#define KEY "ls-run-mode"

/* One run, as a job on the port. */
typedef struct
{
  LsProject *snapshot;
  LsMemory *memory;
  char *path;                  /* NULL for the virtual controller */
  LsVirtualLink *virtual_link; /* the worker's, and borrowed */
  LsRunModeCheck check;
  GCancellable *cancellable;
  LsRunFeed *feed;
  LsRunner *runner; /* made on the worker; the interface may post once it has been ready */
} Stint;

struct _LsRunMode
{
  GObject parent_instance;

  LsWindow *window;
  LsHardware *hardware;
  LsDocument *document;

  LsRunModeState state;
  LsRunModeCheck check;
  GError *trouble;
  gboolean awaits_compiler;
  Stint *stint; /* its job's; kept after a stop, for the last events */
  LsProject *snapshot;
  LsMemory *memory;
  GListStore *entries;
};

G_DEFINE_FINAL_TYPE (LsRunMode, ls_run_mode, G_TYPE_OBJECT)

enum
{
  CHANGED,
  BEGUN,
  NEWS,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
stint_free (gpointer data)
{
  Stint *stint = data;

  g_clear_pointer (&stint->runner, ls_runner_free);
  g_object_unref (stint->feed);
  g_object_unref (stint->cancellable);
  g_object_unref (stint->memory);
  g_object_unref (stint->snapshot);
  g_free (stint->path);
  g_free (stint);
}

static void
on_event (const LsEvent *event, gpointer data)
{
  Stint *stint = data;

  /* Finding and checking may be hurried as any job is, but the panel's timers may not. */
  if (event->kind == LS_EVENT_READY && stint->virtual_link != NULL)
    ls_virtual_link_set_speed (stint->virtual_link, 1);
  ls_run_feed_add (stint->feed, event);
}

static gboolean
stint_run (LsSession *session, gpointer data, GError **error)
{
  Stint *stint = data;
  const LsRunOptions options = { .path = stint->path,
                                 .skip_check = stint->check == LS_RUN_MODE_UNCHECKED,
                                 .session_goes_on = TRUE,
                                 .on_event = on_event,
                                 .user_data = stint };

  if (g_cancellable_is_cancelled (stint->cancellable))
    return TRUE;
  if (stint->path == NULL)
    stint->virtual_link = LS_VIRTUAL_LINK (ls_session_get_link (session));
  stint->runner = ls_runner_new (stint->snapshot, stint->memory, error);
  return stint->runner != NULL && ls_runner_run (stint->runner, session, &options, error);
}

static void
set_state (LsRunMode *self, LsRunModeState state, const GError *trouble)
{
  g_clear_error (&self->trouble);
  self->trouble = trouble != NULL ? g_error_copy (trouble) : NULL;
  self->state = state;
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
list (LsRunMode *self, gpointer *entries, guint n_entries)
{
  guint n_old = g_list_model_get_n_items (G_LIST_MODEL (self->entries));

  if (n_old + n_entries > LS_RUN_MODE_MAX_ENTRIES)
    {
      g_list_store_splice (self->entries, 0, n_old + n_entries - LS_RUN_MODE_MAX_ENTRIES, NULL, 0);
      n_old = LS_RUN_MODE_MAX_ENTRIES - n_entries;
    }
  if (n_entries > 0)
    g_list_store_splice (self->entries, n_old, 0, entries, n_entries);
}

static void
remark (LsRunMode *self, const char *words, gboolean is_trouble)
{
  g_autoptr (LsRunEntry) entry = ls_run_entry_new_remark (words, is_trouble);

  list (self, (gpointer[]){ entry }, 1);
}

static void
on_news (LsRunMode *self, const LsRunNews *news)
{
  list (self, news->entries->pdata, news->entries->len);
  g_signal_emit (self, signals[NEWS], 0, news);
  if (news->has_standing && !g_cancellable_is_cancelled (self->stint->cancellable))
    set_state (self, news->is_ready ? LS_RUN_MODE_RUNNING : LS_RUN_MODE_LOST, news->trouble);
}

static void
forget_stint (LsRunMode *self)
{
  if (self->stint != NULL)
    g_signal_handlers_disconnect_by_data (self->stint->feed, self);
  self->stint = NULL;
}

static void
on_ended (gpointer owner, gpointer data, const GError *error)
{
  LsRunMode *self = owner;
  Stint *stint = data;

  if (stint != self->stint)
    return;
  ls_run_feed_flush (stint->feed);
  forget_stint (self);
  if (error != NULL && !g_cancellable_is_cancelled (stint->cancellable))
    set_state (self, LS_RUN_MODE_STOPPED, error);
  else
    remark (self, _ ("The run has ended"), FALSE);
}

static gboolean
has_blank_virtual (LsRunMode *self)
{
  LsVirtualLink *link = ls_hardware_get_virtual_link (self->hardware);

  return ls_hardware_is_virtual (self->hardware)
         && (link == NULL
             || ls_virtual_link_get_controller (link)
                    != ls_document_get_controller (self->document));
}

static void
begin (LsRunMode *self)
{
  LsMemory *memory = ls_document_get_memory (self->document);
  gboolean is_virtual = ls_hardware_is_virtual (self->hardware);
  g_autoptr (GError) error = NULL;

  self->awaits_compiler = !ls_document_is_compiled (self->document);
  if (self->awaits_compiler)
    return;
  if (!ls_memory_check_sound (memory, &error) || has_blank_virtual (self))
    {
      set_state (self, LS_RUN_MODE_STOPPED, error);
      if (error == NULL)
        g_action_group_activate_action (G_ACTION_GROUP (self->window), "download-and-run", NULL);
      return;
    }

  forget_stint (self);
  g_set_object (&self->snapshot, ls_document_get_snapshot (self->document));
  g_set_object (&self->memory, memory);
  Stint *stint = g_new (Stint, 1);
  *stint = (Stint){
    .snapshot = g_object_ref (self->snapshot),
    .memory = g_object_ref (memory),
    .path = is_virtual ? NULL : g_strdup (ls_hardware_get_port (self->hardware)),
    .check = self->check,
    .cancellable = g_cancellable_new (),
    .feed = ls_run_feed_new (memory),
  };
  g_signal_connect_object (stint->feed, "news", G_CALLBACK (on_news), self, G_CONNECT_SWAPPED);
  self->stint = stint;
  ls_hardware_occupy (self->hardware,
                      &(LsHardwareJob){ ls_memory_get_controller (memory), memory, stint_run,
                                        on_ended, self, stint, stint_free },
                      stint->cancellable);
  g_signal_emit (self, signals[BEGUN], 0);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
ls_run_mode_start (LsRunMode *self, LsRunModeCheck check)
{
  if (self->state != LS_RUN_MODE_STOPPED || ls_hardware_is_busy (self->hardware))
    return;

  /* Live mode queues the end of its edits, which thus comes first. */
  g_action_group_change_action_state (G_ACTION_GROUP (self->window), "live",
                                      g_variant_new_boolean (FALSE));
  self->check = check;
  set_state (self, LS_RUN_MODE_STARTING, NULL);
  begin (self);
}

void
ls_run_mode_stop (LsRunMode *self, const char *cause)
{
  g_autoptr (GError) error =
      cause != NULL ? g_error_new_literal (G_IO_ERROR, G_IO_ERROR_CANCELLED, cause) : NULL;

  if (self->state == LS_RUN_MODE_STOPPED)
    return;
  self->awaits_compiler = FALSE;
  if (self->stint != NULL)
    g_cancellable_cancel (self->stint->cancellable);
  set_state (self, LS_RUN_MODE_STOPPED, error);
}

void
ls_run_mode_post (LsRunMode *self, const LsOrder *order)
{
  g_autoptr (GError) error = NULL;

  if ((self->state == LS_RUN_MODE_RUNNING || self->state == LS_RUN_MODE_LOST)
      && !ls_runner_post (self->stint->runner, order, &error))
    remark (self, error->message, TRUE);
}

static void
on_interrupting (LsRunMode *self)
{
  /* What kept the last run from starting may be about to be put right. */
  if (self->state == LS_RUN_MODE_STOPPED)
    set_state (self, LS_RUN_MODE_STOPPED, NULL);
  else if (ls_hardware_is_busy (self->hardware))
    ls_run_mode_stop (self, _ ("The port was needed for something else."));
  else
    ls_run_mode_stop (self, _ ("The port was changed or released."));
}

static void
on_live_changed (LsRunMode *self, const char *name, GVariant *state)
{
  if (g_variant_get_boolean (state))
    ls_run_mode_stop (self, _ ("Live mode has taken over the controller."));
}

static void
on_compiled (LsRunMode *self)
{
  if (self->awaits_compiler)
    begin (self);
  else if (self->state != LS_RUN_MODE_STOPPED)
    g_signal_emit (self, signals[CHANGED], 0);
}

/* The job winds up by itself, and frees its stint without a word. */
static void
on_window_gone (LsRunMode *self)
{
  ls_run_mode_stop (self, NULL);
  forget_stint (self);
}

LsRunModeState
ls_run_mode_get_state (LsRunMode *self)
{
  return self->state;
}

const GError *
ls_run_mode_get_trouble (LsRunMode *self)
{
  return self->trouble;
}

gboolean
ls_run_mode_is_outdated (LsRunMode *self)
{
  return (self->state == LS_RUN_MODE_RUNNING || self->state == LS_RUN_MODE_LOST)
         && self->memory != ls_document_get_memory (self->document);
}

LsProject *
ls_run_mode_get_snapshot (LsRunMode *self)
{
  return self->snapshot;
}

LsMemory *
ls_run_mode_get_memory (LsRunMode *self)
{
  return self->memory;
}

GListStore *
ls_run_mode_get_entries (LsRunMode *self)
{
  return self->entries;
}

static void
ls_run_mode_finalize (GObject *object)
{
  LsRunMode *self = LS_RUN_MODE (object);

  g_clear_error (&self->trouble);
  g_clear_object (&self->snapshot);
  g_clear_object (&self->memory);
  g_object_unref (self->entries);
  g_object_unref (self->hardware);
  g_object_unref (self->document);
  G_OBJECT_CLASS (ls_run_mode_parent_class)->finalize (object);
}

static void
ls_run_mode_class_init (LsRunModeClass *klass)
{
  static const char *const names[N_SIGNALS] = { "changed", "begun", "news" };

  G_OBJECT_CLASS (klass)->finalize = ls_run_mode_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], LS_TYPE_RUN_MODE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, i == NEWS ? 1 : 0, G_TYPE_POINTER);
}

static void
ls_run_mode_init (LsRunMode *self)
{
  self->entries = g_list_store_new (LS_TYPE_RUN_ENTRY);
}

LsRunMode *
ls_run_mode_for_window (LsWindow *window)
{
  LsRunMode *self = g_object_get_data (G_OBJECT (window), KEY);

  if (self != NULL)
    return self;

  self = g_object_new (LS_TYPE_RUN_MODE, NULL);
  self->window = window;
  self->hardware = g_object_ref (ls_hardware_for_window (window));
  self->document = g_object_ref (ls_window_get_document (window));
  g_object_set_data_full (G_OBJECT (window), KEY, self, g_object_unref);
  g_signal_connect_object (self->hardware, "interrupting", G_CALLBACK (on_interrupting), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "compiled", G_CALLBACK (on_compiled), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (window, "action-state-changed::live", G_CALLBACK (on_live_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (window, "unrealize", G_CALLBACK (on_window_gone), self,
                           G_CONNECT_SWAPPED);
  return self;
}
