/* A lopsided legend that shows at a glance whether a display is mirrored or upside down, and on a
 * colour display whether red and blue are swapped. */
#pragma once

#include "device/ls-memory.h"

/* A memory that holds it at @address, in each size of display. */
LsMemory *ls_test_picture_compile (const LsController *controller, LsAddress *address);
