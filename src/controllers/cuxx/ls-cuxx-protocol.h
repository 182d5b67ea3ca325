/* The commands of the IS-CUXX01, apart from when they are sent. */
#pragma once

#include "controllers/cuxx/ls-cuxx.h"
#include "protocol/ls-stream.h"

extern const LsSyntax ls_cuxx_syntax[];

LsCommand *ls_cuxx_protocol_new_write (LsRegion region, guint address, GBytes *chunk);
LsCommand *ls_cuxx_protocol_new_erase (LsCuxxErase what);
/* Erases those legends and nothing else. */
void ls_cuxx_protocol_add_erase (LsAddress first, LsAddress last, GPtrArray *commands);
LsCommand *ls_cuxx_protocol_new_show (guint sw, LsAddress address);
LsCommand *ls_cuxx_protocol_new_brightness (guint level);
/* Fills a switch with a colour in BGR565. */
void ls_cuxx_protocol_add_fill (guint sw, guint16 color, GPtrArray *commands);

void ls_cuxx_protocol_plan_request (const LsStatus *status, const LsRequest *request,
                                    GPtrArray *commands);
LsRisk ls_cuxx_protocol_judge_raw (const guint8 *data, gsize length);
