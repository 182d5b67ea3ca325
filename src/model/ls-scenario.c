#include "model/ls-scenario.h"

#include "model/ls-object-private.h"

struct _LsScenario
{
  LsObject parent_instance;
};

enum
{
  PROP_STEPS = LS_OBJECT_FIRST_PROP,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

G_DEFINE_FINAL_TYPE (LsScenario, ls_scenario, LS_TYPE_OBJECT)

LsScenario *
ls_scenario_new (const char *name)
{
  LsScenario *self = g_object_new (LS_TYPE_SCENARIO, NULL);

  ls_object_set_name (LS_OBJECT (self), name);
  return self;
}

const char *
ls_scenario_get_name (LsScenario *self)
{
  return ls_object_get_name (LS_OBJECT (self));
}

const LsScenarioStep *
ls_scenario_get_steps (LsScenario *self, guint *n_steps)
{
  GArray *steps = g_value_get_boxed (ls_object_peek (self, props[PROP_STEPS]));

  *n_steps = steps != NULL ? steps->len : 0;
  return steps != NULL ? (const LsScenarioStep *) steps->data : NULL;
}

static void
clear_step (gpointer data)
{
  LsScenarioStep *step = data;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    g_clear_object (&step->expected[sw]);
  g_free (step->extra);
}

void
ls_scenario_set_steps (LsScenario *self, const LsScenarioStep *steps, guint n_steps)
{
  g_autoptr (GArray) copies = g_array_sized_new (FALSE, FALSE, sizeof (LsScenarioStep), n_steps);

  g_array_set_clear_func (copies, clear_step);
  for (guint i = 0; i < n_steps; i++)
    {
      LsScenarioStep copy = { .step = steps[i].step, .extra = g_strdup (steps[i].extra) };

      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        g_set_object (&copy.expected[sw], steps[i].expected[sw]);
      g_array_append_val (copies, copy);
    }
  ls_object_store_pointer (self, props[PROP_STEPS], copies);
}

static void
ls_scenario_class_init (LsScenarioClass *klass)
{
  props[PROP_STEPS] = g_param_spec_boxed ("steps", NULL, NULL, G_TYPE_ARRAY, LS_READ_ONLY);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_scenario_init (LsScenario *self)
{
}
