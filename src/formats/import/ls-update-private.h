/* What reading a list for an update hands to the part that carries it out. */
#pragma once

#include "edit/ls-key-table.h"
#include "formats/import/ls-read-list.h"
#include "formats/sheet/ls-form.h"

/* What the list wants of one page. */
typedef struct
{
  LsPage *page;
  const LsKeyRow *row; /* its first in the key table, or its leader's */

  /* For each column, the cell that asks for a change, and the first that does not; or NULL. */
  const LsCell *asked[LS_N_COLUMNS], *kept[LS_N_COLUMNS];
  gboolean clears_text;

  char *text;
  LsStyle *style;
  LsColor color;
  LsScreen *target;
} LsWish;

/* A wish for each page that a row matches, in the order of the sheet. They borrow from @sheet and
 * @table. Errors do not name the file. */
GPtrArray *ls_update_read (LsProject *project, const LsKeyTable *table, const LsWorksheet *sheet,
                           GPtrArray *warnings, GCancellable *cancellable, GError **error);
