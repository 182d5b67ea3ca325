/* An Engineering Kit's workbook and pictures, laid into a memory as the Communicator sends them. */
#pragma once

#include "formats/import/ls-attributes.h"

gboolean ls_read_blocks (LsAttributes *into, const LsWorksheet *sheet, GError **error);
/* Whether the rows of @sheet have the type that @controller takes. */
gboolean ls_read_blocks_suit (const LsWorksheet *sheet, const LsController *controller);
/* Says so where @project, which was made of @into, does not hold all of its set-up block. */
void ls_read_blocks_warn_of_setup (LsAttributes *into, LsProject *project);
