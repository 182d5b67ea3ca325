/* Edits of many rows of the key table at once. Each is one undo step. @table is the project's as it
 * was before the step, and @pages are those of some of its rows. */
#pragma once

#include "edit/ls-key-table.h"

/* One page's text, as typing it does: a name that the user never chose follows. */
void ls_bulk_retype (LsProject *project, LsPage *page, const char *string);
/* As if @typed were typed on each key. Where there are several keys and it is a series, they get a
 * text each; the result is then that of ls_series_dup_mismatch(), and else NULL. */
char *ls_bulk_type (LsProject *project, const LsKeyTable *table, GPtrArray *pages,
                    const char *typed);
void ls_bulk_set_color (LsProject *project, const LsKeyTable *table, GPtrArray *pages,
                        LsColor color);
/* What a press puts on single switches stays. @screen may be NULL. */
void ls_bulk_set_target (LsProject *project, const LsKeyTable *table, GPtrArray *pages,
                         LsScreen *screen);

typedef enum
{
  LS_SEARCH_MATCH_CASE = 1 << 0,
  LS_SEARCH_WHOLE_WORDS = 1 << 1,
} LsSearchFlags;

/* Finds @words as they stand. NULL where there are none. */
GRegex *ls_bulk_compile_search (const char *words, LsSearchFlags flags);
/* Changes texts alone, and no name. Returns the number of keys that it changed. */
guint ls_bulk_replace (LsProject *project, const LsKeyTable *table, GPtrArray *pages,
                       const GRegex *search, const char *replacement);

/* For a step that says what every page is to be. The first changes one page's text and nothing that
 * would follow from it. The second ends the step's outermost group: fonts are matched again, but no
 * state follows another. */
void ls_bulk_set_text (LsProject *project, LsPage *page, const char *string);
void ls_bulk_end_exactly (LsProject *project);

/* A text on one line, with \n for each line end, and back. */
char *ls_bulk_fold_lines (const char *text);
char *ls_bulk_unfold_lines (const char *line);
