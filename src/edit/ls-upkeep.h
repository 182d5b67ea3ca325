/* What follows from an edit, whoever makes it: states share their legend, a page's first text takes
 * its style, and keys that belong together match their fonts. It is done as the edit's history
 * group closes, so it is part of the same undo step. */
#pragma once

#include "model/ls-project.h"

/* For a project that a user edits. Without this, an edit changes only what it names. A second call
 * does nothing. */
void ls_upkeep_start (LsProject *project);
