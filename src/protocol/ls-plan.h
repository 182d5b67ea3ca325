/* A download as lists of commands. Planning touches no port and is safe on any thread. */
#pragma once

#include "protocol/ls-command.h"

/* What a controller has shown of itself. */
typedef struct
{
  const LsController *controller;
  char version[32];
  guint firmware; /* the same as a number of the family's own, which grows with each release */
  guint baud;
  gboolean is_remote; /* `baud` is then only assumed, and must never be changed */
  guint n_switches;
  gboolean sends_ack, sends_done; /* 61 and 79 can be turned off */
  gboolean is_selected;           /* it listens only after being called by `unit_id` */
  gboolean has_unit_id;
  guint8 unit_id;
  guint attribute_length;           /* in bytes, where that depends on the board */
  LsAddress shown[LS_MAX_SWITCHES]; /* where the controller can say */
} LsStatus;

/* How long a board took to erase each region and, last, everything; 0 where that is not known. */
typedef struct
{
  gint64 of[LS_N_REGIONS + 1];
} LsEraseTimes;

typedef enum
{
  LS_PHASE_OPEN,  /* into a state in which it takes chunks */
  LS_PHASE_STORE, /* erases, then chunks */
  LS_PHASE_CLOSE, /* the project's settings, then its start screen */
  LS_N_PHASES
} LsPhase;

typedef struct
{
  LsMemory *memory;
  LsMemory *held;     /* what the controller holds, so that only the difference is sent; or NULL */
  LsStatus found;     /* how it is now */
  guint home_baud;    /* the rate to leave it at, unless the project sets one */
  guint work_baud;    /* the rate to work at; 0 for the one that pays */
  gboolean is_marked; /* `memory` has a mark among its chunks */
  gboolean verify;
  LsEraseTimes erase_times;
  gboolean unsettled;             /* its settings may no longer be those of `held` */
  gboolean spoiled[LS_N_REGIONS]; /* a failed write may have left anything there */
} LsPlanInput;

typedef struct
{
  GPtrArray *commands[LS_N_PHASES]; /* of LsCommand */
  guint baud;                       /* during LS_PHASE_STORE */
  gboolean erased[LS_N_REGIONS];
} LsPlan;

/* For a controller as it leaves the factory, with a record of @held, which may be NULL. */
LsPlanInput ls_plan_input_init (LsMemory *memory, LsMemory *held);

LsPlan *ls_plan_new (const LsPlanInput *input);
void ls_plan_free (LsPlan *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsPlan, ls_plan_free)

/* The commands of a whole download, in order, for a host that replays them: unverified, and at one
 * baud rate up to the last reboot. */
GPtrArray *ls_plan_list_commands (LsMemory *memory);
/* In words, with the page's name: "Store the legend at address 0003 (Mute)". */
char *ls_plan_describe_command (LsMemory *memory, const LsCommand *command);

/* In microseconds. */
gint64 ls_plan_estimate (const LsPlan *self, const LsPlanInput *input);
gint64 ls_plan_estimate_command (const LsController *controller, const LsCommand *command,
                                 guint baud);
/* How many chunks its LS_PHASE_STORE sends. */
guint ls_plan_count_chunks (const LsPlan *self);

/* For the families. */

/* Whether @input has a chunk there that the controller is not known to hold. */
gboolean ls_plan_needs_chunk (const LsPlanInput *input, LsRegion region, guint index);
/* Whether there is any such chunk. */
gboolean ls_plan_needs_anything (const LsPlanInput *input);
/* Appends a command from @new_write for each such chunk of a region, and returns their number. */
guint ls_plan_add_chunks (const LsPlanInput *input, LsRegion region,
                          LsCommand *(*new_write) (LsRegion region, guint index, GBytes *chunk),
                          GPtrArray *commands);
/* From 1 to 255: a data version that changes with the contents. */
guint8 ls_plan_checksum (LsMemory *memory);
