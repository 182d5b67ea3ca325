/* What a host does with a kit that is running: the console's verbs, and showing pages. */
#pragma once

#include "controllers/engkit/ls-engkit-protocol.h"

/* These are members of LsDriver. */
void ls_engkit_request_plan (const LsStatus *status, const LsRequest *request, GPtrArray *commands);
const char *ls_engkit_request_explain (const LsStatus *status, const LsRequest *request);
LsRisk ls_engkit_request_judge_raw (const guint8 *data, gsize length);
void ls_engkit_request_plan_show (const LsStatus *status, LsMemory *memory,
                                  const LsAddress *addresses, LsSwitchSet changed,
                                  GPtrArray *commands);
void ls_engkit_request_plan_paint (const LsStatus *status, LsMemory *memory, guint sw,
                                   LsAddress address, LsImage *legend, LsImage *painted,
                                   GPtrArray *commands);
