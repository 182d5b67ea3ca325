#include "app/simulate/ls-player.h"

#include "link/ls-pty-server.h"
#include "link/ls-tcp-server.h"

#define MIN_TICK_MS 8
#define REPLAY_STEP_MS 500
#define MAX_REPLAY_MS 6000

struct _LsPlayer
{
  GObject parent_instance;

  LsSimulation *simulation;
  gboolean is_watched, is_paused, follows_hardware;
  gint64 synced; /* the monotonic time that the simulation has reached */
  guint tick_source;

  GArray *replay;
  guint replay_position;
  guint replay_source;

  LsServer *server;
};

enum
{
  PROP_PAUSED = 1
};

static GParamSpec *paused_spec;

G_DEFINE_FINAL_TYPE (LsPlayer, ls_player, G_TYPE_OBJECT)

static gboolean
time_passes (LsPlayer *self)
{
  return !self->is_paused && self->replay == NULL
         && (self->is_watched || self->server != NULL || self->follows_hardware);
}

/* In whole milliseconds, as a scenario's waits are. */
static void
advance_to (LsPlayer *self, gint64 when)
{
  gint64 ms = MAX (when - self->synced, 0) / G_TIME_SPAN_MILLISECOND;

  self->synced += ms * G_TIME_SPAN_MILLISECOND;
  if (time_passes (self))
    ls_simulation_advance (self->simulation, ms);
}

static void
catch_up (LsPlayer *self)
{
  advance_to (self,
              self->server != NULL ? ls_server_catch_up (self->server) : g_get_monotonic_time ());
}

static void schedule (LsPlayer *self);

static void
on_tick (gpointer data)
{
  LsPlayer *self = data;

  self->tick_source = 0;
  catch_up (self);
  schedule (self);
}

static void
schedule (LsPlayer *self)
{
  LsEmulator *emulator = ls_simulation_get_emulator (self->simulation);
  gint64 next = ls_emulator_get_next_event (emulator);

  if (self->server != NULL)
    ls_server_set_baud (self->server, ls_emulator_get_baud (emulator));
  g_clear_handle_id (&self->tick_source, g_source_remove);
  if (next != LS_TIME_NEVER && time_passes (self) && (self->is_watched || self->server != NULL))
    self->tick_source = g_timeout_add_once (
        CLAMP (next / G_TIME_SPAN_MILLISECOND + 1, MIN_TICK_MS, G_MAXINT), on_tick, self);
}

static void
on_traffic (LsPlayer *self, LsDirection direction, GBytes *bytes)
{
  if (self->server != NULL && direction == LS_FROM_CONTROLLER)
    ls_server_send (self->server, bytes);
}

static void
on_received (LsPlayer *self, GBytes *bytes, gint64 when)
{
  advance_to (self, when);
  ls_simulation_receive (self->simulation, bytes);
}

LsPlayer *
ls_player_new (LsMemory *memory)
{
  LsPlayer *self = g_object_new (LS_TYPE_PLAYER, NULL);

  self->simulation = ls_simulation_new (memory);
  self->synced = g_get_monotonic_time ();
  g_signal_connect_swapped (self->simulation, "changed", G_CALLBACK (schedule), self);
  g_signal_connect_swapped (self->simulation, "traffic", G_CALLBACK (on_traffic), self);
  return self;
}

LsSimulation *
ls_player_get_simulation (LsPlayer *self)
{
  return self->simulation;
}

static void
stop_replay (LsPlayer *self)
{
  g_clear_handle_id (&self->replay_source, g_source_remove);
  g_clear_pointer (&self->replay, g_array_unref);
}

LsSimulation *
ls_player_take_over (LsPlayer *self)
{
  catch_up (self);
  stop_replay (self);
  schedule (self);
  return self->simulation;
}

LsSimulation *
ls_player_follow_hardware (LsPlayer *self)
{
  ls_player_take_over (self);
  self->follows_hardware = TRUE;
  return self->simulation;
}

void
ls_player_set_watched (LsPlayer *self, gboolean watched)
{
  catch_up (self);
  self->is_watched = watched;
  self->follows_hardware = FALSE;
  schedule (self);
}

void
ls_player_set_paused (LsPlayer *self, gboolean paused)
{
  if (paused == self->is_paused)
    return;
  catch_up (self);
  self->is_paused = paused;
  schedule (self);
  g_object_notify_by_pspec (G_OBJECT (self), paused_spec);
}

gboolean
ls_player_is_ticking (LsPlayer *self)
{
  return self->tick_source != 0;
}

static gboolean
on_replay_step (gpointer data)
{
  LsPlayer *self = data;

  if (self->replay_position < self->replay->len)
    ls_simulation_run_step (self->simulation,
                            g_array_index (self->replay, LsStep, self->replay_position++));
  if (self->replay_position < self->replay->len)
    return G_SOURCE_CONTINUE;

  self->replay_source = 0;
  ls_player_set_paused (self, ls_simulation_has_time_out (self->simulation));
  ls_player_take_over (self);
  return G_SOURCE_REMOVE;
}

void
ls_player_replay (LsPlayer *self, GArray *steps)
{
  ls_player_take_over (self);
  self->replay = g_array_copy (steps);
  self->replay_position = 0;
  self->replay_source =
      g_timeout_add (MIN (REPLAY_STEP_MS, MAX_REPLAY_MS / (steps->len + 1)), on_replay_step, self);
  ls_simulation_restart (self->simulation);
}

gboolean
ls_player_is_replaying (LsPlayer *self)
{
  return self->replay != NULL;
}

gboolean
ls_player_start_serving (LsPlayer *self, const char *local, GError **error)
{
  ls_player_stop_serving (self);

  guint baud = ls_emulator_get_baud (ls_simulation_get_emulator (self->simulation));
  self->server = local != NULL ? ls_tcp_server_new (baud, local, error)
                               : ls_pty_server_new (baud, NULL, error);
  if (self->server == NULL)
    return FALSE;
  g_signal_connect_swapped (self->server, "received", G_CALLBACK (on_received), self);
  ls_simulation_set_served (self->simulation, TRUE);
  schedule (self);
  return TRUE;
}

void
ls_player_stop_serving (LsPlayer *self)
{
  catch_up (self);
  g_clear_object (&self->server);
  ls_simulation_set_served (self->simulation, FALSE);
  schedule (self);
}

const char *
ls_player_get_port (LsPlayer *self)
{
  return self->server != NULL ? ls_server_get_port (self->server) : NULL;
}

static void
ls_player_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, LS_PLAYER (object)->is_paused);
}

static void
ls_player_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  ls_player_set_paused (LS_PLAYER (object), g_value_get_boolean (value));
}

static void
ls_player_finalize (GObject *object)
{
  LsPlayer *self = LS_PLAYER (object);

  stop_replay (self);
  g_clear_handle_id (&self->tick_source, g_source_remove);
  g_clear_object (&self->server);
  g_signal_handlers_disconnect_by_data (self->simulation, self);
  g_object_unref (self->simulation);
  G_OBJECT_CLASS (ls_player_parent_class)->finalize (object);
}

static void
ls_player_class_init (LsPlayerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = ls_player_get_property;
  object_class->set_property = ls_player_set_property;
  object_class->finalize = ls_player_finalize;
  paused_spec =
      g_param_spec_boolean ("paused", NULL, NULL, FALSE,
                            G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, PROP_PAUSED, paused_spec);
}

static void
ls_player_init (LsPlayer *self)
{
}
