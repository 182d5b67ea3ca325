/* What to send next: pages first, then values, and now and then a sign of life. */
#include "transfer/run/ls-runner-private.h"

#include "device/ls-virtual-link.h"

/* Shorter than any controller's reboot, in which it answers nothing. */
#define PING_INTERVAL LS_MS (200)
/* Asking what it shows keeps the wire busy, so that gives way to presses, up to a point. */
#define QUERY_INTERVAL LS_SECONDS (1)
#define QUERY_AFTER_REPORT LS_MS (500)
#define LONGEST_QUERY_INTERVAL LS_SECONDS (4)
/* Pages that keep changing hold values back for no longer. */
#define LONGEST_PAINT_GAP LS_MS (100)
/* Nor do values hold back the word that the panel is ready for longer. */
#define LONGEST_REPAINT LS_SECONDS (1)
/* Actions are shown one by one, until more than these wait or they have been behind for longer. */
#define MOST_SINGLE_ACTIONS 32
#define LONGEST_BACKLOG LS_MS (250)
/* An emulator's link cannot be woken. */
#define VIRTUAL_SLICE LS_MS (10)

/* An action waits until it can be shown, so that a press is still of the page that the user sees.
 */
static gint64
attend (gpointer user_data)
{
  LsRunner *self = user_data;
  gint64 next = ls_runner_keep_time (self);

  if (ls_inbox_count_actions (self->inbox) >= LS_INBOX_HALF_FULL && self->was_ready)
    ls_inbox_run_actions (self->inbox, self->engine);
  return next;
}

static void
on_report (const LsMessage *message, guint8 first_byte, gpointer user_data)
{
  ls_runner_take_report (user_data, message, first_byte);
}

static gboolean
run_all (LsRunner *self, GPtrArray *commands, GByteArray *reply, GError **error)
{
  for (guint i = 0; i < commands->len; i++)
    if (!ls_courier_run (self->courier, commands->pdata[i], reply, error))
      return FALSE;
  return TRUE;
}

static gboolean
run_plan (LsRunner *self, void (*plan) (LsMemory *memory, GPtrArray *commands), GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();

  if (plan != NULL)
    plan (self->memory, commands);
  return run_all (self, commands, NULL, error);
}

static void
list_addresses (LsRunner *self, LsAddress addresses[LS_MAX_SWITCHES])
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    addresses[sw] = self->stations[sw].address;
}

static gboolean
show (LsRunner *self, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  LsAddress addresses[LS_MAX_SWITCHES];
  LsStatus status = *ls_session_get_status (self->session);
  LsSwitchSet changed = self->stale;

  /* A controller that sets its switches only together also reloads those that do not change. */
  if (self->running->shows_together)
    changed = self->switches;
  list_addresses (self, addresses);
  LS_FOR_EACH_SWITCH (sw, changed)
    {
      status.shown[sw] = self->stations[sw].sent;
      self->stations[sw].sent = self->acting == LS_ACTING_STOPPED ? addresses[sw] : LS_ADDRESS_NONE;
      ls_runner_forget_paint (self, sw);
    }
  self->has_sign &= !ls_switch_set_has (changed, self->controller->max_switches - 1);
  self->controller->driver->plan_show (&status, self->memory, addresses, changed, commands);

  /* Only its timer betrays a reboot, and showing the first switch may have stopped that. */
  if (self->running->timer_report != 0 && self->refresh_at == 0 && changed == ls_switch_set_of (0))
    self->refresh_at = ls_runner_get_time (self) + self->controller->driver->boot_time;

  self->stale = 0;
  self->is_showing = TRUE;
  gboolean done = run_all (self, commands, NULL, error);
  self->is_showing = FALSE;
  return done;
}

/* Sets @is_settled unless a report has come meanwhile, which leaves the answer of no use. */
static gboolean
query_once (LsRunner *self, gboolean *is_settled, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  g_autoptr (GByteArray) reply = g_byte_array_new ();
  LsDisplayed displayed = { 0 };
  guint n_reports = self->n_reports;

  *is_settled = FALSE;
  self->running->plan_query (ls_session_get_status (self->session), self->memory, commands);
  for (guint i = 0; i < commands->len && self->n_reports == n_reports; i++)
    if (!ls_courier_run (self->courier, commands->pdata[i], reply, error))
      return FALSE;
  if (self->n_reports != n_reports)
    return TRUE;

  *is_settled = TRUE;
  self->queried_at = ls_runner_get_time (self);
  self->running->read_query (self->memory, reply->data, &displayed);
  ls_runner_take_displayed (self, &displayed);
  return ls_courier_wait (self->courier, 0, error);
}

static gboolean
needs_sign (LsRunner *self)
{
  return self->running->plan_sign != NULL && !self->has_sign && !self->keeps_no_sign;
}

/* It counts only once it has been read back, since a board need not keep it. */
static gboolean
leave_sign (LsRunner *self, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  LsAddress addresses[LS_MAX_SWITCHES];
  guint n_reports = self->n_reports;
  gboolean is_settled;

  list_addresses (self, addresses);
  self->running->plan_sign (self->memory, addresses, commands);
  self->is_showing = TRUE;
  gboolean done = run_all (self, commands, NULL, error);
  self->is_showing = FALSE;
  if (!done || !query_once (self, &is_settled, error))
    return FALSE;

  self->keeps_no_sign = !self->has_sign && self->n_reports == n_reports;
  return TRUE;
}

static gboolean
query (LsRunner *self, GError **error)
{
  gboolean is_routine = !self->is_unsure, is_settled;

  if (!query_once (self, &is_settled, error))
    return FALSE;
  if (is_routine && !is_settled)
    self->queried_at = ls_runner_get_time (self) - QUERY_INTERVAL;
  return !is_routine || !is_settled || !needs_sign (self) || leave_sign (self, error);
}

