#include "formats/project/ls-json-writer.h"

#include "base/ls-color.h"
#include "base/ls-hex.h"

typedef struct
{
  GPtrArray *keys; /* NULL in a list */
  LsJsonFlow flow;
  gboolean filled;
} Level;

struct _LsJsonWriter
{
  GString *text;
  GArray *levels;
};

static void
clear_level (gpointer level)
{
  g_clear_pointer (&((Level *) level)->keys, g_ptr_array_unref);
}

LsJsonWriter *
ls_json_writer_new (void)
{
  LsJsonWriter *self = g_new0 (LsJsonWriter, 1);

  self->text = g_string_new (NULL);
  self->levels = g_array_new (FALSE, FALSE, sizeof (Level));
  g_array_set_clear_func (self->levels, clear_level);
  return self;
}

char *
ls_json_writer_steal (LsJsonWriter *self)
{
  GString *text = self->text;

  self->text = g_string_new (NULL);
  return g_string_free (g_string_append_c (text, '\n'), FALSE);
}

void
ls_json_writer_free (LsJsonWriter *self)
{
  g_string_free (self->text, TRUE);
  g_array_unref (self->levels);
  g_free (self);
}

static Level *
get_level (LsJsonWriter *self)
{
  return self->levels->len > 0 ? &g_array_index (self->levels, Level, self->levels->len - 1) : NULL;
}

static void
append_quoted (GString *text, const char *value)
{
  g_string_append_c (text, '"');
  for (const char *at = value; *at != '\0'; at++)
    if (*at == '"' || *at == '\\')
      g_string_append_printf (text, "\\%c", *at);
    else if (*at == '\n')
      g_string_append (text, "\\n");
    else if ((guchar) *at < ' ')
      g_string_append_printf (text, "\\u%04x", *at);
    else
      g_string_append_c (text, *at);
  g_string_append_c (text, '"');
}

static void
break_line (LsJsonWriter *self, guint depth)
{
  g_string_append_c (self->text, '\n');
  for (guint i = 0; i < depth; i++)
    g_string_append (self->text, "  ");
}

static void
start_value (LsJsonWriter *self, const char *key)
{
  Level *level = get_level (self);

  if (level == NULL)
    return;
  if (level->filled)
    g_string_append_c (self->text, ',');
  if (level->flow == LS_JSON_BLOCK)
    break_line (self, self->levels->len);
  else if (level->filled || key != NULL)
    g_string_append_c (self->text, ' ');
  level->filled = TRUE;
  if (key == NULL)
    return;
  g_ptr_array_add (level->keys, g_strdup (key));
  append_quoted (self->text, key);
  g_string_append (self->text, ": ");
}

static void
open_level (LsJsonWriter *self, const char *key, Level level)
{
  Level *outer = get_level (self);

  if (outer != NULL && outer->flow == LS_JSON_INLINE)
    level.flow = LS_JSON_INLINE;
  start_value (self, key);
  g_string_append_c (self->text, level.keys != NULL ? '{' : '[');
  g_array_append_val (self->levels, level);
}

void
ls_json_writer_open_object (LsJsonWriter *self, const char *key, LsJsonFlow flow)
{
  open_level (self, key, (Level){ g_ptr_array_new_with_free_func (g_free), flow, FALSE });
}
void
ls_json_writer_open_list (LsJsonWriter *self, const char *key, LsJsonFlow flow)
{
  open_level (self, key, (Level){ NULL, flow, FALSE });
}

void
ls_json_writer_close (LsJsonWriter *self)
{
  Level *level = get_level (self);

  if (level->filled && level->flow == LS_JSON_BLOCK)
    break_line (self, self->levels->len - 1);
  else if (level->filled && level->keys != NULL)
    g_string_append_c (self->text, ' ');
  g_string_append_c (self->text, level->keys != NULL ? '}' : ']');
  g_array_set_size (self->levels, self->levels->len - 1);
}

