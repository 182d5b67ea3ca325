/* The keys that the reader and the writer pick by an enum. */
#pragma once

#include "base/ls-types.h"

static const char *const ls_action_keys[LS_N_TRIGGERS] = { "press", "after", "press_top",
                                                           "press_bottom", "hold" };
static const char *const ls_page_report_keys[LS_N_REPORTS] = { "press_report", "release_report" };
static const char *const ls_switch_report_keys[LS_N_REPORTS] = { "press_reports",
                                                                 "release_reports" };
