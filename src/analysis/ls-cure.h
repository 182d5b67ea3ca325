/* The ways to stop a key from losing its state, and what remembering it costs. A key is given as a
 * screen and its switches there, as in a state-lost finding. */
#pragma once

#include "device/ls-capacity.h"

typedef enum
{
  LS_CURE_REMEMBER,
  LS_CURE_KEEP,  /* it stays on its switches whichever screen shows, which costs no address */
  LS_CURE_RESET, /* the reset is meant */
  LS_N_CURES
} LsCure;

/* Fails, saying why, where the cure cannot be applied. It does not ask whether the result fits. */
gboolean ls_cure_check (LsProject *project, LsScreen *screen, LsSwitchSet switches, LsCure cure,
                        GError **error);
/* One undo step. The check must pass. */
void ls_cure_apply (LsProject *project, LsScreen *screen, LsSwitchSet switches, LsCure cure);

typedef struct
{
  LsCapacity with, without; /* the whole project, as the key is remembered or not */
  gboolean is_hosted;
} LsCureCost;

/* Whether or not the key is remembered at present. It only reads @project, and is for a worker. */
LsCureCost ls_cure_measure (LsProject *project, const char *screen, LsSwitchSet switches);
/* A sentence. */
char *ls_cure_describe_cost (const LsCureCost *cost);
