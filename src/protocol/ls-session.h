/* A conversation with the controller on a link: one command at a time, with the reports that come
 * in between set aside. Everything blocks, on the link's clock. It belongs to one thread. */
#pragma once

#include "link/ls-link.h"
#include "protocol/ls-plan.h"

typedef enum
{
  LS_STAGE_FINDING,
  LS_STAGE_CHECKING,
  LS_STAGE_PREPARING,
  LS_STAGE_ERASING,
  LS_STAGE_WRITING,
  LS_STAGE_VERIFYING,
  LS_STAGE_READING,
  LS_STAGE_STARTING,
  LS_STAGE_TESTING,
} LsStage;

typedef struct
{
  LsStage stage;
  double fraction;
  gint64 time_left; /* negative where it is not known */
} LsProgress;

/* Called on the session's thread. Either may be NULL. */
typedef struct
{
  void (*traffic) (LsDirection direction, const guint8 *data, gsize length, gpointer user_data);
  void (*progress) (const LsProgress *progress, gpointer user_data);
  gpointer user_data;
} LsObserver;

typedef struct
{
  gint64 wire_time; /* that the bytes of both directions needed */
  gint64 away_time; /* spent waiting for erases and reboots */
  guint n_troubles; /* commands that failed */
  guint n_noisy;    /* those of them for which the line is the likely cause */
  guint n_overruns; /* and those after which it sent more slowly */
  guint n_reports;
  guint n_writes; /* that the port took */
  LsEraseTimes erase_times;
} LsTally;

typedef struct _LsSession LsSession;

/* Takes its own reference. @models, which ends with NULL and lasts, has those that may answer. */
LsSession *ls_session_new (LsLink *link, const LsController *const *models);
void ls_session_free (LsSession *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSession, ls_session_free)

LsLink *ls_session_get_link (LsSession *self);
/* Goes on with @link, which may be the same, and forgets that the last one failed. */
void ls_session_set_link (LsSession *self, LsLink *link);
void ls_session_set_observer (LsSession *self, LsObserver observer);
LsObserver ls_session_get_observer (LsSession *self);
/* Borrowed; may be NULL. It is looked at between commands and in long waits. */
void ls_session_set_cancellable (LsSession *self, GCancellable *cancellable);
GCancellable *ls_session_get_cancellable (LsSession *self);
const LsTally *ls_session_get_tally (LsSession *self);

/* Finds the controller in whatever state it is, trying @first_baud (or 0) first, and refuses any
 * other model by name. With no @controller, any model will do. @memory, which may be NULL, says
 * which unit to call on a shared line. Stores nothing. */
gboolean ls_session_connect (LsSession *self, const LsController *controller, guint first_baud,
                             LsMemory *memory, GError **error);
/* One quick try, at @baud, for the controller that was last found. Fails with
 * LS_LINK_ERROR_OTHER_MODEL if another of its family is there. */
gboolean ls_session_find_again (LsSession *self, guint baud, GError **error);
/* Its `controller` is NULL until one has been found. */
const LsStatus *ls_session_get_status (LsSession *self);

/* Sends a command and waits for its end, resynchronising and repeating it where that can help.
 * @reply, which may be NULL, gets the data. */
gboolean ls_session_run (LsSession *self, const LsCommand *command, GBytes **reply, GError **error);
gboolean ls_session_run_all (LsSession *self, GPtrArray *commands, GError **error);

/* For the progress: what is being done, and how long all that is still to come should take, which
 * may be negative for "unknown". Each command that is run counts against it. LS_STAGE_FINDING
 * starts a new job. */
void ls_session_expect (LsSession *self, LsStage stage, gint64 remaining);
void ls_session_set_stage (LsSession *self, LsStage stage);

/* Fails once the link has, or the job has been cancelled. */
gboolean ls_session_check (LsSession *self, GError **error);

/* Ends a job: frees a shared line for the other units, and forgets what it learnt of the board. */
void ls_session_release (LsSession *self);

/* Lets @duration pass, with the observer hearing whatever comes. */
gboolean ls_session_listen (LsSession *self, gint64 duration, GError **error);

/* Translated: "Writing". */
const char *ls_session_describe_stage (LsStage stage);

/* ls_session_run() on a command that it takes over; the data, or NULL. */
GBytes *ls_session_fetch (LsSession *self, LsCommand *command, GError **error);
/* For a driver's `confirm`. */
gboolean ls_session_fail_not_started (GError **error);
/* For its `admit`: @what is a whole sentence that says what the firmware lacks. */
gboolean ls_session_fail_firmware (const LsStatus *status, const char *what, GError **error);
/* For a driver's `guard`. */
gboolean ls_session_fail_not_held (GError **error);
