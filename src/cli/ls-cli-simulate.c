#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#include "base/ls-error.h"
#include "base/ls-hex.h"
#include "cli/ls-cli.h"
#include "device/ls-compile.h"
#include "device/ls-host.h"
#include "formats/project/ls-project-file.h"
#include "model/ls-template.h"
#include "raster/paint/ls-value-painter.h"

#define SET_PREFIX "set:"

typedef struct
{
  LsProject *project;
  LsMemory *memory;
  LsEmulator *emulator;
  LsValuePainter *painter;
} Panel;

/* What a switch with values says now; NULL for any other. */
static LsText *
read_text (const Panel *panel, guint sw)
{
  int page = ls_emulator_get_origin (panel->emulator, sw).page;

  if (page < 0 || !ls_value_painter_has_values (panel->painter, page))
    return NULL;
  return ls_template_resolve (
      ls_page_get_text (ls_list_get (ls_project_get_pages (panel->project), page)),
      ls_value_painter_get_values (panel->painter));
}

/* With @only_checks it sets nothing. */
static gboolean
set_value (LsValuePainter *painter, const char *step, gboolean only_checks, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (step + strlen (SET_PREFIX), "=", 2);
  g_autoptr (GError) refusal = NULL;

  if (g_strv_length (parts) < 2)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Set a value as in set:temp=21.5."));
  return (only_checks ? ls_value_painter_check : ls_value_painter_set) (painter, parts[0], parts[1],
                                                                        &refusal)
         || ls_error_set (error, LS_ERROR_USAGE, "%s", refusal->message);
}

static char *
dup_quoted (const char *text)
{
  g_autoptr (JsonNode) node = json_node_init_string (json_node_alloc (), text);

  return json_to_string (node, FALSE);
}

/* The members that only a project with values has. */
static char *
dup_value_members (const Panel *panel)
{
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (GString) bars = g_string_new (NULL);

  if (ls_values_count (ls_value_painter_get_samples (panel->painter)) == 0)
    return g_strdup ("");
  for (guint sw = 0; sw < ls_memory_get_switches (panel->memory); sw++)
    {
      g_autoptr (LsText) text = read_text (panel, sw);
      g_autofree char *string = text != NULL ? dup_quoted (text->string) : g_strdup ("null");
      g_autofree char *bar = text != NULL && text->bar != LS_TEXT_NO_BAR
                                 ? g_strdup_printf ("%d", text->bar)
                                 : g_strdup ("null");

      g_string_append_printf (texts, "%s%s", sw > 0 ? ", " : "", string);
      g_string_append_printf (bars, "%s%s", sw > 0 ? ", " : "", bar);
    }
  return g_strdup_printf (", \"texts\": [%s], \"bars\": [%s]", texts->str, bars->str);
}

static void
print_json (const Panel *panel, const char *step, const char *sent)
{
  LsMemory *memory = panel->memory;
  g_autofree char *quoted_step = dup_quoted (step);
  g_autofree char *values = dup_value_members (panel);
  g_autoptr (GString) pages = g_string_new (NULL);
  g_autoptr (GString) frames = g_string_new (NULL);
  g_autoptr (GString) addresses = g_string_new (NULL);

  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    {
      LsOrigin origin = ls_emulator_get_origin (panel->emulator, sw);
      g_autofree char *name = origin.page >= 0
                                  ? dup_quoted (ls_memory_get_placement (memory, origin.page)->name)
                                  : g_strdup ("null");

      g_string_append_printf (pages, "%s%s", sw > 0 ? ", " : "", name);
      g_string_append_printf (frames, "%s%u", sw > 0 ? ", " : "", origin.frame);
      g_string_append_printf (addresses, "%s%u", sw > 0 ? ", " : "",
                              ls_emulator_get_address (panel->emulator, sw));
    }
  /* What a host has to show is of no interest where there is none. */
  if (ls_memory_is_hosted (memory))
    g_string_append_printf (frames, "], \"addresses\": [%s", addresses->str);
  ls_cli_print ("{\"step\": %s, \"pages\": [%s], \"frames\": [%s], \"sent\": \"%s\"%s}",
                quoted_step, pages->str, frames->str, sent, values);
}

static void
print_text (const Panel *panel, const char *step, const char *sent)
{
  LsMemory *memory = panel->memory;
  g_autoptr (GString) line = g_string_new (NULL);

  g_string_printf (line, "%-10s", step);
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    {
      LsOrigin origin = ls_emulator_get_origin (panel->emulator, sw);
      g_autoptr (LsText) text = read_text (panel, sw);

      g_string_append_printf (line, " [%s",
                              origin.page >= 0 ? ls_memory_get_placement (memory, origin.page)->name
                                               : "");
      if (origin.frame > 0)
        g_string_append_printf (line, " +%u", origin.frame);
      if (text != NULL && ls_text_has_words (text))
        g_string_append_printf (line, " “%s”", g_strdelimit (text->string, "\n", ' '));
      if (text != NULL && text->bar != LS_TEXT_NO_BAR)
        g_string_append_printf (line, " %d%%", text->bar);
      g_string_append_c (line, ']');
    }
  ls_cli_print ("%s%s%s", line->str, *sent != '\0' ? "  → " : "", sent);
}

static void
print_state (const Panel *panel, const char *step, gboolean as_json)
{
  g_autoptr (GBytes) bytes = ls_emulator_take_sent (panel->emulator);
  g_autofree char *sent = ls_hex_format_bytes (bytes);

  (as_json ? print_json : print_text) (panel, step, sent);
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
  g_autofree LsStep *steps = g_new0 (LsStep, n_steps);
  g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);
  for (int i = 0; i < n_steps; i++)
    if (g_str_has_prefix (argv[2 + i], SET_PREFIX)
            ? !set_value (painter, argv[2 + i], TRUE, &error)
            : !ls_step_parse (argv[2 + i], ls_project_get_switches (project), &steps[i], &error)
                  || !ls_step_check_contact (steps[i], ls_project_get_controller (project), &error))
      return ls_cli_fail (error);

  /* What was left out would make the run differ from the file without saying so. */
  g_autoptr (LsMemory) memory = ls_compile (project);
  if (!ls_memory_check_sound (memory, &error))
    return ls_cli_fail (error);

  g_autoptr (LsEmulator) emulator = ls_host_new_emulator (memory);
  Panel panel = { project, memory, emulator, painter };

  print_state (&panel, "power-up", as_json);
  for (int i = 0; i < n_steps; i++)
    {
      gboolean sets = g_str_has_prefix (argv[2 + i], SET_PREFIX);
      g_autofree char *name = sets ? g_strdup (argv[2 + i]) : ls_step_to_string (steps[i]);

      if (sets)
        set_value (painter, name, FALSE, NULL);
      else
        ls_emulator_run_step (emulator, steps[i]);
      print_state (&panel, name, as_json);
    }
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_simulate = {
  "simulate",
  "FILE [--json] STEP...",
  N_ ("Show the panel after each step: tap:N, down:N, up:N, wait:MS or set:NAME=VALUE"),
  run,
};
