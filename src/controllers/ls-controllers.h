/* The table of controllers. */
#pragma once

#include "model/ls-controller.h"

/* With a NULL after them. The models of one family are next to each other. */
const LsController *const *ls_controllers_list (void);
guint ls_controllers_count (void);
const LsController *ls_controllers_get (guint index);
/* Ignores case. The error, an LS_ERROR_USAGE, lists the ids. */
const LsController *ls_controllers_find (const char *id, GError **error);

/* Of the largest. A file may name any switch up to there, whatever its own controller. */
guint ls_controllers_get_max_switches (void);

/* Its family's steps for a test of the board; see protocol/probe/ls-probe.h. */
const struct _LsProbeSteps *ls_controllers_get_probe (const LsController *controller);
