/* Tells the forms of a sheet apart by what it holds. */
#pragma once

#include "formats/sheet/ls-worksheet.h"

typedef enum
{
  LS_FORM_UNKNOWN,
  LS_FORM_COMMANDS, /* NKK's workbook: a command in the first cell of each row */
  LS_FORM_BLOCKS,   /* the same for an Engineering Kit: see ls-block-row.h */
  LS_FORM_TABLE,    /* the Dev Kits' table, under a heading row */
  LS_FORM_LIST,     /* the plain list, under a heading row */
} LsForm;

typedef enum
{
  LS_ROW_NONE,
  LS_ROW_COMMENT,
  LS_ROW_START, /* a comment to NKK's tool, in which our export keeps the start screen */
  LS_ROW_ATTRIBUTE,
  LS_ROW_BACKLIGHT,
  LS_ROW_SMALL_GLYPH,
  LS_ROW_LARGE_GLYPH,
} LsRowKind;

#define LS_START_COMMENT "; Start addresses"

typedef enum
{
  LS_COLUMN_FILE,
  LS_COLUMN_ADDRESS,
  LS_COLUMN_PRESS_1,
  LS_COLUMN_PRESS_2,
  LS_COLUMN_TIMER_1,
  LS_COLUMN_TIMER_2,
  LS_COLUMN_LOOP_END,
  LS_COLUMN_FACTOR_1,
  LS_COLUMN_FACTOR_2,
  LS_COLUMN_SCREEN,
  LS_COLUMN_SWITCH,
  LS_COLUMN_TEXT,
  LS_COLUMN_COLOR,
  LS_COLUMN_GOES_TO,
  LS_COLUMN_STYLE,
  LS_COLUMN_PAGE,
  LS_N_COLUMNS,
} LsColumn;

typedef struct
{
  LsCellRow row;
  guint columns[LS_N_COLUMNS]; /* from 1; 0 where the sheet lacks it */
  gboolean by_synonym[LS_N_COLUMNS];
  const LsCell *repeated; /* a heading that stands twice, or NULL */
} LsHeading;

LsForm ls_form_detect (const LsWorksheet *sheet);

LsRowKind ls_form_get_row_kind (const LsCellRow *row);
/* @row from its command on, where notes stand before that; else all of it. */
LsCellRow ls_form_drop_margin (const LsCellRow *row);
/* The form that @row is the heading of, if any. */
LsForm ls_form_read_heading (const LsCellRow *row, LsHeading *heading);
/* The first heading of a sheet that has one. Fails where it is ambiguous or lacks @required. */
gboolean ls_form_find_heading (const LsWorksheet *sheet, const LsColumn *required, guint n_required,
                               LsHeading *heading, GError **error);
const char *ls_form_get_column_name (LsColumn column);

/* Drops @column from @heading where a synonym names it and none of its cells @fits: a column "Key"
 * may hold anything. */
void ls_form_test_synonym (const LsWorksheet *sheet, LsHeading *heading, LsColumn column,
                           gboolean (*fits) (const LsCell *cell, gpointer data), gpointer data);
/* Whether @row says anything under @heading, other than by being merged with the row above. */
gboolean ls_form_has_own_cell (const LsHeading *heading, const LsCellRow *row);
/* Names @cell as text outside the table. */
void ls_form_pass_over (const LsWorksheet *sheet, const LsCell *cell, GPtrArray *warnings);
/* Names the columns that @heading does not read, and the text above and beside the table, but for
 * comments and for titles: lone cells above it. */
void ls_form_warn_of_unread (const LsWorksheet *sheet, const LsHeading *heading,
                             GPtrArray *warnings);
