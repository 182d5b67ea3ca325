/* The selected switches of a document's screen. The document itself knows them only by their pages,
 * which empty ones lack. Any other change of the selection drops the marks. */
#pragma once

#include "app/shell/ls-document.h"

/* Before any view listens to the document, so that none sees marks that are out of date. */
void ls_marks_start (LsDocument *document);

/* The marked switches, and those of the document's own selection. */
LsSwitchSet ls_marks_get_switches (LsDocument *document);
/* Marks them, of which there is at least one, and selects their pages. */
void ls_marks_select (LsDocument *document, LsSwitchSet switches);
