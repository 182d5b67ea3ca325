#include "formats/export/ls-switch-reports.h"

#include "device/ls-compile.h"
#include "device/ls-emulator.h"
#include "model/ls-trigger.h"

/* The emulator knows the flags and the protocol, so it is asked, with pages that do nothing. */
void
ls_switch_reports_init (LsSwitchReports *self, LsProject *project)
{
  g_autoptr (LsProject) bare = ls_project_copy (project);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (LsEmulator) emulator = NULL;
  LsList *pages = ls_project_get_pages (bare);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);

      for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
        ls_page_set_action (page, ls_trigger_of_contact (contact), NULL);
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        ls_page_set_report (page, kind, NULL);
    }
  memory = ls_compile (bare);
  emulator = ls_emulator_new_running (memory);

  *self = (LsSwitchReports){ 0 };
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
      {
        if (!ls_controller_has_contact (ls_project_get_controller (project), sw, contact))
          continue;
        for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
          {
            ls_emulator_set_contact (emulator, sw, contact, kind == LS_REPORT_PRESS);
            self->bytes[sw][contact][kind] = ls_emulator_take_sent (emulator);
          }
      }
}

void
ls_switch_reports_clear (LsSwitchReports *self)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        g_clear_pointer (&self->bytes[sw][contact][kind], g_bytes_unref);
}
