/* Putting pictures on an IS-CUXX01's switches, with nothing written to its flash. */
#pragma once

#include "protocol/ls-driver.h"

/* For the driver's `plan_show`, `plan_paint` and `plan_preview`. */
void ls_cuxx_paint_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                              LsSwitchSet changed, GPtrArray *commands);
void ls_cuxx_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                         LsImage *legend, LsImage *painted, GPtrArray *commands);
void ls_cuxx_paint_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                                 GPtrArray *commands);

/* Shows the start screen of @memory. */
void ls_cuxx_paint_plan_start (LsMemory *memory, GPtrArray *commands);
/* A part of @chunk, which is a legend as @memory stores one. */
LsCommand *ls_cuxx_paint_new_live (LsMemory *memory, guint sw, GBytes *chunk, LsRect rect);
