#include "support/menu-fixture.h"

#include "device/ls-compile.h"
#include "device/ls-emulator.h"

LsProject *
menu_new (void)
{
  LsProject *project = ls_test_project (
      "{'format': 1, 'controller': 'is-c1603', 'switches': 2, 'start': 'Main', 'screens': ["
      "{'name': 'Main', 'pages': ['Audio', 'Mute off']},"
      "{'name': 'Audio menu', 'pages': ['Back', null]}], 'pages': ["
      "{'name': 'Audio', 'press': {'screen': 'Audio menu'}},"
      "{'name': 'Back', 'press': {'screen': 'Main'}},"
      "{'name': 'Mute off', 'press': {'switches': {'2': 'Mute on'}}},"
      "{'name': 'Mute on', 'press': {'switches': {'2': 'Mute off'}}}],"
      "'scenarios': [{'name': 'Mutes', 'steps': [{'step': 'tap:2', 'pages': [null, 'Mute "
      "on']}]}]}");

  ls_history_set_recording (ls_project_get_history (project), TRUE);
  return project;
}

LsPage *
find_page (LsProject *project, const char *name)
{
  return ls_list_find (ls_project_get_pages (project), name);
}
LsScreen *
find_screen (LsProject *project, const char *name)
{
  return ls_list_find (ls_project_get_screens (project), name);
}

char *
dup_file_text (LsProject *project)
{
  g_autoptr (GBytes) bytes = ls_project_file_serialize (project);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

void
assert_taps_show (LsProject *project, const char *switches, const char *expected)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  g_autoptr (GString) shown = g_string_new (NULL);

  g_assert_cmpuint (ls_findings_count (ls_memory_get_findings (memory), LS_SEVERITY_ERROR), ==, 0);
  for (const char *at = switches; *at != '\0'; at++)
    ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, *at - '1' });
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      const char *name = ls_memory_get_page_name (memory, ls_emulator_get_address (emulator, sw));

      g_string_append_printf (shown, "%s%s", sw > 0 ? "|" : "", name != NULL ? name : "");
    }
  g_assert_cmpstr (shown->str, ==, expected);
}
