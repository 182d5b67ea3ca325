/* The rows and cells of a plain list, read alike for a new project and for an update. */
#pragma once

#include "formats/import/ls-read-list.h"
#include "formats/sheet/ls-form.h"

/* It has only the list's own columns. */
gboolean ls_list_sheet_find_heading (const LsWorksheet *sheet, LsHeading *heading, GError **error);

/* Whether @row says anything, and is not the heading over again. */
gboolean ls_list_sheet_is_entry (const LsHeading *heading, const LsCellRow *row);
/* Whether it names a screen and nothing else. Remarks in other columns are not looked at. */
gboolean ls_list_sheet_has_screen_alone (const LsHeading *heading, const LsCellRow *row);

/* Fails where the cell is too long, or is not what was typed. */
gboolean ls_list_sheet_check_text (const LsWorksheet *sheet, const LsCell *cell, GError **error);
/* Gives @sw from 0. */
gboolean ls_list_sheet_parse_switch (const LsCell *cell, guint n_switches, guint *sw);
gboolean ls_list_sheet_read_color (const LsWorksheet *sheet, const LsCell *cell, LsColor *color,
                                   GError **error);
