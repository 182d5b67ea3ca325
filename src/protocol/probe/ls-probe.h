/* A test of a controller, as a family's steps see it. The first failure in a step sticks: after it
 * nothing is sent, asked or settled, so a step need not check each call. */
#pragma once

#include "model/ls-project.h"
#include "protocol/ls-stream.h"
#include "protocol/probe/ls-probe-question.h"
#include "protocol/probe/ls-probe-verdict.h"

typedef struct _LsProbe LsProbe;
typedef struct _LsProbeSteps LsProbeSteps;

#define LS_PROBE_MAX_VARIANTS 6

typedef struct
{
  const char *label; /* N_() */
  void (*run) (LsProbe *probe);
  /* Those that it leaves open fit no reading, unless a question was skipped. A step with none
   * prepares for the rest, and ends the test if it fails. */
  const char *variants[LS_PROBE_MAX_VARIANTS + 1];
} LsProbeStep;

/* What follows from a verdict. */
typedef struct
{
  const char *variant;
  int value;
  const char *setting; /* the key that takes that value; NULL where none makes up for it */
  gboolean (*matters) (LsProject *project); /* may be NULL */
} LsConsequence;

typedef struct
{
  LsRegion region;
  guint index;
} LsProbeChunk;

/* A family's part. Its lists end with a row of zeros. */
struct _LsProbeSteps
{
  const LsDriver *driver;
  const LsProbeStep *reading; /* these store nothing, and do not reboot */
  const LsProbeStep *writing;
  const LsConsequence *consequences;
  const char *loss; /* N_(): what the writing steps cost, in whole sentences */
  gboolean erases;

  /* With LS_CAN_READ_BACK: the readable chunks that the writing steps change, and how to put the
   * board back, from any state that they may leave. @kept has the backup, with those chunks exactly
   * as they were read. */
  const LsProbeChunk *touched;
  gboolean (*restore) (LsSession *session, LsMemory *kept, const LsStatus *found, GError **error);

  /* For a board that answers but was not recognised, at the link's present rate: the variant that
   * explains this, or NULL. May be NULL. */
  const char *(*explain_stranger) (LsSession *session);
};

/* For whoever runs the steps. It borrows all three; @session is connected. */
LsProbe *ls_probe_new (LsSession *session, const LsTester *tester, GArray *verdicts);
void ls_probe_free (LsProbe *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsProbe, ls_probe_free)

/* Fails where the board is gone, or on a cancel. */
gboolean ls_probe_run_steps (LsProbe *self, const LsProbeStep *steps, GError **error);
/* Gives this reason to each variant of @steps that is not settled. */
void ls_probe_forgo_steps (GArray *verdicts, const LsProbeStep *steps, LsProbeVerdictKind reason);
/* A line for each ls_probe_exchange(), with the data only counted: "26 15 -> 61 +1 79". */
GPtrArray *ls_probe_get_exchanges (LsProbe *self);
/* Of LsProbeSighting. */
GArray *ls_probe_get_sightings (LsProbe *self);

/* The rest is for the steps. Each takes over its @command. */

LsSession *ls_probe_get_session (LsProbe *self);
const LsStatus *ls_probe_get_status (LsProbe *self);
gboolean ls_probe_is_ok (LsProbe *self);
/* Where to put a failure of the session's own functions; only while it is ok. */
GError **ls_probe_get_error (LsProbe *self);

void ls_probe_settle (LsProbe *self, const char *variant, int value);
/* 0 on evidence for that alone, 1 likewise; and otherwise it stays open. */
void ls_probe_decide (LsProbe *self, const char *variant, gboolean shows_0, gboolean shows_1);
/* This board or this bench cannot show it. */
void ls_probe_rule_out (LsProbe *self, const char *variant);
/* Both strings must last. */
void ls_probe_add_sighting (LsProbe *self, const char *setting, const char *choice);

void ls_probe_send (LsProbe *self, LsCommand *command);
/* The data, or NULL. */
GBytes *ls_probe_fetch (LsProbe *self, LsCommand *command);
/* Sent when the last of the steps has ended, after a cancel too. */
void ls_probe_send_last (LsProbe *self, LsCommand *command);

typedef struct
{
  gboolean acked, done, refused;
  guint n_bytes; /* between the 61 and the 79 */
} LsReplyShape;

/* For a command that can be repeated, and whose answer is the open point. It is sent until two
 * answers are alike, since a lost byte would pass for a reading. */
LsReplyShape ls_probe_exchange (LsProbe *self, LsCommand *command);

/* Sends it once, and waits for nothing. */
void ls_probe_put (LsProbe *self, LsCommand *command);
/* How long it took until a byte or a report began with @first; negative after @timeout. */
gint64 ls_probe_await (LsProbe *self, guint8 first, gint64 timeout);
/* Appends all that comes in that time. @heard may be NULL. */
void ls_probe_listen (LsProbe *self, gint64 duration, GByteArray *heard);
guint ls_probe_count (const GByteArray *heard, guint8 byte);

typedef struct
{
  gboolean acked;
  gint64 duration; /* until its 11, or else its first answer; negative where it never came */
} LsReboot;

/* Follow it with ls_probe_find_again(). */
LsReboot ls_probe_time_reboot (LsProbe *self);
void ls_probe_find_again (LsProbe *self);
/* Whether the failure is that the port has gone. If so it is forgiven, and is the test's end. */
gboolean ls_probe_forgive_unplugging (LsProbe *self);

/* The index of the choice; negative where there is none. */
int ls_probe_ask (LsProbe *self, const LsProbeQuestion *question);
gboolean ls_probe_ask_if (LsProbe *self, const char *id, const char *text, gboolean *yes);

typedef enum
{
  LS_SEEN_NOTHING = -1, /* there was no answer */
  LS_SEEN_RED,
  LS_SEEN_GREEN,
  LS_SEEN_BLUE,
  LS_SEEN_OTHER,
} LsSeenColor;

LsSeenColor ls_probe_ask_color (LsProbe *self, const char *id, const char *text);
/* Settles @variant as 0 for red and 1 for green. */
void ls_probe_ask_red_or_green (LsProbe *self, const char *id, const char *text,
                                const char *variant);

typedef struct
{
  gboolean is_long; /* it is asked for again until it lasts */
  const char *id;   /* these two replace the usual question */
  const char *text;
  void (*prepare) (LsProbe *probe); /* before each try */
  /* Whether it was switch 1, where the report cannot be trusted to say. */
  gboolean (*was_first) (LsProbe *probe);
  void (*while_down) (LsProbe *probe, gpointer user_data);
  gpointer user_data;

  /* What came of it. */
  LsSwitchSet switches;
  gint64 duration;
  guint8 report[4]; /* how the report of the press began */
  guint8 release;   /* and that of the release */
} LsPress;

/* Has switch 1 pressed and let go. @heard, which may be NULL, gets what else came meanwhile. */
gboolean ls_probe_ask_press (LsProbe *self, LsPress *press, GByteArray *heard);

/* For `restore`: runs @write, which names its chunk, until that reads as @wanted; where that is
 * NULL, as zeros or as never written. */
gboolean ls_probe_restore_chunk (LsSession *session, LsCommand *write, GBytes *wanted,
                                 GError **error);
gboolean ls_probe_is_blank (GBytes *chunk);
