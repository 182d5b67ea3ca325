/* Changes a project's controller. */
#pragma once

#include "model/ls-finding.h"
#include "model/ls-project.h"

/* Slow, since it fits every legend anew. It leaves the pins: only a compiler can judge them. */
void ls_convert (LsProject *project, const LsController *controller, GPtrArray *losses);
/* Quick, and one undo step: makes @project like @result, which is a converted copy of it. */
void ls_convert_follow (LsProject *project, LsProject *result);
