#include "transfer/probe/ls-probe-run.h"

#include <glib/gi18n.h>

#include "base/ls-path.h"
#include "controllers/ls-controllers.h"
#include "device/ls-virtual-link.h"
#include "protocol/probe/ls-probe.h"
#include "transfer/ls-record.h"
#include "transfer/probe/ls-backup.h"
#include "transfer/probe/ls-recorder.h"

typedef struct
{
  const LsProbeOptions *options;
  LsProbeReport *report;
  LsSession *plain;    /* the caller's */
  LsSession *recorded; /* starts afresh, so that a replay can too */
  LsRecorder *recorder;
  LsTester tester; /* the caller's, with its answers recorded */
  const char *question;
} Run;

static void
on_pose (const LsProbeQuestion *question, gpointer user_data)
{
  Run *self = user_data;

  self->question = question->id;
  self->options->tester.pose (question, self->options->tester.user_data);
}

static int
on_poll (gpointer user_data)
{
  const LsTester *tester = &((Run *) user_data)->options->tester;

  return tester->poll (tester->user_data);
}

static void
on_withdraw (const char *answer, gpointer user_data)
{
  Run *self = user_data;

  ls_recorder_note (self->recorder, "answer %s %s", self->question, answer);
  self->options->tester.withdraw (answer, self->options->tester.user_data);
}

static void
tell (const char *step, gpointer user_data)
{
  const LsTester *tester = &((Run *) user_data)->options->tester;

  tester->tell (step, tester->user_data);
}

static const char *
describe_source (LsLink *link)
{
  if (LS_IS_VIRTUAL_LINK (link))
    return "emulator";
  if (ls_link_is_remote (link))
    return "network";

  g_autofree char *device = ls_path_resolve (ls_link_get_name (link));
  return g_str_has_prefix (device, "/dev/pts/") ? "pseudo-terminal" : "serial-port";
}

static void
begin_verdicts (LsProbeReport *report)
{
  const LsProbeSteps *steps = ls_controllers_get_probe (report->found.controller);

  report->verdicts = ls_probe_verdict_list_new (report->found.controller);
  ls_probe_forgo_steps (report->verdicts, steps->reading, LS_VERDICT_STOPPED);
  ls_probe_forgo_steps (report->verdicts, steps->writing, LS_VERDICT_STOPPED);
}

/* Some readings of a manual keep a board from being recognised at all. */
static void
examine_stranger (Run *self, const LsController *suspect)
{
  const LsProbeSteps *steps = ls_controllers_get_probe (suspect);

  for (const guint *baud = suspect->bauds; steps->explain_stranger != NULL && *baud != 0; baud++)
    {
      if (!ls_session_check (self->recorded, NULL)
          || !ls_link_set_baud (LS_LINK (self->recorder), *baud, NULL))
        return;

      const char *variant = steps->explain_stranger (self->recorded);
      if (variant == NULL)
        continue;

      self->report->found = (LsStatus){ .controller = suspect,
                                        .baud = *baud,
                                        .is_remote = ls_link_is_remote (LS_LINK (self->recorder)) };
      begin_verdicts (self->report);

      LsProbeVerdict *verdict = ls_probe_verdict_find (self->report->verdicts, variant);
      *verdict = (LsProbeVerdict){ verdict->variant, LS_VERDICT_SETTLED, TRUE };
      return;
    }
}

static gboolean
find (Run *self, GError **error)
{
  const LsController *wanted = self->options->controller;
  GError *problem = NULL;

  tell (ls_session_describe_stage (LS_STAGE_FINDING), self);
  if (ls_session_connect (self->recorded, wanted, self->options->baud, NULL, &problem))
    {
      self->report->found = *ls_session_get_status (self->recorded);
      begin_verdicts (self->report);
      return TRUE;
    }

  if (wanted != NULL && g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_OTHER_MODEL))
    examine_stranger (self, wanted);
  g_propagate_error (error, problem);
  return FALSE;
}

static gboolean
backs_up (Run *self)
{
  return self->options->save_backup != NULL
         && (self->report->found.controller->can & LS_CAN_READ_BACK) != 0;
}

static gboolean
ask_consent (Run *self, LsProbe *probe)
{
  static const LsProbeChoice choices[] = {
    { "yes", N_ ("Write to the Controller") },
    { "no", N_ ("Finish Without Writing") },
    { 0 },
  };
  const LsController *controller = self->report->found.controller;
  g_autofree char *name =
      g_filename_display_name (backs_up (self) ? self->options->backup_path : "");
  g_autofree char *text =
      backs_up (self)
          /* Translators: the last %s is whole sentences on what cannot be put back. */
          ? g_strdup_printf (_ ("The rest of the test writes to the %s and reboots it. What can be "
                                "read is first saved as %s, and put back afterwards. %s"),
                             controller->name, name,
                             _ (ls_controllers_get_probe (controller)->loss))
          : g_strdup_printf (_ ("The rest of the test writes to the %s and reboots it. It cannot "
                                "be read, so there is no backup. %s"),
                             controller->name, _ (ls_controllers_get_probe (controller)->loss));

  return ls_probe_ask (probe, &(LsProbeQuestion){ "write", text, choices, TRUE }) == 0;
}

