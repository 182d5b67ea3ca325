#include "formats/run/ls-order-reader.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/project/ls-json-syntax.h"
#include "formats/project/ls-values-json.h"

#define UTF8_BOM "\xef\xbb\xbf"
#define EXAMPLE "{\"screen\": \"Main\"}"

typedef enum
{
  ENCODING_UTF8,
  ENCODING_UTF16LE,
  ENCODING_UTF16BE,
} Encoding;

struct _LsOrderReader
{
  const LsProgram *program;
  LsOrderFunc func;
  gpointer user_data;

  Encoding encoding;
  Encoding marked; /* by its first two bytes; it holds once a character has followed in it */
  guint64 n_bytes, n_lines;
  guint8 last_byte;
  gboolean follows_cr;
  GString *line;
  gboolean is_too_long;
};

static int
read_screen (const LsJson *json, const LsProgram *program)
{
  const char *name = ls_json_string (json, NULL);
  int screen = name != NULL ? ls_program_find_screen (program, name) : LS_PROGRAM_NONE;

  if (name != NULL && screen == LS_PROGRAM_NONE)
    ls_json_fail (json, _ ("There is no screen named “%s”. Correct the name, or add the screen."),
                  name);
  return screen;
}

static void
read_switch (const LsJson *json, const LsProgram *program, LsOrder *order)
{
  guint64 number;

  if (!g_ascii_string_to_unsigned (json->key, 10, 1, ls_program_get_switches (program), &number,
                                   NULL))
    {
      ls_json_fail (json, _ ("This key must be a switch’s number, from 1 to %d."),
                    (int) ls_program_get_switches (program));
      return;
    }

  const char *name = ls_json_string (json, NULL);
  if (name == NULL)
    return;
  order->switches |= ls_switch_set_of (number - 1);
  order->pages[number - 1] = ls_program_find_page (program, name);
  if (order->pages[number - 1] == LS_PROGRAM_NONE)
    ls_json_fail (json, _ ("There is no page named “%s”. Correct the name, or add the page."),
                  name);
}

static void
read_value (const LsJson *json, const LsProgram *program, LsOrder *order)
{
  g_autofree char *text = json->node != NULL ? ls_values_json_dup_text (json->node) : NULL;
  g_autoptr (GError) problem = NULL;

  if (order->values == NULL)
    order->values = ls_values_new ();
  if (text == NULL)
    ls_json_fail (json, _ ("A value must be a text or a number."));
  else if (!ls_values_set (order->values, json->key, text, &problem))
    ls_json_fail (json, "%s", problem->message);
}

static void
read_members (const LsJson *json, const LsProgram *program, LsOrder *order,
              void (*read) (const LsJson *member, const LsProgram *program, LsOrder *order))
{
  g_autoptr (GList) keys = ls_json_keys (json);

  for (GList *key = keys; key != NULL && ls_json_ok (json); key = key->next)
    read (LS_JSON_KEY (json, key->data), program, order);
}

static void
read_part (const LsJson *json, const LsProgram *program, LsOrder *order)
{
  if (g_str_equal (json->key, "screen"))
    order->screen = read_screen (json, program);
  else if (g_str_equal (json->key, "switches"))
    read_members (json, program, order, read_switch);
  else if (g_str_equal (json->key, "set"))
    read_members (json, program, order, read_value);
  else
    ls_json_fail (json, _ ("This key is unknown. Use “screen”, “switches” or “set”."));
}

static gboolean
parse (const char *text, const LsProgram *program, LsOrder *order, GError **error)
{
  g_autoptr (GError) problem = NULL;
  g_autoptr (JsonNode) root = ls_json_syntax_parse (text, LS_ORDER_READER_MAX_DEPTH, &problem);

  if (g_error_matches (problem, LS_ERROR, LS_ERROR_LIMIT))
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("The line is nested too deeply. Write one object a line, such as %s."),
                         EXAMPLE);
  if (root == NULL || !JSON_NODE_HOLDS_OBJECT (root))
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("The line is no valid JSON object. Write one a line, such as %s."),
                         EXAMPLE);
  if (json_object_get_size (json_node_get_object (root)) == 0)
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("The line asks for nothing. Use “screen”, “switches” or “set”."));

  read_members (&(LsJson){ root, .error = error }, program, order, read_part);
  return *error == NULL;
}

