#include "support/menu-fixture.h"

#include "device/ls-compile.h"
#include "device/ls-emulator.h"
#include "device/ls-host.h"
#include "edit/ls-edit.h"
#include "edit/ls-upkeep.h"
#include "raster/paint/ls-lettering.h"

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
  g_autoptr (LsEmulator) emulator = ls_host_new_emulator (memory);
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

LsProject *
edited_new (const char *controller, guint n_switches)
{
  LsProject *project = ls_project_new (ls_controllers_find (controller, NULL), n_switches);

  ls_history_set_recording (ls_project_get_history (project), TRUE);
  ls_upkeep_start (project);
  return project;
}

void
retype (LsProject *project, LsPage *page, const char *string)
{
  g_autoptr (LsText) old =
      ls_page_get_text (page) != NULL ? ls_text_copy (ls_page_get_text (page)) : NULL;
  g_autoptr (LsText) text =
      old != NULL ? ls_text_copy (old) : ls_lettering_new_text (project, page, "");

  g_free (text->string);
  text->string = g_strdup (string);
  ls_history_begin (ls_project_get_history (project), "Type");
  ls_lettering_apply (project, page, text);
  ls_edit_follow_text (project, page, old);
  ls_history_end (ls_project_get_history (project));
}

LsPage *
type_on (LsProject *project, guint sw, const char *string)
{
  LsPage *page = ls_edit_add_page (project, ls_project_get_start (project), sw);

  retype (project, page, string);
  return page;
}

LsProject *
reopen_edited (LsProject *project, const char *old, const char *new)
{
  g_autofree char *saved = dup_file_text (project);
  g_autoptr (GString) text = g_string_new (saved);
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) error = NULL;
  LsProject *reopened;

  g_assert_cmpuint (g_string_replace (text, old, new, 1), ==, 1);
  bytes = g_bytes_new (text->str, text->len);
  reopened = ls_project_file_parse (bytes, &error);
  g_assert_no_error (error);
  ls_upkeep_start (reopened);
  return reopened;
}
