/* What `check` and `test` share: both read FILE [--json], and print a list. */
#pragma once

#include <json-glib/json-glib.h>

#include "cli/ls-cli.h"

/* Leaves the file's name in argv[1]. */
LsProject *ls_cli_report_open (const LsCliCommand *command, int *argc, char ***argv,
                               gboolean *as_json, GError **error);

/* NULL is null. */
void ls_cli_report_set_string (JsonObject *object, const char *key, const char *value);
void ls_cli_report_print (JsonArray *list);
