/* Gives a legend the shape of another of its project's switches. */
#pragma once

#include "model/ls-project.h"

/* Text is set again. A drawing keeps its pixels where they fit a switch that is only turned, and is
 * scaled otherwise, but comes back whole on going back. @page need not be in @project. @losses gets
 * findings. */
void ls_reshape_page (LsProject *project, LsPage *page, const LsDisplay *display,
                      GPtrArray *losses);
/* The first frame of @page as switch @sw shows it, upright. NULL for a NULL page. */
LsImage *ls_reshape_dup_frame (LsProject *project, LsPage *page, guint sw);
/* Whether @page has nothing but text, in a font that is at hand. */
gboolean ls_reshape_is_lossless (LsProject *project, LsPage *page);
