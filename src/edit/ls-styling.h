/* Keeps pages in step with their styles. Each function is one undo step.
 *
 * A page may differ from its style: what is set on the page afterwards stays, until that part of
 * the style changes or the style is applied again. */
#pragma once

#include "model/ls-project.h"

/* A new style with the look of @page's key, which is not applied to anything. */
LsStyle *ls_styling_make (LsProject *project, LsPage *page, const char *name);
/* To @pages, the other states of their switches, and all of a stepper. With NULL they leave their
 * style and keep their look. */
void ls_styling_apply (LsProject *project, LsStyle *style, GPtrArray *pages);
/* Gives the style another look, and its pages the parts of it that changed. */
void ls_styling_change (LsProject *project, LsStyle *style, const LsLook *look);
/* Gives those of @pages that have @style the parts of it that differ from @before; with NULL, all
 * of it. */
void ls_styling_update (LsProject *project, LsStyle *style, const LsLook *before, GPtrArray *pages);
/* Whether @page has anything other than its style says. */
gboolean ls_styling_differs (LsProject *project, LsPage *page);
