#include "analysis/ls-panel-state.h"

LsPanelState
ls_panel_state_open (void)
{
  LsPanelState state;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    state.facts[sw] = LS_NO_FACT;
  return state;
}

gboolean
ls_panel_state_includes (const LsPanelState *self, const LsPanelState *part)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (part->facts[sw] != LS_NO_FACT && part->facts[sw] != self->facts[sw])
      return FALSE;
  return TRUE;
}
