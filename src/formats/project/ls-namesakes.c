#include "formats/project/ls-namesakes.h"

#include "formats/project/ls-project-keys.h"
#include "model/ls-page.h"

typedef enum
{
  KIND_LIST,
  KIND_FLAG,
  KIND_ACTION,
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
is_action (JsonNode *node)
{
  JsonObject *object = JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
  JsonNode *screen = object != NULL ? json_object_get_member (object, "screen") : NULL;
  JsonNode *switches = object != NULL ? json_object_get_member (object, "switches") : NULL;

  return (screen != NULL || switches != NULL)
         && (screen == NULL || json_node_get_value_type (screen) == G_TYPE_STRING)
         && (switches == NULL || JSON_NODE_HOLDS_OBJECT (switches));
}

static gboolean
is_of_kind (JsonNode *node, Kind kind)
{
  if (node == NULL || kind == KIND_NONE)
    return FALSE;
  if (kind == KIND_ACTION)
    return is_action (node);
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

/* Beside no action, only a time that the writer would put there is ours. */
static gboolean
has_our_hold_time (const LsJson *page)
{
  JsonNode *node = peek (page, "hold_ms");
  gint64 ms;

  if (node == NULL || json_node_get_value_type (node) != G_TYPE_INT64)
    return FALSE;
  ms = json_node_get_int (node);
  return peek (page, ls_action_keys[LS_TRIGGER_HOLD]) != NULL
         || (ms >= 1 && ms <= LS_PAGE_MAX_HOLD_MS && ms != LS_PAGE_DEFAULT_HOLD_MS);
}

static void
disown_triggers (const LsJson *root)
{
  LsJson pages = ls_json_member (root, "pages");

  for (guint i = 0; is_of_kind (pages.node, KIND_LIST) && i < ls_json_length (&pages); i++)
    {
      LsJson page = ls_json_item (&pages, i);

      disown_unless (&page, ls_action_keys[LS_TRIGGER_TOP], KIND_ACTION);
      disown_unless (&page, ls_action_keys[LS_TRIGGER_BOTTOM], KIND_ACTION);
      disown_unless (&page, ls_action_keys[LS_TRIGGER_HOLD], KIND_ACTION);
      if (!has_our_hold_time (&page))
        disown_unless (&page, "hold_ms", KIND_NONE);
    }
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
  disown_triggers (root);
  disown_in_each (root, "screens", "keep", KIND_LIST);
  disown_in_each (root, "screens", "resets", KIND_LIST);
}
