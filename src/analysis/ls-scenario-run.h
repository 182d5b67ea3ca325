/* Plays a scenario on the emulator and compares the pages with those that it expects. */
#pragma once

#include "device/ls-memory.h"
#include "model/ls-project.h"

typedef struct
{
  gboolean passed;
  /* The rest is of the first failure. */
  guint step; /* counted from 0 */
  guint sw;
  char *expected; /* page names; NULL for none */
  char *shown;
  char *message;
} LsScenarioRun;

void ls_scenario_run_free (LsScenarioRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsScenarioRun, ls_scenario_run_free)

/* @memory is compiled from the scenario's project. Both are only read. */
LsScenarioRun *ls_scenario_run (LsScenario *scenario, LsMemory *memory);

/* Of LsStep: the first @n_steps, or all where there are fewer. */
GArray *ls_scenario_run_list_steps (LsScenario *scenario, guint n_steps);

/* One that expects, after each of @steps, the pages of @project that @memory then shows. */
LsScenario *ls_scenario_run_record (const char *name, GArray *steps, LsProject *project,
                                    LsMemory *memory);
