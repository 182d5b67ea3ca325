/* The key table's rows and columns, edited in place as in a spreadsheet. The keyboard is on one
 * row and one column of it, and an edit goes to that column of every selected row. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"
#include "app/table/ls-key-rows.h"

#define LS_TYPE_KEY_GRID (ls_key_grid_get_type ())
G_DECLARE_FINAL_TYPE (LsKeyGrid, ls_key_grid, LS, KEY_GRID, AdwBin)

/* Once. It borrows @rows. */
void ls_key_grid_set_rows (LsKeyGrid *self, LsDocument *document, LsKeyRows *rows);
/* After the rows have been refreshed or searched. An edit that is under way is dropped. */
void ls_key_grid_refresh (LsKeyGrid *self);

GtkSelectionModel *ls_key_grid_get_selection (LsKeyGrid *self);
/* The pages of the selected rows, or of all that show, in their order. */
GPtrArray *ls_key_grid_list_pages (LsKeyGrid *self, gboolean only_selected);
/* Selects a row alone and scrolls to it. Past the end, nothing happens. */
void ls_key_grid_select (LsKeyGrid *self, guint position);
