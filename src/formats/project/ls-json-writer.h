/* Writes JSON laid out for small diffs, which JSON-GLib's generator cannot: a line per row of
 * pixels, and short lists on one line. In an object every value has a @key; in a list, NULL. */
#pragma once

#include <json-glib/json-glib.h>

#include "base/ls-types.h"

typedef enum
{
  LS_JSON_BLOCK,
  LS_JSON_INLINE
} LsJsonFlow;

typedef struct _LsJsonWriter LsJsonWriter;

LsJsonWriter *ls_json_writer_new (void);
/* The text so far, with a line end. */
char *ls_json_writer_steal (LsJsonWriter *self);
void ls_json_writer_free (LsJsonWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsJsonWriter, ls_json_writer_free)

void ls_json_writer_open_object (LsJsonWriter *self, const char *key, LsJsonFlow flow);
void ls_json_writer_open_list (LsJsonWriter *self, const char *key, LsJsonFlow flow);
void ls_json_writer_close (LsJsonWriter *self);

/* NULL is written as null in a list, and left out of an object. */
void ls_json_writer_put_string (LsJsonWriter *self, const char *key, const char *value);
void ls_json_writer_put_int (LsJsonWriter *self, const char *key, gint64 value);
void ls_json_writer_put_boolean (LsJsonWriter *self, const char *key, gboolean value);
void ls_json_writer_put_color (LsJsonWriter *self, const char *key, LsColor value);
void ls_json_writer_put_bytes (LsJsonWriter *self, const char *key, GBytes *value);
void ls_json_writer_put_node (LsJsonWriter *self, const char *key, JsonNode *node);
/* Adds the members of the object in @extra (which may be NULL) to the open object, but for those
 * whose keys it has already. */
void ls_json_writer_put_extra (LsJsonWriter *self, const char *extra);
