/* A family's half of a conversation: which bytes to send and how to read the answers. The retries,
 * the verification and the records are shared, and live beside this file and in src/transfer. */
#pragma once

#include "protocol/ls-decoder.h"
#include "protocol/ls-network.h"
#include "protocol/ls-reading.h"
#include "protocol/ls-request.h"
#include "protocol/ls-running.h"
#include "protocol/ls-session.h"
#include "protocol/ls-syntax.h"

typedef enum
{
  LS_PRESENCE_NONE,
  LS_PRESENCE_STRANGER, /* something answers, but not as this family does */
  LS_PRESENCE_FOUND,
  LS_PRESENCE_OBJECTION, /* it would be wrong to go on: see ls_stream_object() */
  LS_PRESENCE_BUSY,
} LsPresence;

/* What a family's thorough search does beyond its quick one. */
typedef enum
{
  LS_THOROUGH_SAME,
  LS_THOROUGH_WAITS,
  LS_THOROUGH_CALLS, /* it sends bytes that are commands to other models, so it goes last */
} LsThorough;

/* How a command ended. */
typedef enum
{
  LS_OUTCOME_DONE,
  LS_OUTCOME_SILENCE,
  LS_OUTCOME_REFUSED,
  LS_OUTCOME_BUSY,
  LS_OUTCOME_GARBLED,
  LS_OUTCOME_FAULT,
} LsOutcome;

typedef struct
{
  LsOutcome outcome;
  guint8 code;        /* of a refusal, where the family gives one */
  gboolean sent;      /* the whole command went out */
  gboolean timed_out; /* the refusal came only after a wait for more bytes */
  gboolean was_paused;
} LsAttempt;

/* In place of a byte. */
#define LS_NO_BYTE (-1)

/* The bytes with which a family answers a command; 0 for one that it lacks. */
typedef struct
{
  guint8 ack; /* the command has begun */
  guint8 done;
  guint8 error;
  guint8 busy;  /* the command was dropped; in an erase, it is still at work */
  guint8 fault; /* of its storage */
} LsReplyBytes;

/* 61, 79 and 6E, as fields of an LsReplyBytes. */
#define LS_USUAL_REPLIES .ack = LS_BYTE_ACK, .done = LS_BYTE_DONE, .error = LS_BYTE_ERROR

/* What a byte means where a reply is due. */
typedef enum
{
  LS_SIGNAL_NONE,
  LS_SIGNAL_ACK,
  LS_SIGNAL_DONE,
  LS_SIGNAL_ERROR,
  LS_SIGNAL_BUSY,
  LS_SIGNAL_FAULT,
} LsSignal;

/* Whether a read-back wants a legend. */
typedef enum
{
  LS_LEGEND_IN_USE,
  LS_LEGEND_IF_WRITTEN, /* an erased one is no picture */
  LS_LEGEND_UNUSED,
} LsLegendNeed;

/* What a report is read against. */
typedef struct
{
  const LsController *controller;
  LsMemory *memory; /* may be NULL */
  LsSwitchSet down; /* the switches that are held */
  gboolean idle;    /* no command is under way */
  guint open_bank;  /* from 1, of the last report, where that was a list that may yet go on */
} LsReportContext;

/* Times are in microseconds. A member may be 0 or NULL where it does not apply, but for those of
 * the first group. */
struct _LsDriver
{
  /* Fills in @status, for the link's present baud rate. @memory may be NULL. With @thorough it also
   * tries what is slow. */
  LsPresence (*identify) (LsSession *session, LsStatus *status, LsMemory *memory,
                          gboolean thorough);
  void (*plan) (const LsPlanInput *input, LsPlan *plan);
  /* Whether LS_PHASE_CLOSE has had its effect. */
  gboolean (*confirm) (LsSession *session, const LsPlanInput *input, const LsPlan *plan,
                       GError **error);
  /* The length of the report that starts with this byte, or 0. */
  guint (*measure_report) (guint8 first);
  /* Fills in the text and switches of @message, and returns how much of @data that took; or 0. */
  gsize (*describe_report) (LsReportContext *context, const guint8 *data, gsize length,
                            LsMessage *message);
  const LsSyntax *syntax; /* ends with a NULL pattern */
  gint64 command_gap;     /* the silence after which it has surely given up on half a command */
  gint64 patience;        /* the longest that it may be deaf, as in a reboot */

