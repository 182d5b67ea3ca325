/* The IS-C1603's frames and reports, apart from when they are sent. */
#pragma once

#include "controllers/c1603/ls-c1603.h"
#include "controllers/drivers/ls-exchange.h"

extern const LsSyntax ls_c1603_syntax[];

/* For any region but LS_REGION_SETUP. */
LsFrame *ls_c1603_new_write (LsRegion region, guint index, GBytes *cell);
LsFrame *ls_c1603_new_read (const LsStatus *status, LsRegion region, guint index);
LsFrame *ls_c1603_new_setting (LsC1603Store setting, guint8 value);
/* NULL for a rate that it does not have. */
LsFrame *ls_c1603_new_baud (guint baud);
/* The rate that @memory sets, or 0. */
guint ls_c1603_get_baud (LsMemory *memory);

guint ls_c1603_measure_report (guint8 first);
gsize ls_c1603_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                LsMessage *message);

void ls_c1603_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                            GPtrArray *frames);
void ls_c1603_plan_request (const LsStatus *status, const LsRequest *request, GPtrArray *frames);
LsRisk ls_c1603_judge_raw (const guint8 *data, gsize length);

/* In ls-c1603-driver-find.c. */
LsPresence ls_c1603_identify (LsSession *session, LsStatus *status, LsMemory *memory,
                              gboolean thorough);
