/* Values in JSON: a text's samples in the file, and what a host sends. */
#pragma once

#include "formats/project/ls-json-writer.h"
#include "formats/project/ls-json.h"
#include "model/ls-text.h"

/* A string as it is; a number or a truth value as JSON spells it. NULL for anything else. */
char *ls_values_json_dup_text (JsonNode *node);

/* The keys of a text that are about values. @text has its string and its bar. Keys of those names
 * that are a user's own are disowned, so call it before looking for unknown keys. */
void ls_values_json_read (const LsJson *json, LsText *text);
void ls_values_json_write (LsJsonWriter *writer, const LsText *text);
