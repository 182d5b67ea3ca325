/* Tells the forms of a sheet apart by what it holds. */
#pragma once

#include "formats/sheet/ls-worksheet.h"

typedef enum
{
  LS_FORM_UNKNOWN,
  LS_FORM_COMMANDS, /* NKK's workbook: a command in the first cell of each row */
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
  LS_N_COLUMNS,
} LsColumn;

typedef struct
{
  LsCellRow row;
  guint columns[LS_N_COLUMNS]; /* from 1; 0 where the sheet lacks it */
  const LsCell *repeated;      /* a heading that stands twice, or NULL */
} LsHeading;

LsForm ls_form_detect (const LsWorksheet *sheet);

LsRowKind ls_form_get_row_kind (const LsCellRow *row);
/* The form that @row is the heading of, if any. @heading may be NULL. */
LsForm ls_form_read_heading (const LsCellRow *row, LsHeading *heading);
/* The first heading of a sheet that has one. Fails where it is ambiguous or lacks @required. */
gboolean ls_form_find_heading (const LsWorksheet *sheet, const LsColumn *required, guint n_required,
                               LsHeading *heading, GError **error);
const char *ls_form_get_column_name (LsColumn column);
