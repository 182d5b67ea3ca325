#pragma once

#include "device/ls-memory.h"
#include "model/ls-project.h"

/* Never fails and never changes @project: what cannot be compiled is left out and is an error
 * among the memory's findings, so that the rest can still be simulated. */
LsMemory *ls_compile (LsProject *project);

/* Writes the addresses that were chosen into the pages' "assigned", so that they keep them.
 * @memory is of @project or of a copy of it in the same state. It amends the latest undo step. */
void ls_compile_keep_addresses (LsProject *project, LsMemory *memory);
