/* Tells the layouts of a sheet apart by what it holds. */
#pragma once

#include "formats/exchange/sheet/ls-worksheet.h"

typedef enum
{
  LS_SHEET_UNKNOWN,
  LS_SHEET_COMMANDS, /* NKK's workbook: a command in the first cell of each row */
  LS_SHEET_TABLE,    /* the Dev Kits' table, under a heading row */
  LS_SHEET_LIST,     /* the plain list, under a heading row */
} LsSheetLayout;

typedef enum
{
  LS_COMMAND_NONE,
  LS_COMMAND_COMMENT,
  LS_COMMAND_START, /* a comment to NKK's tool, in which our export keeps the start screen */
  LS_COMMAND_ATTRIBUTE,
  LS_COMMAND_BACKLIGHT,
  LS_COMMAND_SMALL_GLYPH,
  LS_COMMAND_LARGE_GLYPH,
} LsRowCommand;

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

LsSheetLayout ls_worksheet_detect_layout (const LsWorksheet *sheet);

LsRowCommand ls_row_get_command (const LsCellRow *row);
/* The layout that @row is the heading of, if any. @heading may be NULL. */
LsSheetLayout ls_row_read_heading (const LsCellRow *row, LsHeading *heading);
/* The first heading of a sheet that has one. Fails where it is ambiguous or lacks @required. */
gboolean ls_worksheet_find_heading (const LsWorksheet *sheet, const LsColumn *required,
                                    guint n_required, LsHeading *heading, GError **error);
const char *ls_column_get_name (LsColumn column);
