/* Typed access to parsed JSON. The first error sticks and names its key; after it every getter
 * gives its fallback, so a reader checks once, at the end. */
#pragma once

#include <json-glib/json-glib.h>

#include "base/ls-types.h"

/* A value and the way to it. It borrows its parent. `node` is NULL for an absent key or a null. */
typedef struct _LsJson LsJson;
struct _LsJson
{
  JsonNode *node;
  const LsJson *parent;
  const char *key; /* NULL for an item of a list */
  guint index;
  GError **error; /* never NULL */
};

static inline gboolean
ls_json_ok (const LsJson *self)
{
  return *self->error == NULL;
}
static inline gboolean
ls_json_is_set (const LsJson *self)
{
  return self->node != NULL && ls_json_ok (self);
}

void ls_json_fail (const LsJson *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

LsJson ls_json_member (const LsJson *self, const char *key);
/* The same, and an error if it is absent. */
LsJson ls_json_required (const LsJson *self, const char *key);
LsJson ls_json_item (const LsJson *self, guint index);
/* The same two as pointers that last to the end of the block, for passing straight on. */
#define LS_JSON_KEY(self, key) ((const LsJson[]){ ls_json_member ((self), (key)) })
#define LS_JSON_ITEM(self, index) ((const LsJson[]){ ls_json_item ((self), (index)) })
guint ls_json_length (const LsJson *self);
/* An object's keys in the file's order. The list borrows them. */
GList *ls_json_keys (const LsJson *self);

gboolean ls_json_holds_string (const LsJson *self);
const char *ls_json_string (const LsJson *self, const char *fallback);
int ls_json_int (const LsJson *self, int minimum, int maximum, int fallback);
gboolean ls_json_boolean (const LsJson *self, gboolean fallback);
LsColor ls_json_color (const LsJson *self, LsColor fallback);
GBytes *ls_json_bytes (const LsJson *self);
/* The index of the string among the NULL-terminated @words; 0 if it is absent. */
guint ls_json_word (const LsJson *self, const char *const *words);

/* The members that are not among the NULL-terminated @known, as JSON; NULL if there are none. */
char *ls_json_dup_unknown (const LsJson *self, const char *const *known);

/* Has a member that is there count as unknown, whatever its key. */
void ls_json_disown (const LsJson *self, const char *key);
