/* One tab of a workbook, or a CSV file: the cells that are not empty, in reading order. */
#pragma once

#include "model/ls-finding.h"

/* What a spreadsheet made of what was typed. */
typedef enum
{
  LS_CELL_TEXT,     /* plain numbers too */
  LS_CELL_EXPONENT, /* a number in scientific form, so perhaps typed as 1E03 */
  LS_CELL_DATE,     /* or a time of day */
  LS_CELL_FAILED,   /* a formula with an error, or with no result saved */
} LsCellKind;

typedef struct
{
  /* Trimmed and not empty; lines end in \n. A number has no unit, sign of currency or grouping. */
  const char *text;
  guint row, column; /* from 1 */
  LsCellKind kind;
  gboolean is_copy;  /* of the first of some merged cells */
  const char *shown; /* the text with all that its number format adds; set by ls_worksheet_add() */
} LsCell;

typedef struct
{
  guint row, column, last_row, last_column;
} LsCellRange;

/* At least one cell. */
typedef struct
{
  const LsCell *cells;
  guint n_cells;
} LsCellRow;

typedef struct
{
  char *name; /* NULL for a text file */
  GArray *cells;
  GStringChunk *texts;
  GArray *merged;        /* of LsCellRange */
  gboolean hidden;       /* and so its cells are not read */
  gboolean has_drawings; /* pictures, shapes, charts or comments */
  guint column_width;    /* for writing, in characters; 0 for the usual one */
} LsWorksheet;

LsWorksheet *ls_worksheet_new (const char *name);
void ls_worksheet_free (LsWorksheet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsWorksheet, ls_worksheet_free)

/* Copies the texts, of which `shown` may be NULL; a blank one adds nothing. @room counts down the
 * cells that the file may still have. Cells come in reading order. */
gboolean ls_worksheet_add (LsWorksheet *self, LsCell cell, guint *room, GError **error);
/* Says that the file has too many cells. */
gboolean ls_worksheet_fail_full (GError **error);

/* Steps @row, which starts zeroed, through the rows that have a cell. */
gboolean ls_worksheet_next_row (const LsWorksheet *self, LsCellRow *row);
/* NULL where that cell is empty. */
const LsCell *ls_worksheet_get_cell (const LsCellRow *row, guint column);

/* "C44". */
char *ls_worksheet_dup_reference (guint row, guint column);

/* These begin the message with the tab, row and column. */
gboolean ls_worksheet_fail (const LsWorksheet *self, guint row, guint column, GError **error,
                            const char *format, ...) G_GNUC_PRINTF (5, 6);
void ls_worksheet_warn (const LsWorksheet *self, const LsCell *cell, GPtrArray *warnings,
                        const char *format, ...) G_GNUC_PRINTF (4, 5);

/* Gathers @cell, by its place and its first words, under @summary: see ls_findings_warn_of(). */
void ls_worksheet_warn_of (const LsWorksheet *self, const LsCell *cell, GPtrArray *warnings,
                           const char *summary);

/* Fails where the spreadsheet has turned what was typed into something else. */
gboolean ls_worksheet_check_text (const LsWorksheet *self, const LsCell *cell, GError **error);

/* The value of an LS_CELL_EXPONENT's text, such as 1.00E+03 or 1,00E+03. FALSE for other text. */
gboolean ls_worksheet_parse_exponent (const char *text, double *value);

/* Says that the tab was not read. */
void ls_worksheet_warn_skipped (const LsWorksheet *self, GPtrArray *warnings);
