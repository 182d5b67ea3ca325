/* What a panel shows, in the terms of ls-machine.h: a fact per switch. */
#pragma once

#include "base/ls-types.h"

#define LS_NO_FACT G_MAXUINT

/* A whole state, or a part of one with LS_NO_FACT on the switches that it leaves open. */
typedef struct
{
  guint facts[LS_MAX_SWITCHES];
} LsPanelState;

/* Every switch open. */
LsPanelState ls_panel_state_open (void);
/* Whether every fact of @part holds in @self. */
gboolean ls_panel_state_includes (const LsPanelState *self, const LsPanelState *part);
