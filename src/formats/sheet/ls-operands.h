/* Tells the operands in a row of NKK's workbook from the notes that people type beside them. */
#pragma once

#include "formats/sheet/ls-form.h"

/* The most that an attribute row has. */
#define LS_OPERANDS_MAX_TARGETS 32

typedef struct _LsOperands LsOperands;

/* Looks through @sheet for its columns of notes. It borrows @sheet and @warnings. */
LsOperands *ls_operands_new (const LsWorksheet *sheet, guint n_switches, GPtrArray *warnings);
void ls_operands_free (LsOperands *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsOperands, ls_operands_free)

/* The cells of @row from @first_column up to a comment or a note, which is named in a warning.
 * Fails where there are none, or where they have a gap. */
gboolean ls_operands_get (LsOperands *self, LsRowKind command, const LsCellRow *row,
                          guint first_column, LsCellRow *operands, GError **error);

/* Names the cells from @start up to @end, or up to a comment, as notes that are left out. */
void ls_operands_pass_over (LsOperands *self, const LsCell *start, const LsCell *end);
