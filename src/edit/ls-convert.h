/* Changes a project's controller, and whether it is hosted. */
#pragma once

#include "model/ls-finding.h"
#include "model/ls-project.h"

/* Slow, since it fits every legend anew. It leaves the pins: only a compiler can judge them. A
 * hosted project stays so. */
void ls_convert (LsProject *project, const LsController *controller, GPtrArray *losses);
/* Quick, and one undo step: makes @project like @result, which is a converted copy of it. */
void ls_convert_follow (LsProject *project, LsProject *result);

/* One undo step, which changes nothing else: what needs a host is then an error. */
void ls_convert_set_hosted (LsProject *project, gboolean hosted);
/* Ends hosting, and removes what the controller cannot do by itself. */
void ls_convert_drop_host (LsProject *project, GPtrArray *losses);
