/* Finding the controller: at first, after an error and after a reboot. */
#include "protocol/ls-session-private.h"

#include <glib/gi18n.h>

/* Longer than the gap that ends half a command. */
#define FIRST_SILENCE LS_MS (70)
/* For 24 to get through the port before its rate is changed. */
#define REBOOT_LINGER LS_MS (60)
#define MAX_STRANGER_TRIES 5
#define MOST_NOISE LS_SECONDS (10)
#define LEAST_REGAIN_TRIES 6
#define ECHO_TIMEOUT LS_MS (300)
#define READY_WAIT_AT_NEW_RATE LS_MS (600)

typedef struct
{
  LsSession *session;
  LsStatus status;
  guint stranger_baud; /* where something unknown answered */
  gboolean busy;
  gboolean is_restless; /* the line has been waited on, and did not fall silent */
} Search;

/* A kit that runs an animation reports every frame, and to another family's driver those reports
 * are an answer that never ends. So that is waited for only once. */
static void
settle (Search *self)
{
  if (self->is_restless)
    ls_stream_skip (self->session, ls_stream_deadline (self->session, FIRST_SILENCE));
  else
    self->is_restless = !ls_stream_settle (self->session, FIRST_SILENCE);
}

static LsPresence
identify (LsSession *self, LsStatus *status, gboolean thorough)
{
  LsStatus fresh = {
    .baud = ls_link_get_baud (self->link),
    .is_remote = ls_link_is_remote (self->link),
    .sends_ack = TRUE,
    .sends_done = TRUE,
    .is_selected = self->status.is_selected,
    .unit_id = self->status.unit_id,
  };

  LsMemory *memory =
      self->memory != NULL && ls_memory_get_controller (self->memory)->driver == self->driver
          ? self->memory
          : NULL;
  LsPresence presence = self->driver->identify (self, &fresh, memory, thorough);

  if (presence == LS_PRESENCE_FOUND)
    {
      if (!self->driver->has_switch_count)
        fresh.n_switches = fresh.controller->max_switches;
      *status = fresh;
    }
  return presence;
}

static gboolean
is_over (Search *self)
{
  return self->busy || self->session->objection != NULL || ls_session_is_stopped (self->session);
}

/* Two-wire RS-485 hears itself, and so does a loopback plug. No model takes these for commands. */
static gboolean
hears_itself (LsSession *self)
{
  static const guint8 sent[] = { 0x5a, 0xa5, 0x3c, 0xc3 };
  guint n_heard = 0;
  int byte;

  ls_stream_send (self, sent, sizeof sent);

  gint64 deadline = ls_stream_deadline (self, ECHO_TIMEOUT);
  while (n_heard < sizeof sent && (byte = ls_stream_next_byte (self, deadline)) != LS_NO_BYTE)
    n_heard += byte == sent[n_heard];
  return n_heard == sizeof sent;
}

static gboolean
try_at (Search *self, const LsDriver *driver, guint baud, gboolean thorough)
{
  if (baud == 0 || is_over (self))
    return FALSE;

  self->session->driver = driver;
  ls_session_set_baud (self->session, baud);

  self->session->may_echo = FALSE;
  LsPresence presence = identify (self->session, &self->status, thorough);
  if (self->session->may_echo && hears_itself (self->session))
    presence = ls_stream_object (
        self->session,
        g_strdup_printf (
            _ ("%s echoes what is sent to it, as a loopback plug or two-wire RS-485 does. Half "
               "duplex is not supported: use RS-232, USB or four-wire RS-422."),
            ls_link_get_name (self->session->link)));
  if (presence == LS_PRESENCE_STRANGER)
    {
      self->stranger_baud = baud;
      settle (self);
    }

  self->busy |= presence == LS_PRESENCE_BUSY;
  return presence == LS_PRESENCE_FOUND;
}

static gboolean
try_model (Search *self, const LsController *controller, guint first_baud, gboolean thorough)
{
  /* There is no rate to search for; unless told, time is reckoned by the model's slowest. */
  if (ls_link_is_remote (self->session->link))
    return try_at (self, controller->driver, first_baud != 0 ? first_baud : controller->bauds[0],
                   thorough);

  if (try_at (self, controller->driver, first_baud, thorough))
    return TRUE;
  for (const guint *baud = controller->bauds; *baud != 0; baud++)
    if (*baud != first_baud && try_at (self, controller->driver, *baud, thorough))
      return TRUE;
  return FALSE;
}

/* One model of each family but that of @except; at @only_baud, unless that is 0. With
 * LS_THOROUGH_SAME each gets its quick search, and otherwise those with that thorough one get it.
 */
