/* A runner and an emulator on virtual time. The runner has a thread, but moves only while the test
 * waits, so a test reads from top to bottom and every run is the same. */
#pragma once

#include "device/ls-virtual-link.h"
#include "support/ls-test.h"
#include "transfer/run/ls-runner.h"

typedef enum
{
  CABLE_IN,
  CABLE_CUT,       /* the port stays, and nothing gets through */
  CABLE_UNPLUGGED, /* the port fails */
} Cable;

typedef struct
{
  LsProject *project;
  LsMemory *memory;
  LsEmulator *emulator;
  LsLink *wire;
  LsRunner *runner;
  LsRunOptions options;
  Cable cable;
  gint64 frozen_time; /* by which the runner's clock is ahead of the emulator's */
  GError *error;      /* with which the runner ended */

  /* "press 1 Audio; shown A,B; ", since it was last taken. */
  GString *events;
  gint64 event_times[LS_EVENT_FACE + 1]; /* of the last of each kind */
  int pages[LS_MAX_SWITCHES];            /* as the events have them */
  gboolean is_ready;
  guint n_presses, n_releases;
  char lost_for[256];
  GPtrArray *writes; /* of GBytes, without the pings */

  LsSession *session;
  GCancellable *cancellable;
  GThread *thread;
  GMutex mutex;
  GCond turn;
  gboolean is_runners_turn, has_ended;
  gint64 until;
} Stage;

/* The emulator runs @held, or with NULL the project. Nothing is started yet. */
Stage *stage_new (LsProject *project, LsMemory *held);
void stage_free (Stage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Stage, stage_free)

/* Returns whether it has come to be ready. That event is taken, and `writes` emptied. */
gboolean stage_try_start (Stage *self);
Stage *stage_start (LsProject *project);
void stage_stop (Stage *self);

gint64 stage_get_time (Stage *self);
void stage_wait (Stage *self, guint ms);
/* Steps with spaces between them, as the simulator takes them. */
void stage_play (Stage *self, const char *steps);
/* A line of input, in which ' stands for ". Returns why it was refused, or NULL. */
GError *stage_try_order (Stage *self, const char *line);
void stage_order (Stage *self, const char *line);

void stage_assert_events_at (const char *where, Stage *self, const char *expected);
#define stage_assert_events(self, expected) stage_assert_events_at (G_STRLOC, self, expected)
gboolean stage_shows (Stage *self, guint sw, int page);
/* What the emulator shows, as "A,B". */
void stage_assert_shows_at (const char *where, Stage *self, const char *names);
#define stage_assert_shows(self, names) stage_assert_shows_at (G_STRLOC, self, names)

/* Has the page show a value, whose sample is 1. The second calls it "v". */
void give_named_value (LsProject *project, LsPage *page, const char *name);
void give_value (LsProject *project, LsPage *page);
/* Whether the switch has the pixels of its page with "v" as @text, in any frame. */
gboolean stage_shows_value (Stage *self, guint sw, const char *text);
