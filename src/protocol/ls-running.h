/* What running a panel from the host needs of a family, beyond its driver's `plan_show` and
 * `plan_paint`. A driver may have none of this, and any member may be 0 or NULL. The plans append
 * to @commands, and never write flash or EEPROM. */
#pragma once

#include "protocol/ls-session.h"

/* What a controller that holds a project's actions does with them while the host runs it. */
typedef enum
{
  LS_ACTING_STOPPED, /* the host has stopped it with `plan_hold`, and runs them in its place */
  LS_ACTING_NEVER,   /* the project's settings say that presses change nothing */
  LS_ACTING_AT_PRESS,
  LS_ACTING_AT_RELEASE,
  LS_ACTING_AT_EITHER, /* its manual does not say which, so it is asked after each */
} LsActing;

/* A controller's answer to what it shows. */
typedef struct
{
  LsAddress addresses[LS_MAX_SWITCHES];
  gboolean has_sign;
} LsDisplayed;

typedef struct _LsDialect LsDialect;
typedef struct _LsRunning LsRunning;

struct _LsRunning
{
  /* For a host that is another computer: see ls-dialect.h. */
  void (*describe_dialect) (LsMemory *memory, LsDialect *dialect);

  /* Refuses settings under which presses would be missed. */
  gboolean (*admit) (LsMemory *memory, GError **error);
  LsActing (*get_acting) (LsMemory *memory);
  /* How long the host may be silent, where the project limits that; or 0. */
  gint64 (*get_longest_silence) (LsMemory *memory);
  /* Fails with LS_LINK_ERROR_MISMATCH on a sign that it does not hold @memory, whoever downloaded
   * it. Sets @is_sure where reading chunks would add nothing. */
  gboolean (*check) (LsSession *session, LsMemory *memory, gboolean *is_sure, GError **error);

  /* What it needs after every reboot, and what undoes that. */
  void (*plan_begin) (LsMemory *memory, GPtrArray *commands);
  void (*plan_end) (LsMemory *memory, GPtrArray *commands);

  gboolean shows_together; /* its `plan_show` reloads every switch, changed or not */
  /* It says this when the timer of its first switch, which cannot be stopped, has run out. */
  guint8 timer_report;

  /* Asks what it shows, in hex. `read_query` gets the data of all the replies in one. */
  void (*plan_query) (const LsStatus *status, LsMemory *memory, GPtrArray *commands);
  void (*read_query) (LsMemory *memory, const guint8 *data, LsDisplayed *displayed);
  /* Leaves a sign, which cannot be seen and which a reboot wipes, on the controller's last switch.
   * So does showing that switch an address. @addresses is what the switches show. */
  void (*plan_sign) (LsMemory *memory, const LsAddress *addresses, GPtrArray *commands);
};
