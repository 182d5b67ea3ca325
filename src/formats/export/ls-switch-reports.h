/* What the host receives from each switch, whatever page it shows. */
#pragma once

#include "model/ls-project.h"

typedef struct
{
  GBytes
      *bytes[LS_MAX_SWITCHES][LS_N_CONTACTS][LS_N_REPORTS]; /* NULL for a contact that it lacks */
} LsSwitchReports;

void ls_switch_reports_init (LsSwitchReports *self, LsProject *project);
void ls_switch_reports_clear (LsSwitchReports *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsSwitchReports, ls_switch_reports_clear)
