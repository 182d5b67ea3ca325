/* Values on an IS-Dev Kit-7 or 7D, which can draw characters over what a switch shows. */
#pragma once

#include "protocol/ls-driver.h"

/* For the driver's `plan_paint`. */
void ls_kit7_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                         LsImage *legend, LsImage *painted, GPtrArray *commands);
