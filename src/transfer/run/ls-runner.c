/* A runner's life: finding the controller, losing it and finding it again. */
#include "transfer/run/ls-runner-private.h"

#include <glib/gi18n.h>

#include "device/ls-pixels.h"
#include "link/ls-port.h"
#include "transfer/ls-record.h"
#include "transfer/run/ls-closed-link.h"

#define RETRY_WAIT LS_MS (100)
/* For a controller that answers, but cannot be run. */
#define REFUSAL_WAIT LS_SECONDS (2)
/* Every so many tries, the line is left quiet for half a command to time out. */
#define TRIES_BEFORE_REST 8

G_DEFINE_QUARK (ls_runner_error_quark, ls_runner_error)

LsRunner *
ls_runner_new (LsProject *project, LsMemory *memory, GError **error)
{
  static const LsRunning plain = { NULL };
  const LsController *controller = ls_memory_get_controller (memory);
  const LsRunning *running =
      controller->driver->running != NULL ? controller->driver->running : &plain;

  if (!ls_memory_check_sound (memory, error)
      || (running->admit != NULL && !running->admit (memory, error)))
    return NULL;

  LsRunner *self = g_new0 (LsRunner, 1);
  self->memory = g_object_ref (memory);
  self->program = ls_memory_get_program (memory);
  self->controller = controller;
  self->running = running;
  self->n_switches = ls_program_get_switches (self->program);
  self->switches = ls_switch_set_all (self->n_switches);
  if (running->get_acting != NULL && !ls_memory_is_hosted (memory))
    self->acting = running->get_acting (memory);

  self->inbox = ls_inbox_new ();
  g_mutex_init (&self->mutex);
  self->judge = ls_value_painter_new (project);
  self->painter = ls_value_painter_new (project);
  self->engine = ls_engine_new (memory);
  for (guint sw = 0; sw < self->n_switches; sw++)
    self->told_pages[sw] = ls_engine_get_origin (self->engine, sw).page;
  return self;
}

void
ls_runner_free (LsRunner *self)
{
  ls_runner_drop_paint (self);
  for (guint sw = 0; sw < self->n_switches; sw++)
    g_clear_object (&self->stations[sw].painted);
  ls_engine_free (self->engine);
  ls_value_painter_free (self->painter);
  ls_value_painter_free (self->judge);
  g_mutex_clear (&self->mutex);
  ls_inbox_free (self->inbox);
  g_object_unref (self->memory);
  g_free (self);
}

gint64
ls_runner_get_time (LsRunner *self)
{
  return ls_link_get_time (ls_session_get_link (self->session));
}

void
ls_runner_tell (LsRunner *self, LsEvent event)
{
  self->options.on_event (&event, self->options.user_data);
}

/* A page is stored for a switch of another size only where the project puts it there. */
static gboolean
check_fit (LsRunner *self, guint sw, guint index, GError **error)
{
  const LsProgramPage *page = ls_program_get_page (self->program, index);
  LsRegion region =
      ls_pixels_get_region (self->controller, ls_controller_get_display (self->controller, sw));

  return ls_memory_get (self->memory, region, page->addresses[0]) != NULL
         || ls_error_set (error, LS_ERROR_INPUT,
                          _ ("Page “%s” is not stored at the size of switch %u. Use a page that "
                             "is drawn for that switch."),
                          page->name, sw + 1);
}

static gboolean
check_values (LsRunner *self, const LsValues *values, GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (self->controller->driver->plan_paint == NULL || self->controller->live == LS_LIVE_NONE
      || g_atomic_int_get (&self->refuses_paint))
    {
      g_set_error (error, LS_RUNNER_ERROR, LS_RUNNER_ERROR_UNSUPPORTED,
                   _ ("The value “%s” is unsupported: this %s cannot show a value without "
                      "storing it. Show a page for each state instead."),
                   ls_values_get_name (values, 0), self->controller->name);
      return FALSE;
    }
  for (guint i = 0; i < ls_values_count (values); i++)
    if (!ls_value_painter_check (self->judge, ls_values_get_name (values, i),
                                 ls_values_get_text (values, i), error))
      return FALSE;
  return TRUE;
}

