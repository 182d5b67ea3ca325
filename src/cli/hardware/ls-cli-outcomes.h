/* What `download` prints about a batch. Each list is of LsCliOutcome. */
#pragma once

#include "cli/hardware/ls-cli-batch.h"

/* One line, on standard output and on standard error. */
void ls_cli_outcomes_print_one (const LsCliOutcome *outcome);
void ls_cli_outcomes_say_one (const LsCliOutcome *outcome);

/* What the results leave out, each remark once; and then which ports failed. Returns whether all
 * went well. */
gboolean ls_cli_outcomes_sum_up (GArray *outcomes, LsMemory *memory, LsScope scope);
void ls_cli_outcomes_print_json (GArray *outcomes);
