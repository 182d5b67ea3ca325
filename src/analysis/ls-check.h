/* Everything that can be said about a project before it is deployed. */
#pragma once

#include "device/ls-memory.h"
#include "model/ls-project.h"

/* Of LsFinding, errors first: the compiler's and those of the checks. @memory is compiled from
 * @project, and both are only read, so a worker may call this. NULL on a cancel. */
GPtrArray *ls_check (LsProject *project, LsMemory *memory, GCancellable *cancellable);
