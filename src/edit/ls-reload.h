/* Brings a project in line with a newer version of its file. */
#pragma once

#include "model/ls-project.h"

/* One undo step. Whatever keeps its name stays the same object, and so stays selected. @newer is
 * of no use afterwards. */
void ls_reload (LsProject *project, LsProject *newer);
