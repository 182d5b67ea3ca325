#include "protocol/ls-driver.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"

#define BANK_SIZE 16

typedef struct
{
  const guint8 *data;
  gsize length;
  guint n_switches;
  gboolean is_final;
} Input;

static void
set_field (LsSyntaxMatch *match, const char *name, guint value)
{
  if (g_str_has_prefix (name, "address"))
    match->address = value;
  else if (g_str_has_prefix (name, "switch"))
    match->sw = value - 1;
  else if (g_str_has_prefix (name, "index"))
    match->sw += value;
  else if (g_str_has_prefix (name, "bank"))
    match->sw = (MAX (value & 0xf, 1) - 1) * BANK_SIZE;
  else if (g_str_has_prefix (name, "count"))
    match->count = value;
  else
    match->value = value;
}

/* How many bytes a word stands for. */
static gsize
measure_word (const char *word, gsize word_length, const Input *input, const LsSyntaxMatch *match)
{
  char *unit;

  switch (word[0])
    {
    case '\'':
      return word_length - 1;
    case '<':
      return g_ascii_digit_value (word[word_length - 2]);
    case '.':
      return input->length - match->length + (input->is_final ? 0 : 1);
    case '*':
      {
        gsize size = g_ascii_strtoull (word + 1, &unit, 10);

        return size * (*unit == 'n' ? input->n_switches : *unit == 'c' ? match->count : 1);
      }
    default:
      return 1;
    }
}

/* Whether the @length bytes that have come so far are those of the word. */
static gboolean
fit_word (const char *word, const guint8 *data, gsize length, LsSyntaxMatch *match)
{
  guint value;

  switch (word[0])
    {
    case '\'':
      return memcmp (data, word + 1, length) == 0;
    case '<':
      if (!ls_hex_parse_digits (data, length, &value))
        return FALSE;
      set_field (match, word + 1, value);
      return TRUE;
    case '[':
      set_field (match, word + 1, g_str_has_prefix (word, "[count") ? data[0] & 0xf : data[0]);
      return TRUE;
    case '.':
    case '*':
      return TRUE;
    default:
      return ls_hex_parse_digits ((const guint8 *) word, 2, &value) && value == data[0];
    }
}

static LsMatchKind
match_row (const LsSyntax *row, const Input *input, LsSyntaxMatch *match)
{
  *match = (LsSyntaxMatch){ .syntax = row };

  for (const char *word = row->pattern; *word != '\0';)
    {
      gsize word_length = strcspn (word, " ");
      gsize wanted = measure_word (word, word_length, input, match);
      gsize there = MIN (wanted, input->length - match->length);

      if (there > 0 && !fit_word (word, input->data + match->length, there, match))
        return LS_MATCH_NONE;
      match->length += there;
      if (there < wanted)
        return LS_MATCH_PART;
      word += word_length + (word[word_length] == ' ');
    }
  return LS_MATCH_WHOLE;
}

LsMatchKind
ls_syntax_match (const LsSyntax *table, const guint8 *data, gsize length, guint n_switches,
                 gboolean is_final, LsSyntaxMatch *match)
{
  Input input = { data, length, n_switches, is_final };
  LsMatchKind best = LS_MATCH_NONE;

  for (const LsSyntax *row = table; row->pattern != NULL; row++)
    {
      LsSyntaxMatch candidate;
      LsMatchKind kind = match_row (row, &input, &candidate);

      if (kind > best)
        {
          best = kind;
          *match = candidate;
        }
      if (best == LS_MATCH_WHOLE || (best == LS_MATCH_PART && !is_final))
        break;
    }
  return best;
}

char *
ls_syntax_format_address (const LsController *controller, LsMemory *memory, LsAddress address)
{
  const char *name = memory != NULL ? ls_memory_get_page_name (memory, address) : NULL;

  if (name == NULL)
    return g_strdup_printf ("%0*X", controller->address_digits, address);
  return g_strdup_printf ("%0*X (%s)", controller->address_digits, address, name);
}

char *
ls_syntax_describe (const LsSyntaxMatch *match, const LsController *controller, LsMemory *memory)
{
  GString *text = g_string_new (_ (match->syntax->text));
  g_autofree char *sw = g_strdup_printf ("%u", match->sw + 1);
  g_autofree char *value = g_strdup_printf ("%02X", match->value);
  g_autofree char *address = ls_syntax_format_address (controller, memory, match->address);
  g_autofree char *last = ls_syntax_format_address (controller, NULL, match->value);

  g_string_replace (text, "{last}", last, 1);
  g_string_replace (text, "{switch}", sw, 1);
  g_string_replace (text, "{value}", value, 1);
  /* Last, since a page's name may hold anything. */
  g_string_replace (text, "{address}", address, 1);
  return g_string_free (text, FALSE);
}

char *
ls_syntax_describe_bytes (GBytes *bytes, const LsController *controller, guint n_switches,
                          LsMemory *memory)
{
  LsSyntaxMatch match;

  if (ls_syntax_match (controller->driver->syntax, g_bytes_get_data (bytes, NULL),
                       g_bytes_get_size (bytes), n_switches, TRUE, &match)
      != LS_MATCH_WHOLE)
    return g_strdup (_ ("Unknown command"));
  return ls_syntax_describe (&match, controller, memory);
}
