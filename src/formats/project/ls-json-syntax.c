/* JSON-GLib recurses without a bound, aborts on a lone surrogate and lets a repeated key replace
 * the first in silence. So the text is checked here before the library sees it. */
#include "formats/project/ls-json-syntax.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"

typedef struct
{
  const char *text;
  const char *at;
  guint max_depth;
  GError **error;
} Scanner;

static gboolean scan_value (Scanner *scanner, guint depth);

static gboolean
fail (Scanner *scanner, LsError code, const char *problem)
{
  const char *line_start = scanner->text;
  guint line = 1;

  for (const char *at = scanner->text; at < scanner->at; at++)
    if (*at == '\n' || (*at == '\r' && at[1] != '\n'))
      {
        line++;
        line_start = at + 1;
      }
  if (*scanner->at == '\0')
    problem = _ ("The file ends too soon. It may have been cut off while it was copied.");
  return ls_error_set (scanner->error, code, _ ("Line %u, column %ld: %s"), line,
                       g_utf8_pointer_to_offset (line_start, scanner->at) + 1, problem);
}

static void
skip_space (Scanner *scanner)
{
  while (*scanner->at != '\0' && strchr (" \t\r\n", *scanner->at) != NULL)
    scanner->at++;
}

static gboolean
accept (Scanner *scanner, const char *token)
{
  gsize length = strlen (token);

  for (gsize i = 0; i < length; i++)
    if (scanner->at[i] != token[i])
      return FALSE;
  scanner->at += length;
  return TRUE;
}

/* The value of a \uXXXX, or 0. */
static gunichar
scan_unit (Scanner *scanner)
{
  gunichar unit = 0;

  if (!accept (scanner, "\\u"))
    return 0;
  for (int i = 0; i < 4; i++, scanner->at++)
    {
      if (!g_ascii_isxdigit (*scanner->at))
        return 0;
      unit = unit << 4 | g_ascii_xdigit_value (*scanner->at);
    }
  return unit;
}

static gboolean
scan_escape (Scanner *scanner)
{
  gunichar unit;

  if (scanner->at[1] != '\0' && strchr ("\"\\/bfnrt", scanner->at[1]) != NULL)
    {
      scanner->at += 2;
      return TRUE;
    }
  unit = scan_unit (scanner);
  if ((unit & 0xfc00) == 0xd800)
    return (scan_unit (scanner) & 0xfc00) == 0xdc00;
  return unit != 0 && (unit & 0xfc00) != 0xdc00;
}

static gboolean
scan_string (Scanner *scanner)
{
  for (scanner->at++; *scanner->at != '"';)
    if ((guchar) *scanner->at < ' ')
      return fail (scanner, LS_ERROR_INPUT,
                   _ ("A string must end on its own line. Close it, or write \\n or \\t."));
    else if (*scanner->at != '\\')
      scanner->at++;
    else if (!scan_escape (scanner))
      return fail (scanner, LS_ERROR_INPUT,
                   _ ("This escape stands for no character. Write \\\\ for a backslash."));
  scanner->at++;
  return TRUE;
}

static gboolean
scan_digits (Scanner *scanner)
{
  const char *start = scanner->at;

  while (g_ascii_isdigit (*scanner->at))
    scanner->at++;
  return scanner->at > start;
}

static gboolean
scan_number (Scanner *scanner)
{
  accept (scanner, "-");
  if (!accept (scanner, "0") && !scan_digits (scanner))
    return FALSE;
  if (accept (scanner, ".") && !scan_digits (scanner))
    return FALSE;
  if (!accept (scanner, "e") && !accept (scanner, "E"))
    return TRUE;
  if (!accept (scanner, "+"))
    accept (scanner, "-");
  return scan_digits (scanner);
}

static gboolean
scan_key (Scanner *scanner, GHashTable *seen)
{
  const char *start;

  skip_space (scanner);
  start = scanner->at;
  if (*start != '"')
    return fail (scanner, LS_ERROR_INPUT,
                 _ ("Expected a key in double quotes. The last item has no comma after it."));
  if (!scan_string (scanner))
    return FALSE;
  if (!g_hash_table_add (seen, g_strndup (start, scanner->at - start)))
    {
      scanner->at = start;
      return fail (scanner, LS_ERROR_INPUT,
                   _ ("This key stands twice in one object. Remove one of them."));
    }
  skip_space (scanner);
  return accept (scanner, ":")
         || fail (scanner, LS_ERROR_INPUT, _ ("Expected a colon after the key."));
}

static gboolean
scan_container (Scanner *scanner, guint depth)
{
  gboolean is_object = *scanner->at == '{';
  const char *close = is_object ? "}" : "]";
  g_autoptr (GHashTable) seen =
      is_object ? g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) : NULL;

  if (depth > scanner->max_depth)
    {
      g_autofree char *problem = g_strdup_printf (
          _ ("The nesting is deeper than the limit of %u levels."), scanner->max_depth);

      return fail (scanner, LS_ERROR_LIMIT, problem);
    }
  scanner->at++;
  skip_space (scanner);
  if (accept (scanner, close))
    return TRUE;
  do
    if ((is_object && !scan_key (scanner, seen)) || !scan_value (scanner, depth))
      return FALSE;
  while (accept (scanner, ","));
  return accept (scanner, close)
         || fail (scanner, LS_ERROR_INPUT, _ ("Expected a comma or a closing bracket."));
}

static gboolean
scan_value (Scanner *scanner, guint depth)
{
  gboolean sound;

  skip_space (scanner);
  if (*scanner->at == '{' || *scanner->at == '[')
    sound = scan_container (scanner, depth + 1);
  else if (*scanner->at == '"')
    sound = scan_string (scanner);
  else
    sound = accept (scanner, "null") || accept (scanner, "true") || accept (scanner, "false")
            || scan_number (scanner)
            || fail (scanner, LS_ERROR_INPUT,
                     _ ("Expected a JSON value. Text goes in double quotes, and the last item has "
                        "no comma after it."));
  skip_space (scanner);
  return sound;
}

JsonNode *
ls_json_syntax_parse (const char *text, guint max_depth, GError **error)
{
  Scanner scanner = { text, text, max_depth, error };
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;

  if (!scan_value (&scanner, 0))
    return NULL;
  if (*scanner.at != '\0')
    {
      fail (&scanner, LS_ERROR_INPUT, _ ("There is more after the end of the project. Remove it."));
      return NULL;
    }
  if (!json_parser_load_from_data (parser, text, scanner.at - text, &cause))
    {
      ls_error_set (error, LS_ERROR_INPUT, "%s", cause->message);
      return NULL;
    }
  return json_node_ref (json_parser_get_root (parser));
}
