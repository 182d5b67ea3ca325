/* Running an IS-Dev Kit-2 from the host. */
#pragma once

#include "protocol/ls-running.h"

extern const LsRunning ls_kit2_running;

void ls_kit2_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                            LsSwitchSet changed, GPtrArray *commands);
