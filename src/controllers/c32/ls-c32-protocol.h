/* The commands and reports of the IS-C3201 and IS-C32G1, apart from when they are sent. */
#pragma once

#include "controllers/c32/ls-c32.h"
#include "protocol/ls-stream.h"

extern const LsSyntax ls_c32_syntax[];

/* For images, attributes and glyphs. */
LsCommand *ls_c32_protocol_new_write (LsRegion region, guint index, GBytes *chunk);
LsCommand *ls_c32_protocol_new_erase (LsC32Erase what, LsRegion region);
LsCommand *ls_c32_protocol_new_set (LsC32Subcommand what, guint sw, guint value, int n_digits);
/* Shows the start screen. */
void ls_c32_protocol_add_reload (GPtrArray *commands);
/* The code that each switch is lit with. */
GBytes *ls_c32_protocol_fetch_lights (LsSession *session, GError **error);
LsCommand *ls_c32_protocol_new_live_image (guint sw, GBytes *pixels);
LsCommand *ls_c32_protocol_new_brightness (guint level);

guint ls_c32_protocol_measure_report (guint8 first);
gsize ls_c32_protocol_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                       LsMessage *message);

void ls_c32_protocol_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                                   GPtrArray *commands);
void ls_c32_protocol_plan_request (const LsStatus *status, const LsRequest *request,
                                   GPtrArray *commands);
LsRisk ls_c32_protocol_judge_raw (const guint8 *data, gsize length);
