/* The last page of a test of the controller: its verdicts, the settings that follow, its report. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"
#include "transfer/probe/ls-probe-report.h"

#define LS_TYPE_PROBE_RESULTS (ls_probe_results_get_type ())
G_DECLARE_FINAL_TYPE (LsProbeResults, ls_probe_results, LS, PROBE_RESULTS, AdwBin)

/* Takes over @report. @saving says where that is; @error may be NULL. */
GtkWidget *ls_probe_results_new (LsDocument *document, LsProbeReport *report, const char *saving,
                                 const GError *error);
