#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#include "base/ls-hex.h"
#include "cli/ls-cli.h"
#include "device/ls-compile.h"
#include "device/ls-host.h"
#include "formats/project/ls-project-file.h"

static char *
dup_quoted (const char *text)
{
  g_autoptr (JsonNode) node = json_node_init_string (json_node_alloc (), text);

  return json_to_string (node, FALSE);
}

static void
print_json (LsMemory *memory, LsEmulator *emulator, const char *step, const char *sent)
{
  g_autoptr (GString) pages = g_string_new (NULL);
  g_autoptr (GString) frames = g_string_new (NULL);
  g_autoptr (GString) addresses = g_string_new (NULL);

  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    {
      LsOrigin origin = ls_emulator_get_origin (emulator, sw);
      g_autofree char *name = origin.page >= 0
                                  ? dup_quoted (ls_memory_get_placement (memory, origin.page)->name)
                                  : g_strdup ("null");

      g_string_append_printf (pages, "%s%s", sw > 0 ? ", " : "", name);
      g_string_append_printf (frames, "%s%u", sw > 0 ? ", " : "", origin.frame);
      g_string_append_printf (addresses, "%s%u", sw > 0 ? ", " : "",
                              ls_emulator_get_address (emulator, sw));
    }
  /* What a host has to show is of no interest where there is none. */
  if (ls_memory_is_hosted (memory))
    g_string_append_printf (frames, "], \"addresses\": [%s", addresses->str);
  ls_cli_print ("{\"step\": \"%s\", \"pages\": [%s], \"frames\": [%s], \"sent\": \"%s\"}", step,
                pages->str, frames->str, sent);
}

static void
print_text (LsMemory *memory, LsEmulator *emulator, const char *step, const char *sent)
{
  g_autoptr (GString) line = g_string_new (NULL);

  g_string_printf (line, "%-10s", step);
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    {
      LsOrigin origin = ls_emulator_get_origin (emulator, sw);

      g_string_append_printf (line, " [%s",
                              origin.page >= 0 ? ls_memory_get_placement (memory, origin.page)->name
                                               : "");
      if (origin.frame > 0)
        g_string_append_printf (line, " +%u", origin.frame);
      g_string_append_c (line, ']');
    }
  ls_cli_print ("%s%s%s", line->str, *sent != '\0' ? "  → " : "", sent);
}

static void
print_state (LsMemory *memory, LsEmulator *emulator, const char *step, gboolean as_json)
{
  g_autoptr (GBytes) bytes = ls_emulator_take_sent (emulator);
  g_autofree char *sent = ls_hex_format_bytes (bytes);

  (as_json ? print_json : print_text) (memory, emulator, step, sent);
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  gboolean as_json = FALSE;
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print a line of JSON for each step") },
    { NULL },
  };

  if (!ls_cli_parse (command, entries, &argc, &argv, 1, -1, &error))
    return ls_cli_fail (error);

  g_autoptr (LsProject) project = ls_project_file_load (argv[1], &error);
  if (project == NULL)
    return ls_cli_fail (error);

  int n_steps = argc - 2;
  g_autofree LsStep *steps = g_new (LsStep, n_steps);
  for (int i = 0; i < n_steps; i++)
    if (!ls_step_parse (argv[2 + i], ls_project_get_switches (project), &steps[i], &error)
        || !ls_step_check_contact (steps[i], ls_project_get_controller (project), &error))
      return ls_cli_fail (error);

  /* What was left out would make the run differ from the file without saying so. */
  g_autoptr (LsMemory) memory = ls_compile (project);
  if (!ls_memory_check_sound (memory, &error))
    return ls_cli_fail (error);

  g_autoptr (LsEmulator) emulator = ls_host_new_emulator (memory);
  print_state (memory, emulator, "power-up", as_json);
  for (int i = 0; i < n_steps; i++)
    {
      g_autofree char *name = ls_step_to_string (steps[i]);

      ls_emulator_run_step (emulator, steps[i]);
      print_state (memory, emulator, name, as_json);
    }
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_simulate = {
  "simulate",
  "FILE [--json] STEP...",
  N_ ("Show the panel after each step: tap:N, down:N, up:N or wait:MS"),
  run,
};
