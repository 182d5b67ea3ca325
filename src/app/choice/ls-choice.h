/* What every choice of a controller shares: the groups, their order and the words. */
#pragma once

#include <adwaita.h>

#include "model/ls-controller.h"

/* Of LsController: those that have all of @needed, group by group, with today's kits first. */
GPtrArray *ls_choice_list (LsCapabilities needed);
/* The heading of the group that begins at @index of such a list, translated; or NULL. */
const char *ls_choice_get_heading (GPtrArray *list, guint index);

/* "96×64 and 64×48", "colour OLED" and "up to 16 switches". */
char *ls_choice_dup_sizes (const LsController *controller);
const char *ls_choice_get_technology (const LsController *controller);
char *ls_choice_dup_switches (const LsController *controller);

/* Has @row offer such a list, under its headings. */
void ls_choice_fill_row (AdwComboRow *row, LsCapabilities needed);
const LsController *ls_choice_get_selected (AdwComboRow *row);
/* Does nothing for one that is not offered, or NULL. */
void ls_choice_select (AdwComboRow *row, const LsController *controller);
