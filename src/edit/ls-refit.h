#pragma once

#include "model/ls-project.h"

/* Gives a page, drawn for @from, the legend and the backlight that come nearest on @display, which
 * is one of its project's. Ink stays ink and paper stays paper: a backlight's colour becomes the
 * ink of a colour legend, and the other way round. */
void ls_refit_page (LsProject *project, LsPage *page, const LsController *from,
                    const LsDisplay *display, GPtrArray *losses);
