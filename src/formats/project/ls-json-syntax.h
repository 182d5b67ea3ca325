#pragma once

#include <json-glib/json-glib.h>

/* Parses strict JSON nested at most @max_depth deep. Errors name the line and the column. */
JsonNode *ls_json_syntax_parse (const char *text, guint max_depth, GError **error);