  LsThorough thorough;
  /* Refuses what this firmware or this line cannot take, before anything is written. */
  gboolean (*admit) (const LsPlanInput *input, GError **error);
  /* Whether LS_PHASE_OPEN has had its effect. */
  gboolean (*check_opening) (const LsStatus *status, LsMemory *memory, GError **error);
  gboolean (*must_verify) (const LsStatus *status); /* its firmware is known to corrupt writes */

  /* The wire. */
  LsReplyBytes replies;
  gboolean errors_have_code;
  gboolean ignores_baud; /* its port is USB's or Ethernet's own */
  gint64 busy_wait;      /* before a command that was dropped is sent again, where that is brief */
  /* Where `measure_report` gives only the least length of a report: given at least so much of it,
   * how many bytes must have come before it is read. With no @context, how many to pass over. */
  gsize (*measure_whole_report) (const LsReportContext *context, const guint8 *data, gsize length);
  gboolean pauses;           /* it sends 13 and 11 while it receives */
  gint64 byte_time;          /* for each byte that it sends, where that is longer than the wire's */
  gint64 longest_reply;      /* where one can take seconds */
  gint64 longest_erase;      /* where that is more than LS_LONGEST_ERASE */
  gint64 ready_wait;         /* how long to wait for its 11 after a reboot */
  gint64 boot_time;          /* usual, for estimates */
  gint64 erase_time;         /* for estimates, until a board has been timed */
  gboolean has_switch_count; /* LsStatus.n_switches is the controller's own */
  const char *(*describe_code) (guint8 code);
  /* What to do about a sister model, translated; or NULL. */
  const char *(*explain_other) (const LsController *wanted);
  void (*release) (LsSession *session);

  /* NOR flash: whether a failed write may have left what only an erase removes. */
  gboolean (*spoils) (const LsCommand *command, const LsAttempt *attempt);
  gboolean erases_whole; /* so any change, and any repair, has `plan` write everything again */

  /* The record. `guard` looks for signs, beyond the chunks that can be read, that the controller no
   * longer holds @held, and fails with LS_LINK_ERROR_MISMATCH on finding one. */
  gboolean (*guard) (LsSession *session, LsMemory *held, GError **error);
  gboolean (*guard_is_weak) (LsMemory *held); /* it passes for common other contents too */

  /* The mark: a random number that a download leaves on the controller, and without which nothing
   * is skipped. Where it is stored, `add_mark` puts it at the last address unless there is no room,
   * and `remove_mark` takes it out of those that were read. Elsewhere `leave_mark` sends it last.
   */
  LsAddress marked_legend; /* where the mark shares a legend with its pixels */
  gboolean (*add_mark) (LsMemory *memory, guint64 mark);
  void (*remove_mark) (LsMemory *memory);
  gboolean (*leave_mark) (LsSession *session, LsMemory *held, guint64 mark, GError **error);
  gboolean (*find_mark) (LsSession *session, LsMemory *held, guint64 mark, gboolean *found,
                         GError **error);

  /* Adds what a download cannot vouch for, and what else the user should know; translated. */
  void (*explain_download) (const LsStatus *status, LsMemory *memory, GStrvBuilder *sentences);

