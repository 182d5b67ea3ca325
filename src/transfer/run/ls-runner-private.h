/* What the files of the runner share. Times are instants on the link's clock. */
#pragma once

#include "raster/paint/ls-value-painter.h"
#include "transfer/run/ls-courier.h"
#include "transfer/run/ls-inbox.h"
#include "transfer/run/ls-runner.h"

/* What a switch shows or, while it is stale, is about to. */
typedef struct
{
  LsAddress address;
  LsOrigin origin;
  LsAddress sent; /* where the host leads, what it last showed; or LS_ADDRESS_NONE */
  LsOrigin told;  /* by the last LS_EVENT_FACE */

  /* What has been sent over the stored legend, and of which values and frame. */
  LsImage *painted;
  guint64 serial;
  guint painted_frame;

  /* For following a controller's timer. */
  gint64 since;
  gint64 step;      /* how long the address stays; 0 for good */
  gboolean by_host; /* then the controller's timer may not be running */

  int pressed[LS_N_CONTACTS]; /* the page, while the contact is held */
} LsStation;

/* A legend on its way, a command at a time. */
typedef struct
{
  GPtrArray *commands; /* NULL between legends */
  guint n_sent;
  guint sw;
  LsImage *legend;
  guint64 serial;
  guint frame;
  gboolean is_void; /* its switch has moved on */
} LsPaint;

typedef enum
{
  LS_RUN_AWAY,      /* or not yet found */
  LS_RUN_RESTORING, /* its pages are being put there */
  LS_RUN_PAINTING,  /* and then their values */
  LS_RUN_READY,
} LsRunState;

struct _LsRunner
{
  LsMemory *memory;
  const LsProgram *program;
  const LsController *controller;
  const LsRunning *running; /* never NULL */
  guint n_switches;
  LsSwitchSet switches;
  LsActing acting; /* LS_ACTING_STOPPED for a hosted project too */

  /* Shared with those who post. */
  LsInbox *inbox;
  GMutex mutex;
  LsValuePainter *judge; /* under the mutex; it only checks values */
  int refuses_paint;     /* atomic */

  LsSession *session;
  LsRunOptions options;
  LsCourier *courier;
  LsRunState state;
  gboolean was_ready;
  /* Of the link to a pseudo-terminal that was last opened, and of one whose terminal has gone. */
  gint64 link_date, dead_link_date;
  guint64 mark; /* to put back at the end, where running wipes it; or 0 */

  LsEngine *engine;
  gint64 engine_time;
  gint64 behind_since; /* from when actions have been left waiting for their turn; or 0 */
  LsStation stations[LS_MAX_SWITCHES];
  int told_pages[LS_MAX_SWITCHES];
  LsSwitchSet held[LS_N_CONTACTS];
  LsSwitchSet stale;   /* the switches that must be shown their address */
  gboolean is_showing; /* such commands are under way */
  gboolean is_unsure;  /* the controller must be asked what it has done */
  guint n_reports;
  gint64 reported_at, queried_at;
  gint64 stray_until; /* the timer of a page that the host has replaced may still run out */
  gint64 refresh_at;  /* of the other switches, after the host has shown the first; or 0 */
  gboolean has_sign, keeps_no_sign;

  LsValuePainter *painter;
  LsPaint paint;
  gint64 painted_at;
};

gint64 ls_runner_get_time (LsRunner *self);
void ls_runner_tell (LsRunner *self, LsEvent event);

/* Fails with LS_LINK_ERROR_MISMATCH where the controller shows that it holds something else. */
gboolean ls_runner_check_contents (LsRunner *self, GError **error);

/* Serves a controller that has been found, until it is lost or the job is cancelled. */
void ls_runner_serve (LsRunner *self, GError **error);

/* The stations. */

/* For a controller in an unknown state. */
void ls_runner_reset_stations (LsRunner *self);
/* Runs the timers up to now, and returns when they next need that. */
gint64 ls_runner_keep_time (LsRunner *self);
/* Has the stations follow the engine. */
void ls_runner_update_stations (LsRunner *self);
void ls_runner_take_report (LsRunner *self, const LsMessage *message, guint8 first_byte);
/* Takes the controller's word for what it shows. */
void ls_runner_take_displayed (LsRunner *self, const LsDisplayed *displayed);
/* Tells of the stations, if they have reached the panel. */
void ls_runner_tell_stations (LsRunner *self);
void ls_runner_tell_ready (LsRunner *self);
/* Releases what is held, without any action. */
void ls_runner_let_go (LsRunner *self);

/* Following. */

/* The stored legend at @address is on the switch, or with @by_host is to be put there. */
void ls_runner_arrive (LsRunner *self, guint sw, LsAddress address, gboolean by_host);
/* Has every switch shown its address again, and keeps its time. */
void ls_runner_distrust (LsRunner *self);
void ls_runner_follow_contact (LsRunner *self, guint sw, LsContact contact, gboolean down);
void ls_runner_follow_timer (LsRunner *self);
/* Stands in for timers that have not run out, and returns when the next is due. */
gint64 ls_runner_follow_time (LsRunner *self, gint64 now);

/* The values. */

/* Whether the switch's legend is made of values, or has been. */
gboolean ls_runner_is_live (LsRunner *self, guint sw);
/* The switch has its stored legend again. */
void ls_runner_forget_paint (LsRunner *self, guint sw);
void ls_runner_take_values (LsRunner *self);
/* Sends one command, if any switch needs one, and says whether it did. */
gboolean ls_runner_paint (LsRunner *self, gboolean *has_painted, GError **error);
void ls_runner_drop_paint (LsRunner *self);
