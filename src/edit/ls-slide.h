/* Moves pages across the front plate, whatever the wiring order. */
#pragma once

#include "model/ls-project.h"

/* Moves the pages on @switches as far as it is from switch @from to switch @to, as
 * ls_edit_key_move() does. Gives the new switches, or none if a page would land on no switch. */
LsSwitchSet ls_slide (LsProject *project, LsScreen *screen, LsSwitchSet switches, guint from,
                      guint to);
