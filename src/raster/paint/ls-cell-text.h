/* Sets a text with values for a controller that can only draw characters, in its own font. */
#pragma once

#include "model/ls-cells.h"
#include "model/ls-project.h"

/* Whether that is how @project's controller shows the values of @text. */
gboolean ls_cell_text_applies (const LsText *text, LsProject *project, const LsDisplay *display);

/* Fills in the results of @text, which are empty, as the controller will show its samples. */
void ls_cell_text_set (LsText *text, LsProject *project, const LsDisplay *display);
/* What @stored, a frame of a page with that text, becomes with @live. Its cells are attached. */
LsImage *ls_cell_text_draw (const LsText *text, const LsValues *live, LsProject *project,
                            const LsDisplay *display, LsImage *stored);