static gboolean
try_families (Search *self, const LsController *except, guint only_baud, LsThorough kind)
{
  gboolean thorough = kind != LS_THOROUGH_SAME;
  const LsController *const *models = self->session->models;

  for (guint i = 0; models[i] != NULL; i++)
    {
      const LsController *other = models[i];

      if ((thorough && other->driver->thorough != kind)
          || (except != NULL && other->driver == except->driver)
          || (i > 0 && other->driver == models[i - 1]->driver))
        continue;
      if (only_baud != 0 ? try_at (self, other->driver, only_baud, thorough)
                         : try_model (self, other, 0, thorough))
        return TRUE;
    }
  return FALSE;
}

/* What answers strangely may be the right controller on a bad line. */
static gboolean
try_stranger_again (Search *self, const LsController *controller)
{
  gint64 limit = ls_stream_now (self->session) + controller->driver->patience;

  for (guint i = 0; self->stranger_baud != 0 && !is_over (self)
                    && (i < MAX_STRANGER_TRIES || ls_stream_now (self->session) < limit);
       i++)
    if (try_at (self, controller->driver, self->stranger_baud, FALSE))
      return TRUE;
  return FALSE;
}

/* Calling units comes last, and only where nothing has answered at all. */
static gboolean
search (Search *self, const LsController *controller, guint first_baud)
{
  if (controller == NULL)
    return (first_baud != 0 && try_families (self, NULL, first_baud, LS_THOROUGH_SAME))
           || try_families (self, NULL, 0, LS_THOROUGH_SAME)
           || try_families (self, NULL, 0, LS_THOROUGH_WAITS)
           || (self->stranger_baud == 0 && try_families (self, NULL, 0, LS_THOROUGH_CALLS));

  gboolean calls = controller->driver->thorough == LS_THOROUGH_CALLS;
  return try_model (self, controller, first_baud, FALSE)
         || (self->stranger_baud != 0
             && try_families (self, controller, self->stranger_baud, LS_THOROUGH_SAME))
         || (!calls && try_model (self, controller, first_baud, TRUE))
         || try_families (self, controller, 0, LS_THOROUGH_SAME)
         || try_model (self, controller, first_baud, FALSE) || try_stranger_again (self, controller)
         || (calls && self->stranger_baud == 0
             && (try_families (self, controller, 0, LS_THOROUGH_WAITS)
                 || try_model (self, controller, first_baud, TRUE)));
}

static gboolean
fail_remote (const char *port, gboolean has_stranger, GError **error)
{
  if (has_stranger)
    return ls_link_fail (error, LS_LINK_ERROR_OTHER_MODEL,
                         _ ("Something answers on %s, but not as any known controller does. Check "
                            "the port number, and set a serial device server to raw TCP."),
                         port);
  return ls_link_fail (error, LS_LINK_ERROR_NO_ANSWER,
                       _ ("%s takes the connection, but no controller answers. Close any other "
                          "program that is connected to it. Set a serial device server to raw TCP, "
                          "8N1 and the controller’s baud rate, and check its cable."),
                       port);
}

static gboolean
fail_search (Search *self, GError **error)
{
  const char *port = ls_link_get_name (self->session->link);

  if (!ls_session_check (self->session, error))
    return FALSE;
  if (self->busy)
    return ls_link_fail (error, LS_LINK_ERROR_BUSY,
                         _ ("The controller on %s stays busy. Switch it off and on again."), port);
  if (self->session->objection != NULL)
    return ls_link_fail (error, LS_LINK_ERROR_OTHER_MODEL, "%s", self->session->objection);
  if (ls_link_is_remote (self->session->link))
    return fail_remote (port, self->stranger_baud != 0, error);
  if (self->stranger_baud != 0)
    return ls_link_fail (error, LS_LINK_ERROR_OTHER_MODEL,
                         _ ("Something answers on %s at %u baud, but not as any known controller "
                            "does. Check that this is the right port, and switch the controller "
                            "off and on again."),
                         port, self->stranger_baud);
  return ls_link_fail (error, LS_LINK_ERROR_NO_ANSWER,
                       _ ("No answer on %s at any baud rate. Check the cable and the controller’s "
                          "power. If ModemManager or brltty is running, it may have taken the "
                          "port: stop it, then plug the cable in again."),
                       port);
}

static gboolean
fail_other_model (LsSession *self, const LsController *wanted, const LsController *found,
                  GError **error)
{
  const char *cure = wanted->driver == found->driver && wanted->driver->explain_other != NULL
                         ? wanted->driver->explain_other (wanted)
                         : _ ("Choose another port, or change the project’s controller.");

  return ls_link_fail (error, LS_LINK_ERROR_OTHER_MODEL,
                       /* Translators: the last %s is a whole sentence that says what to do. */
                       _ ("The controller on %s is an %s, not an %s. %s"),
                       ls_link_get_name (self->link), found->name, wanted->name, cure);
}

