#include "formats/sheet/ls-number-shown.h"

#include <math.h>

#include "formats/sheet/ls-number-code.h"

#define PLACEHOLDERS "0#?"
#define GENERAL_DIGITS 10
#define MAX_DECIMALS 30
#define MAX_DENOMINATOR_DIGITS 7
/* A spreadsheet keeps fifteen digits. */
#define PRECISE "%.15g"
#define MAX_PRECISE 1e15

/* Some of a section's symbols. */
typedef struct
{
  const LsNumberSymbol *start, *end;
} Run;

static gboolean
is (const LsNumberSymbol *symbol, const char *meanings)
{
  return !symbol->literal && strchr (meanings, (char) symbol->character) != NULL;
}

/* The run's end where there is none. */
static const LsNumberSymbol *
find (Run run, const char *meanings)
{
  while (run.start < run.end && !is (run.start, meanings))
    run.start++;
  return run.start;
}

static guint
count (Run run, const char *meanings)
{
  guint found = 0;

  for (; run.start < run.end; run.start++)
    found += is (run.start, meanings);
  return found;
}

/* Half goes up, as on paper: 1.005 is 1.01, though the nearest double lies below it. */
static char *
dup_digits (double value, guint decimals)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  double scaled = value * pow (10, decimals);
  guint zeros = 0;
  GString *digits;

  for (; scaled >= MAX_PRECISE && zeros < DBL_MAX_10_EXP; zeros++)
    scaled /= 10;
  scaled = round (g_ascii_strtod (g_ascii_formatd (text, sizeof text, PRECISE, scaled), NULL));
  digits = g_string_new (scaled > 0 ? g_ascii_formatd (text, sizeof text, "%.0f", scaled) : "");
  for (; zeros > 0; zeros--)
    g_string_append_c (digits, '0');
  while (digits->len < decimals)
    g_string_prepend_c (digits, '0');
  return g_string_free (digits, FALSE);
}

static void
append_general (GString *shown, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE], pattern[8] = PRECISE;

  if (value >= 1e-9 && value < 1e9)
    {
      g_snprintf (pattern, sizeof pattern, "%%.%df",
                  GENERAL_DIGITS - 1 - MAX ((int) floor (log10 (value)), 0));
      g_string_append (shown, g_ascii_formatd (text, sizeof text, pattern, value));
      while (shown->str[shown->len - 1] == '0')
        g_string_truncate (shown, shown->len - 1);
      g_string_truncate (shown, shown->len - (shown->str[shown->len - 1] == '.'));
    }
  else
    g_string_append (shown, g_ascii_formatd (text, sizeof text, pattern, value));
}

/* A comma that is not literal has done its work by grouping or scaling. */
static void
append_symbol (GString *shown, const LsNumberSymbol *symbol)
{
  if (!is (symbol, ","))
    g_string_append_unichar (shown, symbol->character);
}

/* Digits fill the placeholders from the right, and the first takes all that are left over. A "?"
 * pads only to align a column, which a legend does not need. */
static void
append_integer (GString *shown, Run run, const char *digits, gsize n_digits, gboolean grouped)
{
  gsize places = count (run, PLACEHOLDERS), place = MAX (places, n_digits);
  gboolean begun = FALSE;

  for (const LsNumberSymbol *symbol = run.start; symbol < run.end; symbol++)
    if (!is (symbol, PLACEHOLDERS))
      append_symbol (shown, symbol);
    else
      for (places--; place > places; place--)
        {
          if (place > n_digits && !is (symbol, "0"))
            continue;
          if (grouped && begun && place % 3 == 0)
            g_string_append_c (shown, ',');
          g_string_append_c (shown, place <= n_digits ? digits[n_digits - place] : '0');
          begun = TRUE;
        }
  g_string_append_len (shown, digits, (gssize) place);
}

static void
append_decimals (GString *shown, Run run, const char *digits)
{
  for (const LsNumberSymbol *symbol = run.start; symbol < run.end; symbol++)
    if (!is (symbol, PLACEHOLDERS))
      append_symbol (shown, symbol);
    else if (*digits != '\0')
      {
        if (is (symbol, "0") || digits[strspn (digits, "0")] != '\0')
          g_string_append_c (shown, *digits);
        digits++;
      }
}

/* These two return whether the number that they show is other than zero. */
static gboolean
append_number (GString *shown, Run run, double value)
{
  Run integer = { run.start, find (run, ".") }, decimals = { integer.end, run.end };
  guint n_decimals = MIN (count (decimals, PLACEHOLDERS), MAX_DECIMALS);
  g_autofree char *digits = NULL;
  gboolean grouped = FALSE;
  gsize n_whole;

  /* Between placeholders a comma groups thousands, and after the last it divides by a thousand. */
  for (const LsNumberSymbol *symbol = run.start; symbol < run.end; symbol++)
    if (is (symbol, "%"))
      value *= 100;
    else if (is (symbol, ",") && count ((Run){ symbol, integer.end }, PLACEHOLDERS) > 0)
      grouped = TRUE;
    else if (is (symbol, ","))
      value /= 1000;

  digits = dup_digits (value, n_decimals);
  n_whole = strlen (digits) - n_decimals;
  append_integer (shown, integer, digits, n_whole, grouped);
  append_decimals (shown, decimals, digits + n_whole);
  return digits[strspn (digits, "0")] != '\0';
}