gboolean
ls_runner_post (LsRunner *self, const LsOrder *order, GError **error)
{
  g_return_val_if_fail ((order->switches & ~self->switches) == 0, FALSE);

  LS_FOR_EACH_SWITCH (sw, order->switches)
    if (!check_fit (self, sw, order->pages[sw], error))
      return FALSE;
  if (ls_values_count (order->values) > 0 && !check_values (self, order->values, error))
    return FALSE;
  ls_inbox_post (self->inbox, order);
  return TRUE;
}

static gboolean
is_cancelled (LsRunner *self)
{
  return g_cancellable_is_cancelled (ls_session_get_cancellable (self->session));
}

/* Lets time pass with the controller away, and keeps the inbox from filling. */
static void
rest (LsRunner *self, gint64 duration)
{
  LsLink *link = ls_session_get_link (self->session);
  const LsAttendant attendant = { ls_inbox_get_waker (self->inbox) };
  gint64 deadline = ls_link_get_time (link) + duration;
  guint8 noise[256];

  ls_link_set_attendant (link, &attendant);
  do
    if (ls_inbox_count_actions (self->inbox) > 0)
      ls_inbox_run_actions (self->inbox, self->engine);
  while (!is_cancelled (self) && ls_link_read (link, noise, sizeof noise, deadline, NULL) >= 0
         && ls_link_get_time (link) < deadline);
  ls_link_set_attendant (link, NULL);
}

static gboolean
is_port_gone (const GError *problem)
{
  return problem->domain == LS_LINK_ERROR
         && (problem->code == LS_LINK_ERROR_UNPLUGGED || problem->code == LS_LINK_ERROR_PORT
             || problem->code == LS_LINK_ERROR_IN_USE || problem->code == LS_LINK_ERROR_PERMISSION);
}

static void
close_port (LsRunner *self)
{
  LsLink *old = ls_session_get_link (self->session);
  g_autoptr (LsLink) link =
      self->options.path != NULL ? ls_closed_link_new (old) : g_object_ref (old);

  ls_session_set_link (self->session, link);
}

/* When @path was made, if it is a symbolic link to a pseudo-terminal; otherwise 0. */
static gint64
date_link (const char *path)
{
  g_autofree char *target = path != NULL ? g_file_read_link (path, NULL) : NULL;

  if (target == NULL || !g_str_has_prefix (target, "/dev/pts/"))
    return 0;

  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, "time::*", G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL, NULL);
  if (info == NULL)
    return 0;
  return LS_SECONDS (g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED))
         + g_file_info_get_attribute_uint32 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC);
}

static gboolean
open_port (LsRunner *self, GCancellable *cancellable, GError **error)
{
  if (self->options.path == NULL)
    return TRUE;

  /* A server that is killed leaves its link, and its terminal's number goes to the next to ask. */
  gint64 date = date_link (self->options.path);
  if (date != 0 && date == self->dead_link_date)
    return ls_link_fail_unplugged (ls_session_get_link (self->session), error);

  g_autoptr (LsLink) link = ls_port_open (self->options.path, cancellable, error);
  if (link == NULL)
    return FALSE;
  ls_session_set_link (self->session, link);
  self->link_date = date;
  return TRUE;
}

/* Every other try is at the rate that it had; another board may be set to any of its model's. */
static guint
choose_baud (LsRunner *self, guint n_tries)
{
  const LsStatus *status = ls_session_get_status (self->session);
  guint n_bauds = 1;

  while (self->controller->bauds[n_bauds] != 0)
    n_bauds++;
  if (n_tries < TRIES_BEFORE_REST || n_tries % 2 == 0 || status->is_remote)
    return status->baud;
  return self->controller->bauds[n_tries / 2 % n_bauds];
}

/* What the user must put right, as opposed to a cable that may come back by itself. */
static gboolean
needs_telling (const GError *problem)
{
  return problem->domain == LS_LINK_ERROR
         && (problem->code == LS_LINK_ERROR_OTHER_MODEL || problem->code == LS_LINK_ERROR_MISMATCH
             || problem->code == LS_LINK_ERROR_REFUSED || problem->code == LS_LINK_ERROR_STORAGE);
}

/* Another device may have had the port's name for a while, and the user needs the port for a
 * download. So it is kept only while a controller that fell silent may answer again on it. */
static gboolean
needs_closing (LsRunner *self, const GError *problem, gboolean was_closed)
{
  return is_port_gone (problem) || needs_telling (problem)
         || (was_closed && self->state != LS_RUN_READY
             && !ls_link_is_remote (ls_session_get_link (self->session)));
}