gboolean
ls_session_connect (LsSession *self, const LsController *controller, guint first_baud,
                    LsMemory *memory, GError **error)
{
  Search found = { .session = self };

  if (first_baud == 0 && self->status.controller != NULL)
    first_baud = self->status.baud;
  /* The unit that was last called says nothing of which one another project is for. */
  if (memory != NULL && memory != self->memory)
    self->status.is_selected = FALSE;
  g_set_object (&self->memory, memory);
  g_clear_pointer (&self->objection, g_free);
  self->status.controller = NULL;
  self->driver = controller != NULL ? controller->driver : NULL;

  ls_session_set_baud (self, first_baud != 0
                                 ? first_baud
                                 : (controller != NULL ? controller : self->models[0])->bauds[0]);
  settle (&found);

  if (!search (&found, controller, first_baud))
    return fail_search (&found, error);
  if (controller != NULL && found.status.controller != controller)
    return fail_other_model (self, controller, found.status.controller, error);

  self->status = found.status;
  return TRUE;
}

gboolean
ls_session_find_again (LsSession *self, guint baud, GError **error)
{
  Search found = { .session = self };

  g_return_val_if_fail (self->status.controller != NULL, FALSE);

  ls_session_set_baud (self, baud);
  ls_stream_skip (self, ls_stream_now (self));
  if (identify (self, &found.status, FALSE) != LS_PRESENCE_FOUND)
    return fail_search (&found, error);
  if (found.status.controller != self->status.controller)
    return fail_other_model (self, self->status.controller, found.status.controller, error);

  self->status = found.status;
  return TRUE;
}

gboolean
ls_session_regain (LsSession *self, gint64 patience, guint *n_missed)
{
  gint64 start = ls_stream_now (self);

  for (guint tries = 1; !ls_session_is_stopped (self); tries++)
    {
      LsStatus status;

      if (identify (self, &status, FALSE) == LS_PRESENCE_FOUND
          && status.controller == self->status.controller)
        {
          self->status = status;
          return TRUE;
        }
      (*n_missed)++;
      /* Noise shows that something is still there, and earns it more time. */
      if (tries >= LEAST_REGAIN_TRIES
          && ls_stream_now (self) >= CLAMP (self->heard_at, start, start + MOST_NOISE) + patience)
        break;
      ls_stream_settle (self, FIRST_SILENCE);
    }
  return FALSE;
}

static void
await_ready (LsSession *self, gint64 timeout)
{
  gint64 deadline = ls_stream_now (self) + timeout;

  while (!self->heard[LS_BYTE_XON] && ls_stream_next_token (self, deadline) != LS_NO_BYTE)
    ;
}

LsAttempt
ls_session_reboot (LsSession *self, const LsCommand *command, gboolean insist)
{
  gint64 start = ls_stream_now (self);
  gint64 wire_time = self->tally.wire_time;
  gboolean changes_baud = command->next_baud != 0 && command->next_baud != self->status.baud;
  guint n_missed = 0;

  /* A reboot of the usual length is seen through, or nobody would know the controller's rate. */
  GCancellable *cancellable = g_steal_pointer (&self->cancellable);

  ls_stream_skip (self, start);
  self->heard[LS_BYTE_XON] = FALSE;
  ls_stream_send (self, command->head->data, command->head->len);

  int first = ls_stream_next_token (self, ls_stream_deadline (self, REBOOT_LINGER));
  if (!changes_baud)
    await_ready (self, self->driver->ready_wait);
  else
    {
      /* Its 11 may come before the port has changed its rate, as noise or not at all. */
      ls_session_set_baud (self, command->next_baud);
      if (first == LS_NO_BYTE || ls_driver_read_signal (self->driver, first) == LS_SIGNAL_ACK)
        await_ready (self, MIN (self->driver->ready_wait, READY_WAIT_AT_NEW_RATE));
    }

  gboolean found = ls_session_regain (self, self->driver->patience, &n_missed);
  self->cancellable = cancellable;
  found = found || ls_session_regain (self, LS_LONGEST_REBOOT, &n_missed);
  self->tally.away_time += ls_stream_now (self) - start - (self->tally.wire_time - wire_time);

  if (!found)
    return (LsAttempt){ LS_OUTCOME_SILENCE };

  /* With no sign that it was ever away, the command may have been lost. */
  gboolean was_away =
      self->driver->ready_wait == 0 || self->heard[LS_BYTE_XON] || changes_baud || n_missed > 0;
  return (LsAttempt){ was_away || !insist ? LS_OUTCOME_DONE : LS_OUTCOME_GARBLED };
}
