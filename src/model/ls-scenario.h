/* A regression test kept in the project: steps, and the pages expected. Property: "steps". */
#pragma once

#include "model/ls-page.h"
#include "model/ls-step.h"

typedef struct
{
  LsStep step;
  LsPage *expected[LS_MAX_SWITCHES]; /* after the step; NULL accepts anything on that switch */
  char *extra;                       /* as in ls-object.h */
} LsScenarioStep;

#define LS_TYPE_SCENARIO (ls_scenario_get_type ())
G_DECLARE_FINAL_TYPE (LsScenario, ls_scenario, LS, SCENARIO, LsObject)

LsScenario *ls_scenario_new (const char *name);
const char *ls_scenario_get_name (LsScenario *self);

/* Valid until the next edit. */
const LsScenarioStep *ls_scenario_get_steps (LsScenario *self, guint *n_steps);
/* Copies them. */
void ls_scenario_set_steps (LsScenario *self, const LsScenarioStep *steps, guint n_steps);
