/* The menus by which a link is given its trigger, or loses just one of those that it has. Their
 * items activate @action with an LsTrigger as a uint32. Each is NULL where there is nothing to
 * choose but a press or a time-out, which Shift tells apart. */
#pragma once

#include "analysis/graph/ls-graph.h"

GMenuModel *ls_trigger_menu_new_for_link (LsProject *project, const char *action);
/* Its last item, with LS_N_TRIGGERS, stands for all. */
GMenuModel *ls_trigger_menu_new_for_unlink (LsProject *project, const LsGraphEdge *edge,
                                            const char *action);