static void
put_literal (LsJsonWriter *self, const char *key, const char *literal)
{
  start_value (self, key);
  g_string_append (self->text, literal);
}

void
ls_json_writer_put_string (LsJsonWriter *self, const char *key, const char *value)
{
  if (value != NULL)
    {
      start_value (self, key);
      append_quoted (self->text, value);
    }
  else if (key == NULL)
    put_literal (self, NULL, "null");
}

void
ls_json_writer_put_int (LsJsonWriter *self, const char *key, gint64 value)
{
  start_value (self, key);
  g_string_append_printf (self->text, "%" G_GINT64_FORMAT, value);
}

void
ls_json_writer_put_boolean (LsJsonWriter *self, const char *key, gboolean value)
{
  put_literal (self, key, value ? "true" : "false");
}

void
ls_json_writer_put_color (LsJsonWriter *self, const char *key, LsColor value)
{
  g_autofree char *text = ls_color_to_string (value);

  ls_json_writer_put_string (self, key, text);
}

void
ls_json_writer_put_bytes (LsJsonWriter *self, const char *key, GBytes *value)
{
  g_autofree char *text = value != NULL ? ls_hex_format_bytes (value) : NULL;

  ls_json_writer_put_string (self, key, text);
}

/* The short form where it reads back the same, so that 0.1 stays 0.1. */
static void
put_double (LsJsonWriter *self, const char *key, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  value = CLAMP (value, -G_MAXDOUBLE, G_MAXDOUBLE);
  if (g_ascii_strtod (g_ascii_formatd (text, sizeof text, "%.15g", value), NULL) != value)
    g_ascii_dtostr (text, sizeof text, value);
  put_literal (self, key, text);
  if (strpbrk (text, ".e") == NULL)
    g_string_append (self->text, ".0");
}

static void
put_members (LsJsonWriter *self, JsonObject *object, gboolean only_new)
{
  g_autoptr (GList) keys = json_object_get_members (object);
  guint n_own = get_level (self)->keys->len;

  for (GList *key = keys; key != NULL; key = key->next)
    {
      gboolean taken = FALSE;

      for (guint i = 0; only_new && i < n_own; i++)
        taken |= g_str_equal (get_level (self)->keys->pdata[i], key->data);
      if (!taken)
        ls_json_writer_put_node (self, key->data, json_object_get_member (object, key->data));
    }
}

void
ls_json_writer_put_node (LsJsonWriter *self, const char *key, JsonNode *node)
{
  GType type = json_node_get_value_type (node);

  if (JSON_NODE_HOLDS_OBJECT (node))
    {
      ls_json_writer_open_object (self, key, LS_JSON_BLOCK);
      put_members (self, json_node_get_object (node), FALSE);
      ls_json_writer_close (self);
    }
  else if (JSON_NODE_HOLDS_ARRAY (node))
    {
      JsonArray *array = json_node_get_array (node);

      ls_json_writer_open_list (self, key, LS_JSON_BLOCK);
      for (guint i = 0; i < json_array_get_length (array); i++)
        ls_json_writer_put_node (self, NULL, json_array_get_element (array, i));
      ls_json_writer_close (self);
    }
  else if (type == G_TYPE_STRING)
    ls_json_writer_put_string (self, key, json_node_get_string (node));
  else if (type == G_TYPE_INT64)
    ls_json_writer_put_int (self, key, json_node_get_int (node));
  else if (type == G_TYPE_DOUBLE)
    put_double (self, key, json_node_get_double (node));
  else if (type == G_TYPE_BOOLEAN)
    ls_json_writer_put_boolean (self, key, json_node_get_boolean (node));
  else
    put_literal (self, key, "null");
}

void
ls_json_writer_put_extra (LsJsonWriter *self, const char *extra)
{
  g_autoptr (JsonNode) node = extra != NULL ? json_from_string (extra, NULL) : NULL;

  if (node != NULL)
    put_members (self, json_node_get_object (node), TRUE);
}
