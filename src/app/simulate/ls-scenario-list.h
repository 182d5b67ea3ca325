/* The project's scenarios with their results, which it keeps current while it is on show. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_SCENARIO_LIST (ls_scenario_list_get_type ())
G_DECLARE_FINAL_TYPE (LsScenarioList, ls_scenario_list, LS, SCENARIO_LIST, AdwBin)

/* Once. */
void ls_scenario_list_set_document (LsScenarioList *self, LsDocument *document);
/* Runs them all again, and says how it went. */
void ls_scenario_list_run_all (LsScenarioList *self);