/* @problem is why the controller was lost. Returns once the job is cancelled. */
static void
keep_running (LsRunner *self, GError *problem)
{
  g_autofree char *told = NULL;
  GCancellable *cancellable = ls_session_get_cancellable (self->session);
  gboolean closes = FALSE, is_lent = FALSE;

  for (guint n_tries = 0; !is_cancelled (self); n_tries++)
    {
      gboolean is_gone = is_port_gone (problem), is_refusal = needs_telling (problem);
      gint64 wait = is_refusal ? REFUSAL_WAIT : RETRY_WAIT;

      closes = needs_closing (self, problem, closes);
      if (g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_UNPLUGGED))
        self->dead_link_date = self->link_date;
      if (self->state == LS_RUN_READY)
        {
          ls_runner_let_go (self);
          ls_runner_tell (self, (LsEvent){ LS_EVENT_LOST, .error = problem });
          g_clear_pointer (&told, g_free);
          n_tries = 0;
        }
      else if (is_refusal && g_strcmp0 (told, problem->message) != 0)
        {
          ls_runner_tell (self, (LsEvent){ LS_EVENT_ERROR, .error = problem });
          g_free (told);
          told = g_strdup (problem->message);
        }
      self->state = LS_RUN_AWAY;
      g_clear_error (&problem);

      if (closes)
        close_port (self);
      if (!is_gone && n_tries % TRIES_BEFORE_REST == TRIES_BEFORE_REST - 1)
        wait = MAX (wait, self->controller->driver->command_gap);
      rest (self, wait);

      is_lent = closes && !is_gone && is_cancelled (self);
      if (!is_cancelled (self) && (!closes || open_port (self, cancellable, &problem))
          && ls_session_find_again (self->session, choose_baud (self, n_tries), &problem)
          && ls_runner_check_contents (self, &problem))
        ls_runner_serve (self, &problem);
    }
  g_clear_error (&problem);

  /* The session's next job, such as a download, must not take a port that is there for unplugged.
   */
  if (is_lent && self->options.session_goes_on)
    open_port (self, NULL, NULL);
}

static gboolean
find (LsRunner *self, GError **error)
{
  g_autoptr (LsRecord) record = ls_record_load (ls_session_get_link (self->session));
  guint baud = self->options.baud != 0 || record == NULL ? self->options.baud : record->baud;

  ls_session_expect (self->session, LS_STAGE_FINDING, -1);
  return ls_session_connect (self->session, self->controller, baud, self->memory, error)
         && ls_runner_check_contents (self, error);
}

/* So that the next download can send only what has changed. */
static void
put_mark_back (LsRunner *self)
{
  GCancellable *cancellable = ls_session_get_cancellable (self->session);

  ls_session_set_cancellable (self->session, NULL);
  self->controller->driver->leave_mark (self->session, self->memory, self->mark, NULL);
  ls_session_set_cancellable (self->session, cancellable);
}

static void
on_cancelled (GCancellable *cancellable, gpointer inbox)
{
  ls_inbox_wake (inbox);
}

gboolean
ls_runner_run (LsRunner *self, LsSession *session, const LsRunOptions *options, GError **error)
{
  GCancellable *cancellable = ls_session_get_cancellable (session);
  GError *problem = NULL;

  g_return_val_if_fail (self->session == NULL && cancellable != NULL, FALSE);

  self->session = session;
  self->options = *options;

  g_autofree char *identity = options->path != NULL ? ls_port_dup_identity (options->path) : NULL;
  if (g_strcmp0 (identity, ls_link_get_identity (ls_session_get_link (session))) == 0)
    self->link_date = date_link (options->path);

  gulong handler =
      g_cancellable_connect (cancellable, G_CALLBACK (on_cancelled), self->inbox, NULL);
  if (find (self, &problem))
    ls_runner_serve (self, &problem);
  if (self->was_ready)
    keep_running (self, g_steal_pointer (&problem));
  if (self->state == LS_RUN_READY && self->mark != 0)
    put_mark_back (self);
  g_cancellable_disconnect (cancellable, handler);
  ls_inbox_close (self->inbox);

  if (is_cancelled (self))
    g_clear_error (&problem);
  if (problem != NULL)
    g_propagate_error (error, problem);
  return problem == NULL;
}
