/* The course of a download: find, decide what to send, open, store, close. */
#include "transfer/ls-download-private.h"

#include <glib/gi18n.h>

#include "device/ls-memory.h"
#include "transfer/ls-network-setup.h"

#define MAX_PHASE_TRIES 4

typedef enum
{
  STATE_UNTOUCHED,
  STATE_OPENED,
  STATE_STORING,
  STATE_STORED,
} State;

typedef struct
{
  LsDownload download;
  const LsDownloadOptions *options;
  LsMemory *held;   /* the record's, where it is trusted */
  LsMemory *marked; /* the memory with the mark among its chunks; may be NULL */
  guint64 mark;
  LsGuardResult guard;
  gboolean fell_back;
  State state;
  gboolean baud_touched;
} Job;

static void
job_clear (Job *self)
{
  g_clear_pointer (&self->download.plan, ls_plan_free);
  g_clear_object (&self->download.known);
  g_clear_object (&self->held);
  g_clear_object (&self->marked);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Job, job_clear)

void
ls_download_replan (LsDownload *self, LsMemory *held)
{
  self->input.found = *ls_session_get_status (self->session);
  self->input.held = held;
  g_clear_pointer (&self->plan, ls_plan_free);
  self->plan = ls_plan_new (&self->input);

  self->closing_time = 0;
  for (guint i = 0; i < self->plan->commands[LS_PHASE_CLOSE]->len; i++)
    self->closing_time +=
        ls_plan_estimate_command (self->input.found.controller,
                                  self->plan->commands[LS_PHASE_CLOSE]->pdata[i], self->plan->baud);
}

static gboolean
is_link_error (const GError *error, LsLinkError code)
{
  return g_error_matches (error, LS_LINK_ERROR, code);
}

/* Whether the mark goes into a legend that is not the project's, and so not ours to change. */
static gboolean
marks_other_legend (const LsDownload *download)
{
  return download->driver->marked_legend != LS_ADDRESS_NONE
         && ls_memory_get (download->compiled, LS_REGION_IMAGES, download->driver->marked_legend)
                == NULL;
}

/* @other is that legend, or NULL. */
static void
choose_mark (Job *self, guint64 mark, GBytes *other)
{
  LsDownload *download = &self->download;
  g_autoptr (LsMemory) memory = ls_memory_copy_chunks (download->compiled);

  if (marks_other_legend (download))
    ls_memory_put (memory, LS_REGION_IMAGES, download->driver->marked_legend, other);
  g_clear_object (&self->marked);
  self->marked = ls_guard_add_mark (memory, mark);
  self->mark = self->marked != NULL || download->driver->leave_mark != NULL ? mark : 0;
  download->input.is_marked = self->marked != NULL;
  download->input.memory = self->marked != NULL ? self->marked : download->compiled;
}

static gboolean
choose_new_mark (Job *self, GError **error)
{
  LsDownload *download = &self->download;
  g_autoptr (GBytes) other = NULL;

  /* Presses can garble the reading. That legend is then given up, for an old mark must not stay. */
  if (marks_other_legend (download) && ls_reading_hold (download->session, FALSE, NULL))
    ls_reading_get_chunk_surely (download->session, LS_REGION_IMAGES,
                                 download->driver->marked_legend, NULL, &other, NULL);
  if (!ls_session_check (download->session, error))
    return FALSE;
  choose_mark (self, (guint64) g_random_int () << 32 | g_random_int () | 1, other);
  return TRUE;
}

