#include "analysis/ls-scenario-run.h"

#include <glib/gi18n.h>

#include "analysis/ls-machine.h"
#include "device/ls-host.h"

void
ls_scenario_run_free (LsScenarioRun *self)
{
  g_free (self->expected);
  g_free (self->shown);
  g_free (self->message);
  g_free (self);
}

/* Fills in @result and returns TRUE where the switch does not show what the step expects. */
static gboolean
differs (const LsScenarioStep *step, guint sw, LsEmulator *emulator, LsMemory *memory,
         LsScenarioRun *result)
{
  const char *expected = step->expected[sw] != NULL ? ls_page_get_name (step->expected[sw]) : NULL;
  gboolean is_pressed = step->step.kind != LS_STEP_WAIT && step->step.sw == sw;
  gboolean exists = sw < ls_memory_get_switches (memory);
  const char *shown = exists ? ls_machine_read_page_name (emulator, memory, sw) : NULL;
  g_autofree char *name = NULL;

  if ((expected == NULL || g_strcmp0 (expected, shown) == 0) && (exists || !is_pressed))
    return FALSE;

  name = ls_step_to_string (step->step);
  result->sw = sw;
  result->expected = g_strdup (expected);
  result->shown = g_strdup (shown);
  if (!exists)
    result->message = g_strdup_printf (_ ("Step %u (%s) needs switch %u, which the panel lacks."),
                                       result->step + 1, name, sw + 1);
  else if (shown == NULL)
    result->message =
        g_strdup_printf (_ ("After step %u (%s), switch %u is blank instead of showing “%s”."),
                         result->step + 1, name, sw + 1, expected);
  else
    result->message =
        g_strdup_printf (_ ("After step %u (%s), switch %u shows “%s” instead of “%s”."),
                         result->step + 1, name, sw + 1, shown, expected);
  return TRUE;
}

/* The same where the switch lacks the step's contact. */
static gboolean
is_refused (LsStep step, LsMemory *memory, LsScenarioRun *result)
{
  g_autoptr (GError) error = NULL;

  if (ls_step_check_contact (step, ls_memory_get_controller (memory), &error))
    return FALSE;
  result->sw = step.sw;
  result->message = g_strdup (error->message);
  return TRUE;
}

LsScenarioRun *
ls_scenario_run (LsScenario *scenario, LsMemory *memory)
{
  g_autoptr (LsEmulator) emulator = ls_host_new_emulator (memory);
  LsScenarioRun *result = g_new0 (LsScenarioRun, 1);
  guint n_steps;
  const LsScenarioStep *steps = ls_scenario_get_steps (scenario, &n_steps);

  for (; result->step < n_steps; result->step++)
    {
      const LsScenarioStep *step = &steps[result->step];

      if (is_refused (step->step, memory, result))
        return result;
      if (step->step.kind == LS_STEP_WAIT || step->step.sw < ls_memory_get_switches (memory))
        ls_emulator_run_step (emulator, step->step);
      g_bytes_unref (ls_emulator_take_sent (emulator));
      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        if (differs (step, sw, emulator, memory, result))
          return result;
    }
  result->passed = TRUE;
  return result;
}

GArray *
ls_scenario_run_list_steps (LsScenario *scenario, guint n_steps)
{
  GArray *list = ls_steps_new ();
  guint length;
  const LsScenarioStep *steps = ls_scenario_get_steps (scenario, &length);

  for (guint i = 0; i < MIN (length, n_steps); i++)
    g_array_append_val (list, steps[i].step);
  return list;
}

LsScenario *
ls_scenario_run_record (const char *name, GArray *steps, LsProject *project, LsMemory *memory)
{
  g_autoptr (LsEmulator) emulator = ls_host_new_emulator (memory);
  g_autofree LsScenarioStep *recorded = g_new0 (LsScenarioStep, steps->len);
  LsScenario *scenario = ls_scenario_new (name);

  for (guint i = 0; i < steps->len; i++)
    {
      recorded[i].step = g_array_index (steps, LsStep, i);
      ls_emulator_run_step (emulator, recorded[i].step);
      for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
        recorded[i].expected[sw] = ls_list_find (ls_project_get_pages (project),
                                                 ls_machine_read_page_name (emulator, memory, sw));
    }
  ls_scenario_set_steps (scenario, recorded, steps->len);
  return scenario;
}
