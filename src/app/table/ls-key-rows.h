/* The rows of the key table that a search leaves, as a list model. */
#pragma once

#include <gio/gio.h>

#include "edit/ls-key-table.h"

#define LS_TYPE_KEY_ITEM (ls_key_item_get_type ())
G_DECLARE_FINAL_TYPE (LsKeyItem, ls_key_item, LS, KEY_ITEM, GObject)

typedef struct _LsKeyRows LsKeyRows;

/* It borrows @project, and is empty until it is refreshed. */
LsKeyRows *ls_key_rows_new (LsProject *project);
void ls_key_rows_free (LsKeyRows *self);

/* Of LsKeyItem. A row that stays is the same item, so it keeps its selection and its focus. */
GListModel *ls_key_rows_get_model (LsKeyRows *self);
const LsKeyRow *ls_key_rows_get_row (LsKeyItem *item);
const LsKeyTable *ls_key_rows_get_table (LsKeyRows *self);

/* After an edit. A row that was found stays until the next search, to show what became of it. */
void ls_key_rows_refresh (LsKeyRows *self);
/* Looks in texts and names. NULL finds all. */
void ls_key_rows_search (LsKeyRows *self, GRegex *search);
GRegex *ls_key_rows_get_search (LsKeyRows *self);
