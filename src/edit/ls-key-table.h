/* Every key of a project, as rows. Like an LsKey, it is a picture of the project as it was, and
 * borrows its pages.
 *
 * Each switch of each screen has a row, for its plain page, and then one for each other state that
 * no earlier row has. A state that would only repeat that first row is its twin: it has no row, and
 * is edited along with it. The pages that no screen leads to come last. */
#pragma once

#include "model/ls-project.h"

typedef struct
{
  LsScreen *screen; /* NULL for a page on no screen */
  guint sw;
  LsPage *page;
  gboolean is_state; /* a further row of its switch */
} LsKeyRow;

typedef struct _LsKeyTable LsKeyTable;

LsKeyTable *ls_key_table_new (LsProject *project);
void ls_key_table_free (LsKeyTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsKeyTable, ls_key_table_free)

/* The start screen's rows are first. */
guint ls_key_table_count (const LsKeyTable *self);
const LsKeyRow *ls_key_table_get (const LsKeyTable *self, guint index);

/* The plain page whose legend @page shares as another state; else @page itself. */
LsPage *ls_key_table_get_leader (const LsKeyTable *self, LsPage *page);
/* The states that share the legend of @page, which is not among them. Borrowed. */
GPtrArray *ls_key_table_get_followers (const LsKeyTable *self, LsPage *page);
/* @page and its twins. */
GPtrArray *ls_key_table_list_twins (const LsKeyTable *self, LsPage *page);

/* What the columns show. The text is never NULL. */
const char *ls_key_table_get_text (LsPage *page);
LsScreen *ls_key_table_get_target (LsPage *page);
/* Without a backlight, only text on a colour display has one. */
gboolean ls_key_table_has_color (LsProject *project, LsPage *page);

/* For a message: the place of @row, and the name of @page. */
char *ls_key_table_describe (const LsKeyRow *row, LsPage *page);
