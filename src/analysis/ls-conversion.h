/* A change of a project's controller, worked out beforehand so that its cost can be shown. */
#pragma once

#include "edit/ls-convert.h"
#include "model/ls-controller.h"
#include "model/ls-project.h"

typedef struct _LsConversion LsConversion;

/* Does the slow part, and leaves @project as it is. */
LsConversion *ls_conversion_new (LsProject *project, const LsController *controller);
/* The same, and hosted or not as asked; a controller that needs a host has one in any case. */
LsConversion *ls_conversion_new_hosted (LsProject *project, const LsController *controller,
                                        gboolean hosted);
void ls_conversion_free (LsConversion *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsConversion, ls_conversion_free)

/* Of LsFinding. */
GPtrArray *ls_conversion_get_losses (LsConversion *self);
/* Of LsFinding: the errors that will be left for the user to mend, such as too many pages. */
GPtrArray *ls_conversion_get_errors (LsConversion *self);
/* What the project will be, for ls_convert_follow(). */
LsProject *ls_conversion_get_result (LsConversion *self);
