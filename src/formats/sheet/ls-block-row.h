/* The rows of an Engineering Kit's workbook: a command of two bytes, then its 16-byte block. */
#pragma once

#include "formats/sheet/ls-worksheet.h"

#define LS_BLOCK_ROW_HEAD 2
#define LS_BLOCK_ROW_SIZE 16

/* The cells that a block is cut into. */
typedef enum
{
  LS_BLOCK_FIELD_ADDRESS,
  LS_BLOCK_FIELD_END, /* in the set-up block, the start address of switch 2 */
  LS_BLOCK_FIELD_FACTOR_1,
  LS_BLOCK_FIELD_FACTOR_2,
  LS_BLOCK_FIELD_FIRST_TARGET,
  LS_BLOCK_FIELD_LAST_TARGET = LS_BLOCK_FIELD_FIRST_TARGET + 3,
  LS_BLOCK_FIELD_ON,
  LS_BLOCK_FIELD_OFF,
  LS_N_BLOCK_FIELDS,
} LsBlockField;

/* In bytes: 2 for an address, and else 1. */
guint ls_block_row_get_field_size (LsBlockField field);

typedef struct
{
  guint8 head[LS_BLOCK_ROW_HEAD];
  const LsCell *first; /* where the command begins */
  const char *tail;    /* what follows it in its last cell */
  LsCellRow rest;      /* the cells after that; there may be none */
} LsBlockRow;

/* Reads the command that begins at @cell of @row: as characters (*Q) or in hex (2A 51), in one
 * cell or in two. */
gboolean ls_block_row_read_command (const LsCellRow *row, const LsCell *cell, LsBlockRow *found);
/* Whether @row stores a block. Notes may stand before the command. */
gboolean ls_block_row_find (const LsCellRow *row, LsBlockRow *found);
/* The first such row of @sheet that is not the set-up block, or else that one. */
gboolean ls_block_row_find_first (const LsWorksheet *sheet, LsBlockRow *found);