  /* Reading. `new_read` gives NULL for a chunk that cannot be read. `parse_chunk` gives NULL for
   * one that was never written; without it, the reply is the chunk. */
  LsCommand *(*new_read) (const LsStatus *status, LsRegion region, guint index);
  GBytes *(*parse_chunk) (const LsCommand *command, GBytes *reply);
  gboolean (*chunks_agree) (LsRegion region, GBytes *wanted, GBytes *found);
  /* Puts the start screen, and whatever settings can be read, into @memory. */
  gboolean (*read_setup) (LsSession *session, LsMemory *memory, GError **error);
  /* Appends the LsAddress that @address leads to or, for LS_ADDRESS_NONE, the start screen's. */
  void (*list_targets) (LsMemory *memory, LsAddress address, GArray *targets);
  /* Where legends are slow to read: given the attributes, sets what @region is needed for, by
   * address. Without it, every legend is read. */
  void (*choose_legends) (LsMemory *memory, LsRegion region, LsLegendNeed *needs);
  guint8 erased;          /* each byte of a legend that was never written */
  const char *unreadable; /* N_() */

  /* Each of the rest appends to @commands. `plan_hold` keeps the controller still for reading; with
   * @at_length, as fast as it can and as it is at power-up. `plan_resume` undoes that, or what is
   * left of a download that was stopped. */
  void (*plan_hold) (const LsStatus *status, gboolean at_length, GPtrArray *commands);
  void (*plan_resume) (guint home_baud, gboolean baud_touched, GPtrArray *commands);

  /* Live mode. A preview shows @address of @memory on a switch, by way of the address @place where
   * the controller shows only what it stores. `plan_restore` ends it, once the chunks are back.
   * A controller that would have to erase for each has none of these. */
  void (*plan_preview) (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                        GPtrArray *commands);
  LsCommand *(*new_legend_write) (LsAddress address, GBytes *chunk); /* NULL for direct previews */
  void (*plan_restore) (const LsStatus *before, LsMemory *held, GPtrArray *commands);
  guint preview_delay_ms;
  LsAddress spare_address; /* the least likely to be in use */

  /* Running a panel from the host. These append to @commands, and never write flash or EEPROM.
   * `plan_show` puts stored pages on the switches in @changed; @addresses has what every switch is
   * to show, for a controller that sets them only together. */
  void (*plan_show) (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                     LsSwitchSet changed, GPtrArray *commands);
  /* Sends @legend, which is turned as it would be stored, straight to a switch that has been shown
   * @address. @painted is what was last sent there since, or NULL. */
  void (*plan_paint) (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                      LsImage *legend, LsImage *painted, GPtrArray *commands);
  const LsRunning *running;

  /* Ethernet. Writing a network that is not `is_stored` only erases; it does not verify. */
  gboolean (*read_network) (LsSession *session, LsNetwork *network, GError **error);
  gboolean (*write_network) (LsSession *session, const LsNetwork *network, GError **error);

  /* The console. */
  LsVerbSet verbs;
  LsVerbSet storing_verbs; /* those that overwrite a stored legend */
  guint max_brightness;    /* 0 where it goes by steps */
  void (*plan_request) (const LsStatus *status, const LsRequest *request, GPtrArray *commands);
  gboolean (*admit_request) (const LsStatus *status, const LsRequest *request, GError **error);
  /* What else it did, translated; or NULL. */
  const char *(*explain_request) (const LsStatus *status, const LsRequest *request);
  LsRisk (*judge_raw) (const guint8 *data, gsize length);
  const char *forbidden; /* N_(): why LS_RISK_FORBIDDEN is, unless it is for the bootloader */
};

/* @byte may be LS_NO_BYTE. */
LsSignal ls_driver_read_signal (const LsDriver *self, int byte);
/* The rate at which bytes travel through a port that is set to @baud. @self may be NULL. */
guint ls_driver_get_wire_baud (const LsDriver *self, guint baud);
/* The length of the report that starts @data, as far as @length bytes show it; or 0. @context may
 * be NULL. */
gsize ls_driver_measure_report (const LsDriver *self, const LsReportContext *context,
                                const guint8 *data, gsize length);
