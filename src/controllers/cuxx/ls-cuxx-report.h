/* The two formats of an IS-CUXX01's reports. Both are read at all times, since the only way to ask
 * which is in use is to change it. */
#pragma once

#include "protocol/ls-driver.h"

guint ls_cuxx_report_measure (guint8 first);
gsize ls_cuxx_report_measure_whole (const LsReportContext *context, const guint8 *data,
                                    gsize length);
gsize ls_cuxx_report_describe (LsReportContext *context, const guint8 *data, gsize length,
                               LsMessage *message);
