#include "cli/ls-cli-report.h"

#include <glib/gi18n.h>

#include "formats/project/ls-project-file.h"

LsProject *
ls_cli_report_open (const LsCliCommand *command, int *argc, char ***argv, gboolean *as_json,
                    GError **error)
{
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, as_json, N_ ("Print the results as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!ls_cli_parse (command, entries, argc, argv, 1, 1, error))
    return NULL;
  return ls_project_file_load ((*argv)[1], error);
}

void
ls_cli_report_set_string (JsonObject *object, const char *key, const char *value)
{
  if (value != NULL)
    json_object_set_string_member (object, key, value);
  else
    json_object_set_null_member (object, key);
}

void
ls_cli_report_print (JsonArray *list)
{
  g_autoptr (JsonNode) root = json_node_init_array (json_node_alloc (), list);
  g_autofree char *text = json_to_string (root, json_array_get_length (list) > 0);

  ls_cli_print ("%s", text);
}
