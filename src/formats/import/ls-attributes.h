/* Pictures and a sheet of attributes, laid into a memory as NKK's tool would download them. */
#pragma once

#include "device/ls-entry.h"
#include "formats/import/ls-legends.h"
#include "formats/sheet/ls-book.h"
#include "formats/sheet/ls-hex-cell.h"

typedef struct
{
  const LsController *controller;
  guint n_switches;
  GPtrArray *legends; /* of LsLegend, in the order of NKK's tool */
  GPtrArray *warnings;

  LsMemory *memory;
  GHashTable *names;                /* as ls_decompile() takes them */
  LsAddress start[LS_MAX_SWITCHES]; /* where the sheet gives a start screen */
  gboolean dropped_targets;         /* some were for switches that the panel lacks */
} LsAttributes;

/* @start, where any of it is set, overrides the sheet's start screen. Errors do not name the
 * file. */
LsProject *ls_attributes_import (const LsBook *book, GPtrArray *legends,
                                 const LsController *controller, guint n_switches,
                                 const LsAddress start[LS_MAX_SWITCHES], GPtrArray *warnings,
                                 GError **error);

/* The forms' readers, and what they share. */
gboolean ls_attributes_read_commands (LsAttributes *self, GPtrArray *sheets, GError **error);
gboolean ls_attributes_read_table (LsAttributes *self, const LsWorksheet *sheet, GError **error);

void ls_attributes_put_legend (LsAttributes *self, LsAddress address, const LsLegend *legend);
/* An address from 1 to @max. */
gboolean ls_attributes_read_address (const LsHexReader *reader, const LsCell *cell, LsAddress max,
                                     LsAddress *address, GError **error);
/* Stores LS_ADDRESS_NONE for either spelling of "no change", and nothing beyond the panel. */
gboolean ls_attributes_read_target (LsAttributes *self, const LsHexReader *reader,
                                    const LsCell *cell, guint sw, LsAddress *targets,
                                    GError **error);
gboolean ls_attributes_read_start (LsAttributes *self, const LsHexReader *reader,
                                   const LsCellRow *row, GError **error);
/* Says that @cell, which reads @text, is past the last address. */
gboolean ls_attributes_fail_past_end (LsAttributes *self, const LsWorksheet *sheet,
                                      const LsCell *cell, const char *text, GError **error);
/* Whether there are addresses for so many pictures. */
gboolean ls_attributes_check_count (LsAttributes *self, guint count, GError **error);
/* Says that @cell's address has another meaning in an earlier row. */
gboolean ls_attributes_fail_repeated (const LsHexReader *reader, const LsCell *cell,
                                      guint earlier_row, GError **error);
