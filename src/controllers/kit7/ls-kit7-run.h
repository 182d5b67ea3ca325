/* Running an IS-Dev Kit-7 or 7D from the host. */
#pragma once

#include "protocol/ls-running.h"

extern const LsRunning ls_kit7_running;

void ls_kit7_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                            LsSwitchSet changed, GPtrArray *commands);