static gboolean
decide_what_is_held (Job *self, LsRecord *record, GError **error)
{
  const LsDownloadOptions *options = self->options;
  LsDownload *download = &self->download;
  gboolean wants_changes = options->scope == LS_SCOPE_CHANGED && record != NULL;

  if (wants_changes || (record != NULL && options->ask_first))
    {
      choose_mark (self, record->mark,
                   ls_memory_get (record->held, LS_REGION_IMAGES, download->driver->marked_legend));
      wants_changes = wants_changes && ls_guard_can_skip (record, download->input.memory);
    }
  if (wants_changes || (record != NULL && options->ask_first))
    {
      ls_session_set_stage (download->session, LS_STAGE_CHECKING);
      if (!ls_reading_hold (download->session, FALSE, error)
          || !ls_guard_check (download->session, record,
                              wants_changes ? download->input.memory : NULL, &self->guard, error))
        return FALSE;
    }

  gboolean is_ours =
      record != NULL && self->guard.evidence != LS_EVIDENCE_NONE
      && (record->is_fresh
          || (record->source[0] != '\0' && g_strcmp0 (record->source, options->source) == 0));
  if (options->ask_first && !is_ours)
    return ls_link_fail (error, LS_LINK_ERROR_HOLDS_OTHER,
                         _ ("The controller may hold another project."));

  /* Only one record knows a mark, so it can stay for as long as that record is kept up. */
  if (wants_changes && self->guard.evidence == LS_EVIDENCE_SURE)
    self->held = g_object_ref (record->held);
  else if (!choose_new_mark (self, error))
    return FALSE;
  self->fell_back = wants_changes && self->held == NULL;
  return TRUE;
}

static gboolean
admits (Job *self, GError **error)
{
  LsDownload *download = &self->download;

  download->input.found = *ls_session_get_status (download->session);
  download->input.held = self->held;
  if (download->driver->must_verify != NULL)
    download->input.verify |= download->driver->must_verify (&download->input.found);
  return download->driver->admit == NULL || download->driver->admit (&download->input, error);
}

/* Noise may have changed a digit of the version, so a refusal takes a second look. */
static gboolean
admit (Job *self, GError **error)
{
  LsDownload *download = &self->download;

  return admits (self, NULL)
         || (ls_session_connect (download->session, download->input.found.controller, 0,
                                 download->compiled, error)
             && admits (self, error));
}

/* After a phase has failed, the controller may be at any rate and in any mode. Takes over @problem,
 * and fails with it unless there is reason to try again. */
static gboolean
find_again (Job *self, guint n_tries, GError *problem, GError **error)
{
  LsDownload *download = &self->download;

  download->n_repairs++;
  download->input.unsettled = TRUE;
  if (n_tries < MAX_PHASE_TRIES && problem->domain == LS_LINK_ERROR
      && !is_link_error (problem, LS_LINK_ERROR_BUSY) && ls_session_check (download->session, NULL)
      && ls_session_connect (download->session, download->input.found.controller, 0,
                             download->compiled, NULL))
    {
      g_error_free (problem);
      return TRUE;
    }

  if (ls_session_check (download->session, error))
    g_propagate_error (error, problem);
  else
    g_error_free (problem);
  return FALSE;
}

static gboolean
check_opening (LsDownload *self, GError **error)
{
  return self->driver->check_opening == NULL
         || self->driver->check_opening (ls_session_get_status (self->session), self->input.memory,
                                         error);
}

static gboolean
try_opening (Job *self, GError **error)
{
  LsDownload *download = &self->download;
  GPtrArray *commands = download->plan->commands[LS_PHASE_OPEN];
  const LsStatus *status = ls_session_get_status (download->session);
  g_autoptr (GPtrArray) failed = g_ptr_array_new ();

  ls_session_expect (download->session, LS_STAGE_PREPARING,
                     ls_plan_estimate (download->plan, &download->input));
  if (commands->len > 0)
    self->state = MAX (self->state, STATE_OPENED);
  self->baud_touched |= download->plan->baud != status->baud;
  if (!ls_session_run_all (download->session, commands, error)
      || !ls_download_verify (download, commands, failed, error)
      || !check_opening (download, error))
    return FALSE;

  download->suspect |= failed->len > 0;
  return (status->sends_ack && status->sends_done) || ls_plan_count_chunks (download->plan) == 0
         || ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                          _ ("The controller has not taken the project’s settings."));
}

static gboolean
open_controller (Job *self, GError **error)
{
  LsDownload *download = &self->download;
  guint n_troubles = ls_session_get_tally (download->session)->n_troubles;

  for (guint n_tries = 1;; n_tries++)
    {
      GError *problem = NULL;

      ls_download_replan (download, self->held);
      if (try_opening (self, &problem))
        break;
      if (!find_again (self, n_tries, problem, error))
        return FALSE;
    }
  download->suspect |= ls_session_get_tally (download->session)->n_troubles != n_troubles;
  return TRUE;
}

