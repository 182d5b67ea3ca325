/* How many addresses a project takes, with all that its screens remember. */
#pragma once

#include "device/ls-compiler.h"
#include "device/ls-expansion.h"

typedef struct
{
  guint n_addresses;
  gboolean is_exact; /* or else it takes at least so many */
  gboolean fits;

  /* The stretch of addresses that is shortest of room, and how many are wanted there. Some
   * controllers keep actions, or animations, in a part of their memory. */
  LsAddress low, high;
  guint n_wanted;
} LsCapacity;

/* Compiles @project, so it belongs on a worker. */
LsCapacity ls_capacity_measure (LsProject *project);

/* For the compiler. @plain has compiled the project as if it remembered nothing. */

/* NULL where no screen remembers anything. */
LsExpansion *ls_capacity_expand (LsCompiler *plain);
LsCapacity ls_capacity_count (LsCompiler *plain, const LsExpansion *expansion);
/* Adds the over-capacity finding, with what to drop. */
void ls_capacity_report (LsCompiler *plain, LsCapacity capacity);
