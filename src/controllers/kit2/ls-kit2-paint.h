/* Values on an IS-Dev Kit-2, which can replace a legend in its RAM with rows of characters. */
#pragma once

#include "protocol/ls-driver.h"

/* For the driver's `plan_paint`. */
void ls_kit2_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                         LsImage *legend, LsImage *painted, GPtrArray *commands);
