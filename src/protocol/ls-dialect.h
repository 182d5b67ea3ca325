/* What a controller says while it runs one memory, and what it must be told: as tables, for code
 * that reads it on another computer. */
#pragma once

#include "model/ls-page.h"
#include "protocol/ls-driver.h"

typedef enum
{
  LS_CUE_PRESS,
  LS_CUE_RELEASE,
  LS_CUE_TIMER,   /* one of the addresses of the switch's page has had its time */
  LS_CUE_ADDRESS, /* two raw bytes follow */
  LS_CUE_MASK,    /* hex digits follow, with a bit for each switch from `sw` on */
  LS_CUE_BOOT,
  LS_CUE_ACK,
  LS_CUE_DONE,
  LS_CUE_ERROR,
  LS_CUE_BUSY,
  LS_N_CUES
} LsCueMeaning;

/* The first byte of a report or a reply. */
typedef struct
{
  guint8 byte;
  LsCueMeaning meaning;
  guint sw;
  LsContact contact;
} LsCue;

struct _LsDialect
{
  GArray *cues; /* of LsCue; any other byte means nothing */
  gboolean sends_ack, sends_done;
  gboolean reports_presses, reports_releases;
  const char *refusal; /* N_(): any other reason why it cannot be followed, and the cure */

  guint mask_bits;
  gboolean has_lists;         /* raw numbers from 1, or 00, may come in place of a mask */
  gboolean has_hex_addresses; /* four digits, of which the first is 0, in place of an address */
  /* How many bytes follow a switch's report whatever it shows, and those that its page adds. The
   * function may be NULL, and so may its result. */
  guint tails[LS_MAX_SWITCHES][LS_N_REPORTS];
  GBytes *(*dup_page_string) (LsMemory *memory, LsAddress address, LsReportKind kind,
                              gboolean *repeats);

  gboolean acts_on_release;
  gboolean ignores_actions; /* the project has turned them off */
  /* `plan_show` leaves the old page's action in force, so `opening` stops all actions. */
  gboolean shows_only_legends;

  GPtrArray *opening; /* of LsCommand: what it needs after each power-up */
  guint ping_ms;      /* the longest that a host should stay silent; 0 where 01 gets no answer */
  guint bank_size;    /* so many switches take one picture at a time; 0 for all */
};

/* NULL where the family does not describe one. */
LsDialect *ls_dialect_new (LsMemory *memory);
void ls_dialect_free (LsDialect *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsDialect, ls_dialect_free)

/* NULL where there is none. */
const LsCue *ls_dialect_find_cue (const LsDialect *self, guint8 byte);
gboolean ls_dialect_has_cue (const LsDialect *self, LsCueMeaning meaning);

/* For a family's `describe_dialect`, which starts from its replies and with every flag at its
 * factory setting. */
void ls_dialect_add_cue (LsDialect *self, guint8 byte, LsCueMeaning meaning, guint sw);
/* @first is the byte for the first switch, and each of the others has the next. */
void ls_dialect_add_row (LsDialect *self, LsMemory *memory, guint8 first, LsCueMeaning meaning);
/* 81 and B1 onwards. */
void ls_dialect_add_switches (LsDialect *self, LsMemory *memory);