/* NULL where it is not text in its encoding. */
static char *
decode (LsOrderReader *self)
{
  gsize length = self->line->len;
  g_autofree char *text =
      self->encoding == ENCODING_UTF8
          ? g_memdup2 (self->line->str, length + 1)
          : g_convert (self->line->str, length, "UTF-8",
                       self->encoding == ENCODING_UTF16LE ? "UTF-16LE" : "UTF-16BE", NULL, &length,
                       NULL);

  return text != NULL && g_utf8_validate_len (text, length, NULL) ? g_steal_pointer (&text) : NULL;
}

static void
end_line (LsOrderReader *self)
{
  g_autofree char *decoded = self->is_too_long ? NULL : decode (self);
  g_auto (LsOrder) order = LS_ORDER_INIT;
  g_autoptr (GError) error = NULL;
  const char *text = decoded;

  /* Files that were joined have a mark at the start of each. */
  if (text != NULL && g_str_has_prefix (text, UTF8_BOM))
    text += strlen (UTF8_BOM);

  self->n_lines++;
  if (self->is_too_long)
    ls_error_set (&error, LS_ERROR_LIMIT,
                  _ ("The line is longer than %d bytes. Spread its values over several lines."),
                  LS_ORDER_READER_MAX_LINE);
  else if (text == NULL)
    ls_error_set (&error, LS_ERROR_INPUT, _ ("The line is not text in UTF-8. Send it as that."));
  else if (text[strspn (text, " \t")] != '\0' && parse (text, self->program, &order, &error))
    self->func (self->n_lines, &order, NULL, self->user_data);
  if (error != NULL)
    self->func (self->n_lines, NULL, error, self->user_data);

  g_string_truncate (self->line, 0);
  self->is_too_long = FALSE;
}

/* @unit is what the @length bytes of @data stand for. */
static void
take_unit (LsOrderReader *self, guint unit, const guint8 *data, gsize length)
{
  gboolean follows_cr = self->follows_cr;

  self->follows_cr = unit == '\r';
  if (unit == '\r' || (unit == '\n' && !follows_cr))
    end_line (self);
  else if (unit != '\n' && self->line->len + length > LS_ORDER_READER_MAX_LINE)
    self->is_too_long = TRUE;
  else if (unit != '\n')
    g_string_append_len (self->line, (const char *) data, length);
}

void
ls_order_reader_feed (LsOrderReader *self, const guint8 *data, gsize length)
{
  for (gsize i = 0; i < length; self->last_byte = data[i++])
    {
      const guint8 pair[] = { self->last_byte, data[i] };
      guint big = pair[0] << 8 | pair[1];

      /* A sender whose first line merely begins with these bytes goes on in UTF-8. */
      if (++self->n_bytes == 2 && (big == 0xfffe || big == 0xfeff))
        self->marked = big == 0xfffe ? ENCODING_UTF16LE : ENCODING_UTF16BE;
      if (self->n_bytes == 4 && self->marked != ENCODING_UTF8
          && pair[self->marked == ENCODING_UTF16LE] == 0 && self->n_lines == 0)
        {
          self->encoding = self->marked;
          g_string_truncate (self->line, 0);
        }

      if (self->encoding == ENCODING_UTF8)
        take_unit (self, data[i], &data[i], 1);
      else if (self->n_bytes % 2 == 0)
        take_unit (self, self->encoding == ENCODING_UTF16BE ? big : GUINT16_SWAP_LE_BE (big), pair,
                   2);
    }
}

void
ls_order_reader_finish (LsOrderReader *self)
{
  if (self->line->len > 0)
    end_line (self);
}

LsOrderReader *
ls_order_reader_new (const LsProgram *program, LsOrderFunc func, gpointer user_data)
{
  LsOrderReader *self = g_new (LsOrderReader, 1);

  *self = (LsOrderReader){ program, func, user_data, .line = g_string_new (NULL) };
  return self;
}

void
ls_order_reader_free (LsOrderReader *self)
{
  g_string_free (self->line, TRUE);
  g_free (self);
}
