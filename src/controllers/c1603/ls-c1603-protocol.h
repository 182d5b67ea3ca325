/* The IS-C1603's commands and reports, apart from when they are sent. */
#pragma once

#include "controllers/c1603/ls-c1603.h"
#include "protocol/ls-stream.h"

extern const LsSyntax ls_c1603_syntax[];

/* Gives @command a byte for each switch, which some boards want 16 of whatever their count. */
LsCommand *ls_c1603_protocol_set_block (LsCommand *command, GBytes *block);
/* For any region but LS_REGION_SETUP. */
LsCommand *ls_c1603_protocol_new_write (LsRegion region, guint index, GBytes *chunk);
LsCommand *ls_c1603_protocol_new_read (const LsStatus *status, LsRegion region, guint index);
LsCommand *ls_c1603_protocol_new_setting (LsC1603Store setting, guint8 value);
/* NULL for a rate that it does not have. */
LsCommand *ls_c1603_protocol_new_baud (guint baud);
/* The rate that @memory sets, or 0. */
guint ls_c1603_protocol_get_baud (LsMemory *memory);

guint ls_c1603_protocol_measure_report (guint8 first);
gsize ls_c1603_protocol_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                         LsMessage *message);

void ls_c1603_protocol_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                                     GPtrArray *commands);
void ls_c1603_protocol_plan_request (const LsStatus *status, const LsRequest *request,
                                     GPtrArray *commands);
LsRisk ls_c1603_protocol_judge_raw (const guint8 *data, gsize length);
