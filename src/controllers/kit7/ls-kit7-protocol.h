/* The commands and reports of the IS-Dev Kit-7 and 7D, apart from when they are sent. */
#pragma once

#include "controllers/kit7/ls-kit7.h"
#include "protocol/ls-stream.h"

/* The text commands draw into the OLED's own memory, which is wider than the picture. */
#define LS_KIT7_PICTURE_COLUMN 0x10

extern const LsSyntax ls_kit7_syntax[];

/* These take images, attributes and the set-up block. */
LsCommand *ls_kit7_protocol_new_write (LsRegion region, guint index, GBytes *chunk);
LsCommand *ls_kit7_protocol_new_read (const LsStatus *status, LsRegion region, guint index);
GBytes *ls_kit7_protocol_parse_chunk (const LsCommand *command, GBytes *reply);

LsCommand *ls_kit7_protocol_new_run (LsKit7Run what);

guint ls_kit7_protocol_measure_report (guint8 first);
gsize ls_kit7_protocol_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                        LsMessage *message);

void ls_kit7_protocol_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                                    GPtrArray *commands);
void ls_kit7_protocol_plan_request (const LsStatus *status, const LsRequest *request,
                                    GPtrArray *commands);
LsRisk ls_kit7_protocol_judge_raw (const guint8 *data, gsize length);
