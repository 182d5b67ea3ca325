/* Running an IS-C1603 from the host. */
#pragma once

#include "protocol/ls-running.h"

extern const LsRunning ls_c1603_running;

void ls_c1603_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                             LsSwitchSet changed, GPtrArray *commands);