static gboolean
store (Job *self, GError **error)
{
  LsDownload *download = &self->download;
  LsMemory *memory = download->input.memory;

  g_clear_object (&download->known);
  download->known = self->held != NULL ? ls_memory_copy_chunks (self->held)
                                       : ls_memory_new (ls_memory_get_controller (memory),
                                                        ls_memory_get_switches (memory));
  if (download->plan->commands[LS_PHASE_STORE]->len > 0)
    self->state = STATE_STORING;
  if (!ls_download_store (download, error))
    return FALSE;
  self->state = STATE_STORED;
  return TRUE;
}

static gboolean
try_closing (LsDownload *self, GError **error)
{
  guint n_reports = ls_session_get_tally (self->session)->n_reports;
  g_autoptr (GError) problem = NULL;

  ls_session_expect (self->session, LS_STAGE_STARTING, self->closing_time);
  if (!ls_session_run_all (self->session, self->plan->commands[LS_PHASE_CLOSE], error))
    return FALSE;

  /* Somebody who presses a switch just then moves it on from the start screen. */
  if (self->driver->confirm (self->session, &self->input, self->plan, &problem)
      || (is_link_error (problem, LS_LINK_ERROR_NOT_STARTED)
          && ls_session_get_tally (self->session)->n_reports != n_reports))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&problem));
  return FALSE;
}

/* Makes good what a failed closing shows to be wrong beneath it. */
static gboolean
prepare_to_close_again (Job *self, gboolean mismatched, GError **error)
{
  LsDownload *download = &self->download;

  /* Chunks that cannot be verified are the likely culprits, and are sent again. */
  if (mismatched && download->driver->new_read == NULL)
    {
      g_clear_object (&self->held);
      return open_controller (self, error) && store (self, error);
    }
  if (!check_opening (download, NULL))
    return open_controller (self, error);
  ls_download_replan (download, self->held);
  return TRUE;
}

static gboolean
close_controller (Job *self, GError **error)
{
  LsDownload *download = &self->download;
  GCancellable *cancellable = ls_session_get_cancellable (download->session);

  if (download->suspect)
    {
      download->input.unsettled = TRUE;
      ls_download_replan (download, self->held);
    }

  for (guint n_tries = 1;; n_tries++)
    {
      GError *problem = NULL;

      /* To finish is now quicker than to back out, and leaves the controller in a better state. */
      ls_session_set_cancellable (download->session, NULL);
      gboolean closed = try_closing (download, &problem)
                        && (download->driver->leave_mark == NULL
                            || download->driver->leave_mark (
                                download->session, download->input.memory, self->mark, &problem));
      ls_session_set_cancellable (download->session, cancellable);
      if (closed)
        return TRUE;

      gboolean mismatched = is_link_error (problem, LS_LINK_ERROR_MISMATCH);
      if (!find_again (self, n_tries, problem, error)
          || !prepare_to_close_again (self, mismatched, error))
        return FALSE;
    }
}

static void
save_record (Job *self)
{
  LsDownload *download = &self->download;
  g_autoptr (LsMemory) held = ls_memory_copy_chunks (download->input.memory);

  /* Leftovers matter only in flash that must be erased before it is written again. */
  for (guint region = 0; download->driver->spoils != NULL && region < LS_REGION_SETUP; region++)
    for (guint index = 0; index < ls_memory_get_end (download->known, region); index++)
      if (ls_memory_get (held, region, index) == NULL)
        ls_memory_put (held, region, index, ls_memory_get (download->known, region, index));

  g_autoptr (LsRecord) record =
      ls_record_new (held, self->options->source, ls_session_get_status (download->session)->baud);
  const LsEraseTimes *timed = &ls_session_get_tally (download->session)->erase_times;

  record->mark = self->mark;
  for (guint i = 0; i < G_N_ELEMENTS (timed->of); i++)
    record->erase_times.of[i] =
        timed->of[i] != 0 ? timed->of[i] : download->input.erase_times.of[i];
  ls_record_save (record, ls_session_get_link (download->session));
}

