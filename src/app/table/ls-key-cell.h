/* What the key table shows of one row in one column. */
#pragma once

#include <gtk/gtk.h>

#include "app/shell/ls-document.h"
#include "app/table/ls-key-rows.h"

typedef enum
{
  LS_KEY_COLUMN_SCREEN,
  LS_KEY_COLUMN_SWITCH,
  LS_KEY_COLUMN_LEGEND,
  LS_KEY_COLUMN_TEXT,
  LS_KEY_COLUMN_STYLE,
  LS_KEY_COLUMN_COLOR,
  LS_KEY_COLUMN_TARGET,
  LS_KEY_COLUMN_PAGE,
  LS_N_KEY_COLUMNS
} LsKeyColumn;

#define LS_TYPE_KEY_CELL (ls_key_cell_get_type ())
G_DECLARE_FINAL_TYPE (LsKeyCell, ls_key_cell, LS, KEY_CELL, GtkBox)

/* It becomes the child of @item, whose row it shows. */
LsKeyCell *ls_key_cell_new (GtkListItem *item, LsKeyColumn column, LsDocument *document);
LsKeyColumn ls_key_cell_get_column (LsKeyCell *self);
guint ls_key_cell_get_position (LsKeyCell *self);
const LsKeyRow *ls_key_cell_get_row (LsKeyCell *self);
/* The list's own widget for the whole row, which is what has the keyboard; or NULL. */
GtkWidget *ls_key_cell_get_row_widget (LsKeyCell *self);

/* As the column of colours has it. */
char *ls_key_cell_dup_color_name (LsProject *project, LsPage *page);

/* Marks what the search of @rows finds. */
void ls_key_cell_refresh (LsKeyCell *self, LsKeyRows *rows);
/* Shows @editor in place of the value, or with NULL the value again. */
void ls_key_cell_set_editor (LsKeyCell *self, GtkWidget *editor);