static gboolean
admit_writing (const LsStatus *found, GError **error)
{
  const LsDriver *driver = found->controller->driver;

  return !ls_controllers_get_probe (found->controller)->erases || driver->admit_request == NULL
         || driver->admit_request (found, &(LsRequest){ found->controller, LS_VERB_ERASE }, error);
}

static gboolean
back_up (Run *self, LsBackup *backup, GError **error)
{
  const LsProbeOptions *options = self->options;

  tell (_ ("Backing up"), self);
  if (!ls_backup_make (backup, self->plain, &self->report->found, error)
      || !options->save_backup (backup->project, options->backup_path, error))
    return FALSE;
  self->report->backup_path = g_strdup (options->backup_path);
  return TRUE;
}

static gboolean
run_writing_steps (Run *self, LsProbe *probe, GError **error)
{
  LsProbeReport *report = self->report;
  const LsController *controller = report->found.controller;
  g_auto (LsBackup) backup = { 0 };

  if ((backs_up (self) && !back_up (self, &backup, error)) || !ls_session_check (self->plain, error)
      || !ls_recorder_resume (self->recorder, error)
      || !ls_session_connect (self->recorded, controller, 0, NULL, error))
    return FALSE;

  ls_session_expect (self->plain, LS_STAGE_TESTING, -1);
  ls_record_forget (ls_session_get_link (self->plain));
  report->contents = LS_CONTENTS_OVERWRITTEN;

  gboolean done = ls_probe_run_steps (probe, ls_controllers_get_probe (controller)->writing, error);
  report->ending = done ? LS_PROBE_FINISHED : report->ending;
  if (!backs_up (self))
    return done;

  tell (_ ("Putting the backup back"), self);
  gboolean is_back = ls_backup_put_back (&backup, self->plain, done ? error : NULL);
  report->contents = is_back ? LS_CONTENTS_PUT_BACK : LS_CONTENTS_NOT_PUT_BACK;
  return done && is_back;
}

static gboolean
run (Run *self, GError **error)
{
  LsProbeReport *report = self->report;

  if (!find (self, error))
    return FALSE;

  const LsProbeSteps *steps = ls_controllers_get_probe (report->found.controller);
  g_autoptr (LsProbe) probe = ls_probe_new (self->recorded, &self->tester, report->verdicts);

  ls_session_expect (self->plain, LS_STAGE_TESTING, -1);
  report->sightings = g_array_ref (ls_probe_get_sightings (probe));
  report->exchanges = g_ptr_array_ref (ls_probe_get_exchanges (probe));
  if (!ls_probe_run_steps (probe, steps->reading, error) || !admit_writing (&report->found, error))
    return FALSE;

  gboolean consents = ask_consent (self, probe);
  if (!ls_session_check (self->recorded, error))
    return FALSE;
  if (consents)
    return run_writing_steps (self, probe, error);

  ls_probe_forgo_steps (report->verdicts, steps->writing, LS_VERDICT_DECLINED);
  report->ending = LS_PROBE_DECLINED;
  return TRUE;
}

LsProbeReport *
ls_probe_run (LsSession *session, const LsProbeOptions *options, GError **error)
{
  LsLink *link = ls_session_get_link (session);
  LsProbeReport *report = ls_probe_report_new ();
  g_autoptr (LsRecorder) recorder =
      ls_recorder_new (link, ls_session_get_cancellable (session), report->events);
  g_autoptr (LsSession) recorded = ls_session_new (LS_LINK (recorder), ls_controllers_list ());
  Run self = { options, report, session, recorded, recorder };
  LsObserver observer = ls_session_get_observer (session);
  GError *problem = NULL;

  report->wanted = options->controller;
  report->first_baud = options->baud;
  report->source = describe_source (link);
  report->ending = LS_PROBE_FAILED;

  /* The steps tell their own progress. */
  observer.progress = NULL;
  ls_session_set_observer (recorded, observer);
  ls_session_set_cancellable (recorded, ls_recorder_get_cancellable (recorder));
  self.tester = (LsTester){ on_pose, on_poll, on_withdraw, tell, &self };

  if (!run (&self, &problem))
    {
      if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        report->ending = LS_PROBE_CANCELLED;
      g_propagate_error (error, problem);
    }
  return report;
}