static gboolean
run (Job *self, GError **error)
{
  LsDownload *download = &self->download;
  LsSession *session = download->session;
  LsMemory *memory = download->compiled;
  g_autoptr (LsRecord) record = ls_record_load (ls_session_get_link (session));
  guint first_baud = self->options->baud;

  if (record != NULL
      && ls_memory_get_controller (record->held) != ls_memory_get_controller (memory))
    g_clear_pointer (&record, ls_record_unref);
  if (first_baud == 0 && record != NULL)
    first_baud = record->baud;
  if (record != NULL)
    download->input.erase_times = record->erase_times;

  ls_session_expect (session, LS_STAGE_FINDING, -1);
  if (!ls_session_connect (session, ls_memory_get_controller (memory), first_baud, memory, error))
    return FALSE;
  download->input.home_baud = ls_session_get_status (session)->baud;
  if (!decide_what_is_held (self, record, error) || !admit (self, error)
      || !ls_session_check (session, error))
    return FALSE;

  LsNetwork network = ls_network_setup_note (session);
  if (!ls_session_check (session, error))
    return FALSE;

  ls_record_forget (ls_session_get_link (session));
  if (!open_controller (self, error) || !store (self, error)
      || !ls_network_setup_check_kept (session, &network, error) || !close_controller (self, error))
    return FALSE;
  save_record (self);
  return TRUE;
}

static void
describe_state (Job *self, GString *message)
{
  const LsDownload *download = &self->download;

  if (self->state == STATE_UNTOUCHED)
    g_string_append (message, _ ("The controller holds what it held before."));
  else if (self->state == STATE_OPENED)
    g_string_append (message, _ ("The controller holds its old legends, but its settings may have "
                                 "changed. Download again."));
  else if (self->state == STATE_STORED)
    g_string_append (message, _ ("The controller holds the project’s legends and actions, but may "
                                 "lack its settings. Download again."));
  else if (download->n_stored == download->n_chunks)
    g_string_append (message, _ ("The controller holds the project unverified, and without its "
                                 "settings. Download again."));
  else
    g_string_append_printf (message,
                            _ ("The controller holds only part of the project: %u of %u "
                               "blocks were written. Download again."),
                            download->n_stored, download->n_chunks);
}

/* Puts the baud rate back if it can, and says what has become of the controller. */
static void
back_out (Job *self, GError *error)
{
  LsDownload *download = &self->download;
  const LsStatus *status = ls_session_get_status (download->session);
  gboolean resumed =
      status->controller != NULL && !is_link_error (error, LS_LINK_ERROR_NO_ANSWER)
      && !is_link_error (error, LS_LINK_ERROR_BUSY)
      && ls_reading_resume (download->session, download->input.home_baud, self->baud_touched, NULL);
  GString *message = g_string_append_c (g_string_new (error->message), ' ');

  describe_state (self, message);
  if (self->baud_touched && !resumed)
    {
      g_string_append_c (message, ' ');
      g_string_append_printf (message,
                              _ ("It was found at %u baud and may be left at a faster rate."),
                              download->input.home_baud);
    }
  g_free (error->message);
  error->message = g_string_free (message, FALSE);
}

gboolean
ls_download (LsSession *session, LsMemory *memory, const LsDownloadOptions *options,
             LsDownloadResult *result, GError **error)
{
  static const LsDownloadOptions defaults;
  g_auto (Job) job = {
    .download = { session, ls_memory_get_controller (memory)->driver,
                  ls_plan_input_init (memory, NULL), .compiled = memory },
    .options = options != NULL ? options : &defaults,
  };
  gint64 start = ls_stream_now (session);
  const LsTally before = *ls_session_get_tally (session);
  const LsTally *tally = ls_session_get_tally (session);
  GError *problem = NULL;

  if (!ls_memory_check_sound (memory, error))
    return FALSE;

  job.download.input.verify = !job.options->skip_verify;
  job.download.input.work_baud = job.options->baud;
  gboolean done = run (&job, &problem);
  if (!done)
    {
      back_out (&job, problem);
      g_propagate_error (error, problem);
    }
  ls_session_release (session);

  if (done && result != NULL)
    *result = (LsDownloadResult){
      .verified = job.download.verified,
      .only_changes = job.held != NULL,
      .n_chunks = job.download.n_chunks,
      .n_troubles = tally->n_troubles - before.n_troubles + job.download.n_repairs,
      .n_noisy = tally->n_noisy - before.n_noisy,
      .slowed = tally->n_overruns != before.n_overruns,
      .fell_back = job.fell_back,
      .guard = job.guard,
      .status = *ls_session_get_status (session),
      .duration = ls_stream_now (session) - start,
    };
  return done;
}
