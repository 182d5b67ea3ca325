#include "formats/project/ls-json.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/ls-color.h"
#include "base/ls-error.h"
#include "base/ls-hex.h"
#include "formats/project/ls-json-writer.h"

/* Goes before a key that no getter is to find. It is no UTF-8, so no file has it. */
#define DISOWNED "\xff"

static gboolean
holds (JsonNode *node, GType type)
{
  return node != NULL && JSON_NODE_HOLDS_VALUE (node) && json_node_get_value_type (node) == type;
}

/* pages[3] (“Mute on”).press.screen */
static void
append_path (const LsJson *self, GString *path)
{
  JsonNode *name;

  if (self->parent == NULL)
    return;
  append_path (self->parent, path);
  if (self->key != NULL)
    {
      g_string_append_printf (path, "%s%s", path->len > 0 ? "." : "", self->key);
      return;
    }
  g_string_append_printf (path, "[%u]", self->index);
  name = self->node != NULL && JSON_NODE_HOLDS_OBJECT (self->node)
             ? json_object_get_member (json_node_get_object (self->node), "name")
             : NULL;
  if (holds (name, G_TYPE_STRING))
    g_string_append_printf (path, " (“%s”)", json_node_get_string (name));
}

void
ls_json_fail (const LsJson *self, const char *format, ...)
{
  g_autoptr (GString) message = NULL;
  va_list args;

  if (!ls_json_ok (self))
    return;
  message = g_string_new (NULL);
  append_path (self, message);
  if (message->len > 0)
    g_string_append (message, ": ");
  va_start (args, format);
  g_string_append_vprintf (message, format, args);
  va_end (args);
  ls_error_set (self->error, LS_ERROR_INPUT, "%s", message->str);
}

static JsonObject *
get_object (const LsJson *self)
{
  if (!ls_json_is_set (self))
    return NULL;
  if (JSON_NODE_HOLDS_OBJECT (self->node))
    return json_node_get_object (self->node);
  ls_json_fail (self, _ ("Expected an object in { and }."));
  return NULL;
}

static JsonArray *
get_array (const LsJson *self)
{
  if (!ls_json_is_set (self))
    return NULL;
  if (JSON_NODE_HOLDS_ARRAY (self->node))
    return json_node_get_array (self->node);
  ls_json_fail (self, _ ("Expected a list in [ and ]."));
  return NULL;
}

static JsonNode *
unless_null (JsonNode *node)
{
  return node != NULL && !JSON_NODE_HOLDS_NULL (node) ? node : NULL;
}

LsJson
ls_json_member (const LsJson *self, const char *key)
{
  JsonObject *object = get_object (self);

  return (LsJson){ unless_null (object != NULL ? json_object_get_member (object, key) : NULL), self,
                   key, 0, self->error };
}

LsJson
ls_json_required (const LsJson *self, const char *key)
{
  LsJson member = ls_json_member (self, key);

  if (member.node == NULL)
    ls_json_fail (self, _ ("The key “%s” is missing. Add it."), key);
  return member;
}

guint
ls_json_length (const LsJson *self)
{
  JsonArray *array = get_array (self);

  return array != NULL ? json_array_get_length (array) : 0;
}

LsJson
ls_json_item (const LsJson *self, guint index)
{
  JsonNode *node =
      index < ls_json_length (self) ? json_array_get_element (get_array (self), index) : NULL;

  return (LsJson){ unless_null (node), self, NULL, index, self->error };
}

GList *
ls_json_keys (const LsJson *self)
{
  JsonObject *object = get_object (self);

  return object != NULL ? json_object_get_members (object) : NULL;
}

gboolean
ls_json_holds_string (const LsJson *self)
{
  return holds (self->node, G_TYPE_STRING);
}

const char *
ls_json_string (const LsJson *self, const char *fallback)
{
  if (!ls_json_is_set (self))
    return fallback;
  if (ls_json_holds_string (self))
    return json_node_get_string (self->node);
  ls_json_fail (self, _ ("Expected text in double quotes."));
  return fallback;
}

int
ls_json_int (const LsJson *self, int minimum, int maximum, int fallback)
{
  if (!ls_json_is_set (self))
    return fallback;
  if (holds (self->node, G_TYPE_INT64) || holds (self->node, G_TYPE_DOUBLE))
    {
      double number = json_node_get_double (self->node);

      if (number >= minimum && number <= maximum && number == floor (number))
        return (int) number;
    }
  ls_json_fail (self, _ ("Expected a whole number from %d to %d, without quotes."), minimum,
                maximum);
  return fallback;
}

gboolean
ls_json_boolean (const LsJson *self, gboolean fallback)
{
  if (!ls_json_is_set (self))
    return fallback;
  if (holds (self->node, G_TYPE_BOOLEAN))
    return json_node_get_boolean (self->node);
  ls_json_fail (self, _ ("Expected true or false, without quotes."));
  return fallback;
}

LsColor
ls_json_color (const LsJson *self, LsColor fallback)
{
  const char *text = ls_json_string (self, NULL);

  if (text != NULL && !ls_color_parse (text, &fallback))
    ls_json_fail (self, _ ("“%s” is not a colour. Write #rrggbb, such as #ff0000."), text);
  return fallback;
}

GBytes *
ls_json_bytes (const LsJson *self)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = ls_hex_parse (ls_json_string (self, ""), &error);

  if (bytes == NULL)
    ls_json_fail (self, "%s", error->message);
  return bytes;
}

guint
ls_json_word (const LsJson *self, const char *const *words)
{
  const char *text = ls_json_string (self, NULL);
  g_autofree char *choices = NULL;

  if (text == NULL)
    return 0;
  for (guint i = 0; words[i] != NULL; i++)
    if (g_ascii_strcasecmp (text, words[i]) == 0)
      return i;
  choices = g_strjoinv (", ", (char **) words);
  ls_json_fail (self, _ ("“%s” is not known here. Use one of: %s."), text, choices);
  return 0;
}

char *
ls_json_dup_unknown (const LsJson *self, const char *const *known)
{
  g_autoptr (GList) keys = ls_json_keys (self);
  g_autoptr (LsJsonWriter) writer = NULL;

  for (GList *key = keys; key != NULL; key = key->next)
    {
      if (g_strv_contains (known, key->data))
        continue;
      if (writer == NULL)
        {
          writer = ls_json_writer_new ();
          ls_json_writer_open_object (writer, NULL, LS_JSON_INLINE);
        }
      ls_json_writer_put_node (
          writer,
          (char *) key->data + (g_str_has_prefix (key->data, DISOWNED) ? strlen (DISOWNED) : 0),
          json_object_get_member (get_object (self), key->data));
    }
  if (writer == NULL)
    return NULL;
  ls_json_writer_close (writer);
  return ls_json_writer_steal (writer);
}

void
ls_json_disown (const LsJson *self, const char *key)
{
  g_autofree char *hidden = g_strconcat (DISOWNED, key, NULL);
  JsonObject *object = get_object (self);

  json_object_set_member (object, hidden, json_object_dup_member (object, key));
  json_object_remove_member (object, key);
}
