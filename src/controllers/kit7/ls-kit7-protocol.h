/* The frames and reports of the IS-Dev Kit-7 and 7D, apart from when they are sent. */
#pragma once

#include "controllers/drivers/ls-exchange.h"
#include "controllers/kit7/ls-kit7.h"

extern const LsSyntax ls_kit7_syntax[];

/* These take images, attributes and the set-up block. */
LsFrame *ls_kit7_new_write (LsRegion region, guint index, GBytes *cell);
LsFrame *ls_kit7_new_read (const LsStatus *status, LsRegion region, guint index);
GBytes *ls_kit7_parse_cell (const LsFrame *frame, GBytes *reply);

LsFrame *ls_kit7_new_run (LsKit7Run what);

guint ls_kit7_measure_report (guint8 first);
gsize ls_kit7_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                               LsMessage *message);

void ls_kit7_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                           GPtrArray *frames);
void ls_kit7_plan_request (const LsStatus *status, const LsRequest *request, GPtrArray *frames);
LsRisk ls_kit7_judge_raw (const guint8 *data, gsize length);

static inline LsAddress
ls_kit7_address_at (const guint8 *data)
{
  return data[0] << 8 | data[1];
}
