#include "formats/project/ls-namesakes.h"

typedef enum
{
  KIND_LIST,
  KIND_FLAG,
  KIND_NONE, /* no value is ours */
} Kind;

/* NULL where it is absent. It never fails, which is left to the readers. */
static JsonNode *
peek (const LsJson *json, const char *key)
{
  return json->node != NULL && JSON_NODE_HOLDS_OBJECT (json->node)
             ? json_object_get_member (json_node_get_object (json->node), key)
             : NULL;
}

static gboolean
is_of_kind (JsonNode *node, Kind kind)
{
  if (node == NULL || kind == KIND_NONE)
    return FALSE;
  return kind == KIND_LIST ? JSON_NODE_HOLDS_ARRAY (node)
                           : json_node_get_value_type (node) == G_TYPE_BOOLEAN;
}

static void
disown_unless (const LsJson *json, const char *key, Kind kind)
{
  if (ls_json_ok (json) && peek (json, key) != NULL && !is_of_kind (peek (json, key), kind))
    ls_json_disown (json, key);
}

static void
disown_in_each (const LsJson *root, const char *list_key, const char *key, Kind kind)
{
  LsJson list = ls_json_member (root, list_key);

  for (guint i = 0; is_of_kind (list.node, KIND_LIST) && i < ls_json_length (&list); i++)
    disown_unless (LS_JSON_ITEM (&list, i), key, kind);
}

void
ls_namesakes_disown (const LsJson *root)
{
  disown_unless (root, "hosted", KIND_FLAG);
  disown_unless (root, "plate", KIND_LIST);
  disown_unless (root, "styles", KIND_LIST);
  if (peek (root, "styles") == NULL)
    disown_in_each (root, "pages", "style", KIND_NONE);
  disown_in_each (root, "pages", "confirms", KIND_FLAG);
  disown_in_each (root, "screens", "keep", KIND_LIST);
  disown_in_each (root, "screens", "resets", KIND_LIST);
}
