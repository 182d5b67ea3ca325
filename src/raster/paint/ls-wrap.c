#include "raster/paint/ls-wrap.h"

#include <pango/pango.h>

#include "raster/paint/ls-syllables.h"

/* More than this overflows any display, so the rest need not be set. */
#define MAX_CHARACTERS 400
/* More rows than this are running text, which is simply filled. */
#define MAX_BALANCED_ROWS 4
#define NEVER (LS_WRAP_LETTERS + 1)

enum
{
  SOFT_HYPHEN = 0x00ad,
  ZERO_WIDTH_SPACE = 0x200b,
  LONG_VOWEL_MARK = 0x30fc,
  FIRST_HALF_WIDTH = 0xff61,
  LAST_HALF_WIDTH = 0xff9f,
};

/* The place before a character. */
typedef struct
{
  guint level; /* the first LsWrapLevel that may begin a row here, or NEVER */
  gboolean needs_hyphen;
} Place;

struct _LsWrap
{
  gunichar *text;
  Place *places; /* one more than the characters */
  int length;
};

typedef struct
{
  const LsWrap *line;
  LsWrapLevel level;
  int width;
  LsWrapMeasure measure;
  gpointer data;
} Breaking;

static GUnicodeScript
get_script (gunichar code)
{
  return code == LONG_VOWEL_MARK ? G_UNICODE_SCRIPT_KATAKANA : g_unichar_get_script (code);
}

static int
count_ideographs (const LsWrap *self, int from, int step)
{
  int count = 0;

  for (int i = from;
       i >= 0 && i < self->length && get_script (self->text[i]) == G_UNICODE_SCRIPT_HAN; i += step)
    count++;
  return count;
}

/* For a place where Pango allows a break. */
static LsWrapLevel
rate_break (const LsWrap *self, int at)
{
  gunichar before = self->text[at - 1], after = self->text[at];
  GUnicodeScript first = get_script (before), second = get_script (after);

  if (g_unichar_isspace (before) || before == ZERO_WIDTH_SPACE
      || g_unichar_break_type (after) == G_UNICODE_BREAK_COMPLEX_CONTEXT)
    return LS_WRAP_WORDS;
  if ((!g_unichar_iswide (before) && !g_unichar_iswide (after))
      || (first == G_UNICODE_SCRIPT_HANGUL && second == G_UNICODE_SCRIPT_HANGUL))
    return LS_WRAP_MARKS;
  /* Most compounds are made of pairs of ideographs. */
  if (first == G_UNICODE_SCRIPT_HAN && second == G_UNICODE_SCRIPT_HAN)
    return count_ideographs (self, at - 1, -1) % 2 == 0 && count_ideographs (self, at, 1) % 2 == 0
               ? LS_WRAP_WORDS
               : LS_WRAP_KANA;
  /* Hiragana end the word before them, and a number goes with what it counts. */
  return first == second || second == G_UNICODE_SCRIPT_HIRAGANA || g_unichar_isdigit (before)
             ? LS_WRAP_KANA
             : LS_WRAP_WORDS;
}

static gboolean
takes_hyphens (gunichar code)
{
  GUnicodeScript script = g_unichar_get_script (code);

  return g_unichar_isalpha (code) && !g_unichar_iswide (code)
         && (script == G_UNICODE_SCRIPT_LATIN || script == G_UNICODE_SCRIPT_CYRILLIC
             || script == G_UNICODE_SCRIPT_GREEK);
}

static void
add_hyphens (LsWrap *self)
{
  g_autofree gboolean *starts = g_new0 (gboolean, self->length + 1);

  for (int first = 0, end; first < self->length; first = end + 1)
    {
      for (end = first; end < self->length && takes_hyphens (self->text[end]);)
        end++;
      ls_syllables_find (self->text + first, end - first, starts + first);
      for (int i = first + 2; i <= end - 2; i++)
        self->places[i] = (Place){ starts[i] ? LS_WRAP_SYLLABLES : LS_WRAP_LETTERS, TRUE };
    }
}

static LsWrap *
wrap_new (const char *line)
{
  LsWrap *self = g_new0 (LsWrap, 1);
  g_autofree PangoLogAttr *attributes = NULL;
  glong length;

  self->text = g_utf8_to_ucs4_fast (line, -1, &length);
  self->length = (int) length;
  self->places = g_new0 (Place, length + 1);
  attributes = g_new0 (PangoLogAttr, length + 1);
  pango_get_log_attrs (line, (int) strlen (line), -1, pango_language_from_string ("und"),
                       attributes, self->length + 1);
  for (int i = 1; i < self->length; i++)
    self->places[i] = (Place){ attributes[i].is_line_break ? rate_break (self, i) : NEVER,
                               self->text[i - 1] == SOFT_HYPHEN };
  add_hyphens (self);
  return self;
}

static void
wrap_free (gpointer data)
{
  LsWrap *self = data;

  g_free (self->text);
  g_free (self->places);
  g_free (self);
}

/* So that a letter and its accent find one glyph. Half-width kana are not in the pixel fonts. */
static char *
dup_composed (const char *string)
{
  g_autofree char *valid = g_utf8_make_valid (string, -1);
  g_autoptr (GString) widened = g_string_new (NULL);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);

      if (code >= FIRST_HALF_WIDTH && code <= LAST_HALF_WIDTH)
        g_unichar_fully_decompose (code, TRUE, &code, 1);
      g_string_append_unichar (widened, code == '\t' ? ' ' : code);
    }
  return g_utf8_normalize (widened->str, -1, G_NORMALIZE_NFC);
}

