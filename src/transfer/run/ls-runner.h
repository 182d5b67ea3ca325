/* Runs a downloaded project on a real panel: tells of its presses, carries out a host's orders, and
 * puts the panel back after a reboot or an unplug. The engine says which page is where. Where the
 * controller runs the actions itself, the runner follows it, and corrects only what differs. */
#pragma once

#include "model/ls-project.h"
#include "protocol/ls-session.h"
#include "transfer/run/ls-order.h"

/* The controller cannot do what was asked. */
#define LS_RUNNER_ERROR (ls_runner_error_quark ())
GQuark ls_runner_error_quark (void);

typedef enum
{
  LS_RUNNER_ERROR_UNSUPPORTED,
} LsRunnerError;

typedef enum
{
  LS_EVENT_READY,
  LS_EVENT_PRESS,
  LS_EVENT_RELEASE,
  LS_EVENT_HOLD,
  LS_EVENT_SHOWN, /* other pages have reached the panel */
  LS_EVENT_LOST,
  LS_EVENT_ERROR, /* it goes on */
  LS_EVENT_DOUBT, /* the controller may hold something else, and cannot be asked */
  LS_EVENT_FACE,  /* a switch shows another page, frame or value; for drawing the panel */
} LsEventKind;

/* All that it points to is borrowed. A page is LS_PROGRAM_NONE for a blank switch. */
typedef struct
{
  LsEventKind kind;
  guint sw;            /* PRESS, RELEASE, HOLD and FACE */
  LsContact contact;   /* PRESS and RELEASE */
  LsOrigin origin;     /* the page that was pressed; for FACE, the page and frame that show */
  LsImage *legend;     /* FACE: what was painted, turned as it is stored; NULL for the stored one */
  const int *pages;    /* READY and SHOWN: of each switch */
  const GError *error; /* LOST, ERROR and DOUBT */
} LsEvent;

typedef struct
{
  /* The port to open again when it has gone. With NULL, the session's link is kept and tried
   * again, which suits one to an emulator. */
  const char *path;
  guint baud;          /* to try first, or 0 */
  gboolean skip_check; /* of what the controller holds */

  /* Called on the session's thread, and must not wait. */
  void (*on_event) (const LsEvent *event, gpointer user_data);
  gpointer user_data;

  gboolean session_goes_on; /* after the run, and wants its port back if that was let go */
} LsRunOptions;

typedef struct _LsRunner LsRunner;

/* @memory is what @project compiled to. Refuses one with errors, or with settings under which
 * presses would be missed. It does not keep @project. */
LsRunner *ls_runner_new (LsProject *project, LsMemory *memory, GError **error);
void ls_runner_free (LsRunner *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsRunner, ls_runner_free)

/* Blocks until the session's cancellable is cancelled, and then returns TRUE. Fails only before the
 * first LS_EVENT_READY. A runner runs once. */
gboolean ls_runner_run (LsRunner *self, LsSession *session, const LsRunOptions *options,
                        GError **error);

/* Any thread. Takes all of @order or, with an error, none. What comes before the first
 * LS_EVENT_READY waits for it. It blocks only while a thousand actions are waiting. */
gboolean ls_runner_post (LsRunner *self, const LsOrder *order, GError **error);
