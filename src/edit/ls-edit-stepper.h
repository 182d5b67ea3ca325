/* Making and changing steppers. Each function is one undo step, or fails and changes nothing.
 *
 * On three switches a stepper is a down key, a readout and an up key. On two, both keys show the
 * value. On one, each press shows the next value. */
#pragma once

#include "edit/ls-ladder.h"

#define LS_STEPPER_MAX_SWITCHES 3

/* @switches and enough empty ones in line with them to make @count, or none. */
LsSwitchSet ls_edit_stepper_find_room (LsProject *project, LsScreen *screen, LsSwitchSet switches,
                                       guint count);
/* The pages that were on @switches give it their look, and their words as its caption. */
gboolean ls_edit_stepper_make (LsProject *project, LsScreen *screen, LsSwitchSet switches,
                               GError **error);
/* A value that stays keeps its pages, with their reports and addresses. */
gboolean ls_edit_stepper_set_steps (LsProject *project, const LsKey *stepper, const LsLadder *steps,
                                    GError **error);
/* Makes it anew on @count switches, and gives those; or none. */
LsSwitchSet ls_edit_stepper_resize (LsProject *project, const LsKey *stepper, guint count,
                                    GError **error);
