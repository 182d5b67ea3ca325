/* Running an IS-C3201 or IS-C32G1 from the host. */
#pragma once

#include "protocol/ls-running.h"

extern const LsRunning ls_c32_running;

void ls_c32_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                           LsSwitchSet changed, GPtrArray *commands);