GPtrArray *
ls_wrap_split_lines (const char *string, gboolean *was_cut)
{
  g_autofree char *text = g_strchomp (dup_composed (string));
  GPtrArray *wraps = g_ptr_array_new_with_free_func (wrap_free);
  g_auto (GStrv) lines = NULL;

  *was_cut = g_utf8_strlen (text, -1) > MAX_CHARACTERS;
  if (*was_cut)
    *g_utf8_offset_to_pointer (text, MAX_CHARACTERS) = '\0';
  lines = g_strsplit (text, "\n", -1);
  for (guint i = 0; lines[i] != NULL; i++)
    g_ptr_array_add (wraps, wrap_new (g_strchomp (lines[i])));
  return wraps;
}

/* The next place after @at where a row that begins at @start may end. */
static int
find_next (const Breaking *breaking, int start, int at)
{
  const LsWrap *line = breaking->line;

  /* An indent is no row. */
  while (start < line->length && line->text[start] == ' ')
    start++;
  for (at = MAX (at, start) + 1; at < line->length; at++)
    if (breaking->level == LS_WRAP_SPACES ? line->text[at - 1] == ' ' && line->text[at] != ' '
                                          : line->places[at].level <= breaking->level)
      return at;
  return line->length;
}

static char *
dup_row (const LsWrap *self, int start, int end)
{
  GString *row = g_string_new (NULL);
  gboolean needs_hyphen = self->places[end].needs_hyphen;

  while (end > start && end < self->length && g_unichar_isspace (self->text[end - 1]))
    end--;
  for (int i = start; i < end; i++)
    if (self->text[i] != SOFT_HYPHEN && self->text[i] != ZERO_WIDTH_SPACE)
      g_string_append_unichar (row, self->text[i]);
  if (needs_hyphen)
    g_string_append_c (row, '-');
  return g_string_free (row, FALSE);
}

char *
ls_wrap_dup_characters (GPtrArray *lines)
{
  GString *characters = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++)
    {
      const LsWrap *line = lines->pdata[i];
      g_autofree char *row = dup_row (line, 0, line->length);

      g_string_append (characters, row);
    }
  return g_string_free (characters, FALSE);
}

static int
measure_row (const Breaking *breaking, int start, int end)
{
  g_autofree char *row = dup_row (breaking->line, start, end);

  return breaking->measure (row, breaking->data);
}

/* Where the fullest row from @start ends. */
static int
fill_row (const Breaking *breaking, int start)
{
  const LsWrap *line = breaking->line;
  int end = find_next (breaking, start, start);

  for (int at = end; at < line->length;)
    {
      at = find_next (breaking, start, at);
      if (measure_row (breaking, start, at) <= breaking->width)
        end = at;
      /* The rest of a word may be narrower than the hyphen. */
      else if (!line->places[at].needs_hyphen || at > end + 2)
        break;
    }
  return end;
}

/* Finds the @ends of @n_rows rows from @start that are the most alike in width and break the fewest
 * words. Returns their cost, or G_MAXINT where they cannot hold the rest of the line. */
static int
balance (const Breaking *breaking, int start, int n_rows, int *ends)
{
  static const int costs[] = {
    [LS_WRAP_KANA] = 40, [LS_WRAP_MARKS] = 20, [LS_WRAP_SYLLABLES] = 60, [LS_WRAP_LETTERS] = 200
  };
  const LsWrap *line = breaking->line;
  int last = fill_row (breaking, start), best = G_MAXINT;

  for (int end = start; end < last;)
    {
      int rest[MAX_BALANCED_ROWS] = { 0 }, cost, spare;

      end = find_next (breaking, start, end);
      if ((end == line->length) != (n_rows == 1))
        continue;
      spare = breaking->width - measure_row (breaking, start, end);
      cost = spare < 0 ? G_MAXINT : n_rows > 1 ? balance (breaking, end, n_rows - 1, rest) : 0;
      if (cost == G_MAXINT)
        continue;
      cost += costs[line->places[end].level]
              + 100 * spare * spare / MAX (breaking->width * breaking->width, 1);
      if (cost < best)
        {
          best = cost;
          ends[0] = end;
          memcpy (ends + 1, rest, (n_rows - 1) * sizeof *rest);
        }
    }
  return best;
}

GStrv
ls_wrap_break (const LsWrap *self, LsWrapLevel level, int width, LsWrapMeasure measure,
               gpointer data)
{
  Breaking breaking = { self, level, width, measure, data };
  g_autofree int *ends = g_new0 (int, self->length + 1);
  gboolean is_at_spaces = TRUE;
  int n_rows = 0, end = 0;
  GStrv rows;

  do
    {
      ends[n_rows++] = end = fill_row (&breaking, end);
      is_at_spaces = is_at_spaces && (end == self->length || self->text[end - 1] == ' ');
    }
  while (end < self->length);
  if (!is_at_spaces && n_rows <= MAX_BALANCED_ROWS)
    balance (&breaking, 0, n_rows, ends);

  rows = g_new0 (char *, n_rows + 1);
  for (int i = 0; i < n_rows; i++)
    rows[i] = dup_row (self, i > 0 ? ends[i - 1] : 0, ends[i]);
  return rows;
}
