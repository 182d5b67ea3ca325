#include "formats/sheet/ls-number-code.h"

#define GENERAL "General"

typedef struct
{
  LsNumberCode *code;
  LsNumberSection *section;
  guint n_symbols;
  gboolean has_digits, has_text; /* the present section */
} Parser;

static void
add (Parser *parser, gunichar character, gboolean literal)
{
  if (parser->n_symbols == LS_NUMBER_CODE_MAX_LENGTH)
    return;
  parser->code->symbols[parser->n_symbols++] = (LsNumberSymbol){ character, literal };
  parser->section->n_symbols++;
}

static void
add_literals (Parser *parser, const char *start, gsize length)
{
  for (const char *at = start; at < start + length; at = g_utf8_next_char (at))
    add (parser, g_utf8_get_char (at), TRUE);
}

/* Such as [$€-407] or [>=100]. @inside follows the opening bracket. */
static void
read_brackets (Parser *parser, const char *inside)
{
  LsNumberSection *section = parser->section;
  gsize length = strspn (inside, "<=>");

  if (*inside == '$')
    add_literals (parser, inside + 1, strcspn (inside + 1, "-]"));
  else if (length > 0)
    {
      section->below = memchr (inside, '<', length) != NULL;
      section->at = memchr (inside, '=', length) != NULL;
      section->above = memchr (inside, '>', length) != NULL;
      section->limit = g_ascii_strtod (inside + length, NULL);
    }
}

/* Returns what follows the part that begins at @at. */
static const char *
read_part (Parser *parser, const char *at)
{
  if (*at == '"' || *at == '[')
    {
      gsize length = strcspn (at + 1, *at == '"' ? "\"" : "]");

      if (*at == '"')
        add_literals (parser, at + 1, length);
      else
        read_brackets (parser, at + 1);
      return at + 1 + length + (at[1 + length] != '\0');
    }
  /* "_" leaves a character's width, and "*" repeats one to fill the cell. */
  if (strchr ("\\_*", *at) != NULL && at[1] != '\0')
    {
      add (parser, *at == '_' ? ' ' : g_utf8_get_char (at + 1), TRUE);
      return g_utf8_next_char (at + 1);
    }
  if (g_ascii_strncasecmp (at, GENERAL, strlen (GENERAL)) == 0)
    {
      add (parser, 'G', FALSE);
      return at + strlen (GENERAL);
    }

  parser->has_digits |= strchr ("0#?", *at) != NULL;
  parser->has_text |= *at == '@';
  add (parser, g_utf8_get_char (at),
       strchr ("0123456789#?.%/@", *at) == NULL && !(*at == ',' && parser->has_digits));
  return g_utf8_next_char (at);
}

void
ls_number_code_parse (const char *code, LsNumberCode *parsed)
{
  Parser parser = { parsed, parsed->sections };
  const LsNumberSection *last = &parsed->sections[LS_NUMBER_CODE_MAX_SECTIONS - 1];

  *parser.section = (LsNumberSection){ parsed->symbols };
  for (const char *at = *code != '\0' ? code : GENERAL; *at != '\0';)
    if (*at == ';' && parser.section < last)
      {
        parser = (Parser){ parsed, parser.section + 1, parser.n_symbols };
        *parser.section = (LsNumberSection){ parsed->symbols + parser.n_symbols };
        at++;
      }
    else
      at = read_part (&parser, at);

  parsed->text = parser.has_text || parser.section == last ? parser.section : NULL;
  parsed->n_for_numbers = parser.section - parsed->sections + (parsed->text == NULL);
}

static gboolean
has_condition (const LsNumberSection *section)
{
  return section->below || section->at || section->above;
}

const LsNumberSection *
ls_number_code_choose (const LsNumberCode *self, double value, gboolean *needs_minus)
{
  static const LsNumberSymbol symbol = { 'G' };
  static const LsNumberSection general = { &symbol, 1 };
  guint count = self->n_for_numbers;

  *needs_minus = value < 0;
  for (guint i = 0; i < count; i++)
    {
      LsNumberSection rule = self->sections[i];
      gboolean is_last = i + 1 == count;

      /* Without conditions they are for positive numbers, negative ones and zero. */
      if (!has_condition (&rule) && is_last && (i != 1 || has_condition (self->sections)))
        return &self->sections[i];
      if (!has_condition (&rule))
        rule = (LsNumberSection){ .below = i == 1, .at = i == 0 && count == 2, .above = i == 0 };

      if (value < rule.limit ? rule.below : value > rule.limit ? rule.above : rule.at)
        {
          *needs_minus = value < 0 && (rule.above || rule.limit > 0);
          return &self->sections[i];
        }
    }
  return &general;
}
