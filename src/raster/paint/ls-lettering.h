/* Sets a page's text, icon and bar graph into pixels. Safe on any thread. */
#pragma once

#include "model/ls-project.h"

/* Fills in the mask, `overflows` and `missing`, for the visible part of the project's legends. */
void ls_lettering_set (LsText *text, LsProject *project);

/* Sets a copy of @text and gives it to @page. NULL or an empty text removes the page's. */
void ls_lettering_apply (LsProject *project, LsPage *page, const LsText *text);