/* A controller that runs no action and announces its reboots has nothing to tell. */
static gint64
get_query_time (LsRunner *self)
{
  if (self->running->plan_query == NULL || self->state != LS_RUN_READY
      || (self->acting == LS_ACTING_STOPPED && self->controller->driver->ready_wait != 0))
    return LS_TIME_NEVER;
  return CLAMP (self->reported_at + QUERY_AFTER_REPORT, self->queried_at + QUERY_INTERVAL,
                self->queried_at + LONGEST_QUERY_INTERVAL);
}

static gint64
get_ping_time (LsRunner *self)
{
  gint64 silence = self->running->get_longest_silence != NULL
                       ? self->running->get_longest_silence (self->memory)
                       : 0;

  return ls_courier_get_answer_time (self->courier)
         + (silence > 0 ? MIN (silence / 2, PING_INTERVAL) : PING_INTERVAL);
}

static void
take_actions (LsRunner *self)
{
  guint n_actions = ls_inbox_count_actions (self->inbox);
  gint64 now = ls_runner_get_time (self);
  gint64 since = self->behind_since != 0 ? self->behind_since : now;

  self->behind_since = 0;
  if (n_actions > 1 && n_actions <= MOST_SINGLE_ACTIONS && self->state == LS_RUN_READY
      && now < since + LONGEST_BACKLOG)
    {
      ls_inbox_run_first_action (self->inbox, self->engine);
      self->behind_since = since;
    }
  else if (n_actions > 0)
    ls_inbox_run_actions (self->inbox, self->engine);
}

/* Returns when the timers next need their turn. */
static gint64
catch_up (LsRunner *self)
{
  ls_runner_keep_time (self);
  if (self->was_ready)
    take_actions (self);
  ls_runner_take_values (self);

  gint64 next = ls_runner_keep_time (self);
  ls_runner_update_stations (self);
  return next;
}

static gboolean
idle (LsRunner *self, gint64 deadline, GError **error)
{
  gint64 now = ls_runner_get_time (self);

  if (now >= get_ping_time (self))
    return ls_courier_ping (self->courier, error);

  deadline = MIN (deadline, MIN (get_ping_time (self), get_query_time (self)));
  if (LS_IS_VIRTUAL_LINK (ls_session_get_link (self->session)))
    deadline = MIN (deadline, now + VIRTUAL_SLICE);
  return g_cancellable_is_cancelled (ls_session_get_cancellable (self->session))
         || ls_courier_wait (self->courier, deadline, error);
}

/* One turn. @yielded_at is when values last had theirs, or needed none. */
static gboolean
take_turn (LsRunner *self, gint64 *yielded_at, GError **error)
{
  gint64 next = catch_up (self);
  gboolean has_shown = self->stale != 0 && !self->is_unsure, has_painted;

  if (has_shown && !show (self, error))
    return FALSE;
  ls_runner_tell_stations (self);
  if (self->is_unsure || ls_runner_get_time (self) >= get_query_time (self))
    return query (self, error);
  if (has_shown
      && (self->stale != 0 || ls_runner_get_time (self) < *yielded_at + LONGEST_PAINT_GAP))
    return TRUE;

  if (!ls_runner_paint (self, &has_painted, error))
    return FALSE;
  *yielded_at = ls_runner_get_time (self);
  return has_shown || has_painted || self->behind_since != 0 || idle (self, next, error);
}

/* Presses count from the moment that the pages are there. */
static gboolean
restore (LsRunner *self, GError **error)
{
  gboolean has_painted = TRUE;

  self->state = LS_RUN_RESTORING;
  ls_runner_drop_paint (self);
  ls_runner_reset_stations (self);
  if (!run_plan (self, self->running->plan_begin, error))
    return FALSE;

  catch_up (self);
  do
    if (!show (self, error) || (needs_sign (self) && self->stale == 0 && !leave_sign (self, error)))
      return FALSE;
  while (self->stale != 0 && ls_session_check (self->session, NULL));

  self->state = LS_RUN_PAINTING;
  for (gint64 end = ls_runner_get_time (self) + LONGEST_REPAINT;
       self->state == LS_RUN_PAINTING && has_painted && ls_runner_get_time (self) < end;)
    if (!ls_runner_paint (self, &has_painted, error))
      return FALSE;
  if (self->state == LS_RUN_PAINTING)
    ls_runner_tell_ready (self);
  return TRUE;
}

/* A controller that was stopped takes up its own actions again only at a reboot. */
static void
hand_back (LsRunner *self)
{
  g_autoptr (LsCommand) reboot = ls_command_new_reboot (0);

  ls_runner_let_go (self);
  self->state = LS_RUN_AWAY;
  if (!run_plan (self, self->running->plan_end, NULL))
    return;
  if (self->acting == LS_ACTING_STOPPED && !ls_memory_is_hosted (self->memory))
    ls_courier_send (self->courier, reboot);
  self->state = LS_RUN_READY;
}

void
ls_runner_serve (LsRunner *self, GError **error)
{
  GCancellable *cancellable = ls_session_get_cancellable (self->session);
  gint64 yielded_at = 0;

  self->courier = ls_courier_new (
      self->session, self->memory,
      (LsCourierOwner){ ls_inbox_get_waker (self->inbox), attend, on_report, self });

  gboolean works = restore (self, error);
  while (works && !g_cancellable_is_cancelled (cancellable))
    works = take_turn (self, &yielded_at, error);
  if (works)
    hand_back (self);
  else
    self->mark = 0;
  g_clear_pointer (&self->courier, ls_courier_free);
}