/* The last convergent of @value's continued fraction whose denominator is within @most. */
static double
find_denominator (double value, double most)
{
  double before = 0, denominator = 1, rest = value - floor (value);

  while (rest > 1e-9)
    {
      double term = floor (1 / rest + 1e-9), next = term * denominator + before;

      if (next > most)
        break;
      rest = 1 / rest - term;
      before = denominator;
      denominator = next;
    }
  return denominator;
}

static void
append_rounded (GString *shown, Run run, double value, gboolean shows_zero)
{
  g_autofree char *digits = dup_digits (value, 0);
  const char *text = digits[0] == '\0' && shows_zero ? "0" : digits;

  append_integer (shown, run, text, strlen (text), count (run, ",") > 0);
}

static gboolean
append_fraction (GString *shown, Run run, const LsNumberSymbol *slash, double value)
{
  Run above = { slash, slash }, below = { slash + 1, slash + 1 }, integer;
  double fixed = 0, whole = 0, denominator, numerator;
  gboolean mixed;

  while (above.start > run.start && is (above.start - 1, PLACEHOLDERS))
    above.start--;
  for (; below.end < run.end && is (below.end, PLACEHOLDERS "123456789"); below.end++)
    if (g_ascii_isdigit (below.end->character) && fixed < MAX_PRECISE)
      fixed = 10 * fixed + (below.end->character - '0');
  integer = (Run){ run.start, above.start };
  mixed = count (integer, PLACEHOLDERS) > 0;

  denominator = fixed > 0
                    ? fixed
                    : find_denominator (
                        value, pow (10, MIN (below.end - below.start, MAX_DENOMINATOR_DIGITS)) - 1);
  numerator = round (value * denominator);
  if (mixed)
    {
      whole = floor (numerator / denominator);
      numerator -= whole * denominator;
    }

  append_rounded (shown, integer, whole, mixed && numerator == 0);
  if (mixed && (numerator == 0 || whole == 0) && g_str_has_suffix (shown->str, " "))
    g_string_truncate (shown, shown->len - 1);
  if (!mixed || numerator > 0)
    {
      append_rounded (shown, above, numerator, TRUE);
      g_string_append_printf (shown, "/%" G_GUINT64_FORMAT, (guint64) denominator);
    }
  for (const LsNumberSymbol *symbol = below.end; symbol < run.end; symbol++)
    append_symbol (shown, symbol);
  return whole > 0 || numerator > 0;
}

static void
append_around (GString *shown, Run run, const char *text)
{
  for (const LsNumberSymbol *symbol = run.start; symbol < run.end; symbol++)
    if (is (symbol, LS_NUMBER_CODE_WHOLE_VALUE))
      g_string_append (shown, text);
    else
      append_symbol (shown, symbol);
}

static Run
get_run (const LsNumberSection *section)
{
  return (Run){ section->symbols, section->symbols + section->n_symbols };
}

char *
ls_number_shown_dup (const char *code, double value)
{
  g_autoptr (GString) shown = g_string_new (NULL);
  g_autoptr (GString) general = g_string_new (NULL);
  gboolean needs_minus, not_zero = TRUE;
  const LsNumberSymbol *slash;
  LsNumberCode parsed;
  Run run;

  ls_number_code_parse (code, &parsed);
  run = get_run (ls_number_code_choose (&parsed, value, &needs_minus));
  slash = find (run, "/");

  if (count (run, LS_NUMBER_CODE_WHOLE_VALUE) > 0 || count (run, PLACEHOLDERS) == 0)
    {
      append_general (general, fabs (value));
      append_around (shown, run, general->str);
    }
  else if (slash > run.start && slash + 1 < run.end && is (slash - 1, PLACEHOLDERS)
           && is (slash + 1, PLACEHOLDERS "123456789"))
    not_zero = append_fraction (shown, run, slash, fabs (value));
  else
    not_zero = append_number (shown, run, fabs (value));

  g_strstrip (shown->str);
  return g_strconcat (needs_minus && not_zero && shown->str[0] != '\0' ? "-" : "", shown->str,
                      NULL);
}

char *
ls_number_shown_dup_text (const char *code, const char *text)
{
  const LsNumberSection *section;
  LsNumberCode parsed;
  GString *shown;

  ls_number_code_parse (code, &parsed);
  section = parsed.text;
  if (section == NULL || (section->n_symbols == 1 && is (section->symbols, "@")))
    return NULL;
  /* One that repeats the text could make a huge cell of a long one. */
  if (count (get_run (section), LS_NUMBER_CODE_WHOLE_VALUE) > 2)
    return NULL;
  shown = g_string_new (NULL);
  append_around (shown, get_run (section), text);
  return g_strstrip (g_string_free (shown, FALSE));
}
