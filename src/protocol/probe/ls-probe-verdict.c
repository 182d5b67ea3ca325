#include "protocol/probe/ls-probe-verdict.h"

#include <glib/gi18n.h>

static const struct
{
  const char *word, *reason;
} kinds[] = {
  [LS_VERDICT_SETTLED] = { "settled" },
  [LS_VERDICT_UNEXPECTED] = { "unexpected", N_ ("What it did fits no reading of the manual") },
  [LS_VERDICT_SKIPPED] = { "skipped", N_ ("The question was skipped") },
  [LS_VERDICT_DECLINED] = { "declined", N_ ("It takes writing to the controller") },
  [LS_VERDICT_STOPPED] = { "stopped", N_ ("The test ended before it") },
  [LS_VERDICT_UNTESTABLE] = { "untestable", N_ ("This test cannot tell") },
};

GArray *
ls_probe_verdict_list_new (const LsController *controller)
{
  g_autoptr (LsEmulator) emulator = ls_emulator_new (controller);
  GArray *verdicts = g_array_new (FALSE, FALSE, sizeof (LsProbeVerdict));

  for (const LsEmulatorOption *option = ls_emulator_list_options (emulator); option->name != NULL;
       option++)
    if (!option->is_fault)
      g_array_append_vals (verdicts, &(LsProbeVerdict){ option, LS_VERDICT_UNTESTABLE }, 1);
  return verdicts;
}

LsProbeVerdict *
ls_probe_verdict_find (GArray *verdicts, const char *variant)
{
  for (guint i = 0; i < verdicts->len; i++)
    if (g_str_equal (g_array_index (verdicts, LsProbeVerdict, i).variant->name, variant))
      return &g_array_index (verdicts, LsProbeVerdict, i);
  return NULL;
}

const char *
ls_probe_verdict_get_word (LsProbeVerdictKind kind)
{
  return kinds[kind].word;
}

char *
ls_probe_verdict_describe (const LsProbeVerdict *self)
{
  if (self->kind != LS_VERDICT_SETTLED)
    return g_strdup (_ (kinds[self->kind].reason));
  if (self->variant->maximum == 1)
    return g_strdup (self->value ? _ ("Yes") : _ ("No"));
  return g_strdup_printf ("%d", self->value);
}
