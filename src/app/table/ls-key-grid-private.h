/* What the grid's two files share. */
#pragma once

#include "app/table/ls-key-cell.h"
#include "app/table/ls-key-grid.h"

struct _LsKeyGrid
{
  AdwBin parent_instance;

  GtkColumnView *view;
  GtkSelectionModel *selection;
  LsDocument *document;
  LsKeyRows *rows;
  GHashTable *cells;  /* those that show a row */
  LsKeyColumn column; /* the keyboard's */

  LsKeyCell *editing;
  GtkEditable *entry; /* its editor, where that is one */
  GPtrArray *pages;   /* what the latest editor is for */
  guint idle;
};

/* ls-key-grid.c */
void ls_key_grid_move_column (LsKeyGrid *self, int offset);
/* Selects the row alone, and gives it the keyboard. */
void ls_key_grid_move_to (LsKeyGrid *self, guint position);

/* ls-key-grid-edit.c */
/* @typed, which may be NULL, replaces a text. */
void ls_key_grid_edit (LsKeyGrid *self, LsKeyCell *cell, const char *typed);
/* Takes away the text, the style or the link of the selected rows. */
void ls_key_grid_clear (LsKeyGrid *self, LsKeyCell *cell);
/* Ends any edit without applying it. */
void ls_key_grid_stop_editing (LsKeyGrid *self);
