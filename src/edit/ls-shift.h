/* Where the pages of a clipping go when they are pasted. */
#pragma once

#include "model/ls-project.h"

/* For each switch of a clipping, the one that its page goes to, which may be beyond the panel; or
 * -1. */
typedef struct
{
  int to[LS_MAX_SWITCHES];
} LsShift;

/* @sw is as for ls_clipping_paste(). FALSE where the pages go on no switch. */
gboolean ls_shift_choose (LsProject *project, LsProject *clipping, LsScreen *screen, int sw,
                          LsShift *shift);
