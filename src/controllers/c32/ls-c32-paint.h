/* Values on an IS-C3201 or IS-C32G1, which take any picture straight to a switch. */
#pragma once

#include "protocol/ls-driver.h"

/* For the driver's `plan_paint`. */
void ls_c32_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                        LsImage *legend, LsImage *painted, GPtrArray *commands);
