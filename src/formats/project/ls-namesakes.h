/* The first release keeps any key that it does not know, so a file of its making may have a user's
 * own note under a name that has a meaning here. */
#pragma once

#include "formats/project/ls-json.h"

/* Has such notes count as unknown keys. */
void ls_namesakes_disown (const LsJson *root);
