#include "raster/paint/ls-paragraph.h"

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-wrap.h"

#define FALLBACK_FONT "Sans"
/* Two rows of this CJK size fill the smallest display exactly. */
#define SOLID_CJK_SIZE 12

typedef struct
{
  char *string;
  GPtrArray *lines; /* of LsWrap */
  guint32 inverse_lines;
  int width, height;
  double stretch;
  LsEffort effort;
} Request;

/* The texts that an attempt is for. */
typedef enum
{
  FOR_ALL,
  FOR_CJK,
  FOR_CYRILLIC_AND_GREEK,
} Audience;

typedef struct
{
  const char *font;
  LsWrapLevel level;
  Audience audience;
  gboolean is_condensed;
  int min_width;
  int cjk_size; /* 0: the one that goes with the font */
} Attempt;

/* The first that fits is taken. Files that give a text without its pixels depend on the order of
 * those that keep words whole. The narrow font is for long words, so it is doubled only where those
 * have room: short ones would tower over their neighbours. */
static const Attempt attempts[] = {
  { "7x10*4", LS_WRAP_WORDS },
  { "7x10*3", LS_WRAP_WORDS },
  { "7x10*2", LS_WRAP_WORDS },
  { "5x7*2", LS_WRAP_WORDS },
  { "narrow*2", LS_WRAP_WORDS, .min_width = 48 },
  { "7x10", LS_WRAP_WORDS, FOR_CJK, .cjk_size = 14 },
  { "7x10", LS_WRAP_WORDS },
  { "narrow", LS_WRAP_WORDS, FOR_CJK, .cjk_size = 12 },
  { "narrow", LS_WRAP_WORDS },
  /* Large kana in a broken word read better than tiny ones in a whole word. */
  { "7x10", LS_WRAP_KANA, FOR_CJK },
  { "narrow", LS_WRAP_MARKS, FOR_CJK },
  { "5x7", LS_WRAP_WORDS },
  { "5x7", LS_WRAP_KANA, FOR_CJK },
  /* These scripts have more strokes to a letter than the smallest font does justice to. */
  { "narrow", LS_WRAP_MARKS, FOR_CYRILLIC_AND_GREEK, .is_condensed = TRUE },
  { "5x7", LS_WRAP_MARKS, FOR_CYRILLIC_AND_GREEK, .is_condensed = TRUE },
  { "narrow", LS_WRAP_SYLLABLES, FOR_CYRILLIC_AND_GREEK },
  { "5x7", LS_WRAP_SYLLABLES, FOR_CYRILLIC_AND_GREEK },
  { "small", LS_WRAP_WORDS },
  { "narrow", LS_WRAP_MARKS },
  { "5x7", LS_WRAP_MARKS },
  { "small", LS_WRAP_MARKS },
  { "small", LS_WRAP_MARKS, .is_condensed = TRUE },
  { "narrow", LS_WRAP_SYLLABLES },
  { "5x7", LS_WRAP_SYLLABLES },
  { "small", LS_WRAP_SYLLABLES },
  { "small", LS_WRAP_SYLLABLES, .is_condensed = TRUE },
  { "small", LS_WRAP_LETTERS },
};

/* The same, for a font that the user has chosen. */
static const Attempt rescues[] = {
  { NULL, LS_WRAP_MARKS },     { NULL, LS_WRAP_MARKS, .is_condensed = TRUE },
  { NULL, LS_WRAP_SYLLABLES }, { NULL, LS_WRAP_SYLLABLES, .is_condensed = TRUE },
  { NULL, LS_WRAP_LETTERS },
};

/* Breaking a line sets many rows to measure them, and some again and again. */
typedef struct
{
  const LsFontStack *stack;
  GHashTable *rows; /* text to LsRow */
  GString *missing;
} Setter;

static void
clear_row (gpointer row)
{
  g_object_unref (((LsRow *) row)->image);
}

static void
clear_source (gpointer source)
{
  g_free (((LsRowSource *) source)->text);
}

static void
free_row (gpointer row)
{
  clear_row (row);
  g_free (row);
}

static const LsRow *
get_row (Setter *setter, const char *text)
{
  LsRow *row = g_hash_table_lookup (setter->rows, text);

  if (row == NULL)
    {
      row = g_new (LsRow, 1);
      *row = ls_font_stack_set_row (setter->stack, text, setter->missing);
      g_hash_table_insert (setter->rows, g_strdup (text), row);
    }
  return row;
}

static int
measure_row (const char *text, gpointer setter)
{
  return ls_image_get_width (get_row (setter, text)->image);
}

static void
add_line (LsParagraph *self, Setter *setter, const LsWrap *line, guint index, LsWrapLevel level,
          gboolean inverse, int width)
{
  int margins = inverse ? 2 : 0;
  g_auto (GStrv) texts = ls_wrap_break (line, level, width - margins, measure_row, setter);

  for (guint i = 0; texts[i] != NULL; i++)
    {
      LsRow row = *get_row (setter, texts[i]);

      g_object_ref (row.image);
      row.inverse = inverse;
      self->width = MAX (self->width, ls_image_get_width (row.image) + margins);
      g_array_append_val (self->rows, row);
      g_array_append_vals (self->sources, &(LsRowSource){ g_strdup (texts[i]), index }, 1);
    }
}

int
ls_paragraph_get_row_height (const LsParagraph *self, guint index)
{
  const LsRow *row = &g_array_index (self->rows, LsRow, index);

  return ls_image_get_height (row->image) + (row->inverse ? 2 * self->padding : 0);
}

int
ls_paragraph_get_gap_after (const LsParagraph *self, guint index)
{
  const LsRow *row = &g_array_index (self->rows, LsRow, index);

  /* Neighbouring bars join. */
  if (index + 1 == self->rows->len || (row[0].inverse && row[1].inverse))
    return 0;
  return self->gap;
}

static gboolean
try_spacing (LsParagraph *self, int gap, int padding, int height)
{
  self->gap = gap;
  self->padding = padding;
  self->height = 0;
  for (guint i = 0; i < self->rows->len; i++)
    self->height += ls_paragraph_get_row_height (self, i) + ls_paragraph_get_gap_after (self, i);
  return self->height <= height;
}

/* As airy as there is room for. */
static gboolean
choose_spacing (LsParagraph *self, int height)
{
  int roomy = MAX (2, ls_image_get_height (g_array_index (self->rows, LsRow, 0).image) / 4);

  for (int padding = roomy; padding >= 1; padding--)
    for (int gap = roomy; gap >= padding; gap--)
      if (try_spacing (self, gap, padding, height))
        return TRUE;
  return FALSE;
}

/* Whether only a few dots reach the top of each later row, so that it can do without a gap. */
static gboolean
can_be_set_solid (const LsParagraph *self, const LsFontStack *stack)
{
  if (stack->cjk == NULL
      || ls_cjk_font_get_size (stack->cjk) * stack->cjk_multiple != SOLID_CJK_SIZE)
    return FALSE;
  for (guint i = 1; i < self->rows->len; i++)
    {
      LsImage *image = g_array_index (self->rows, LsRow, i).image;
      int dots = 0;

      for (int x = 0; x < ls_image_get_width (image); x++)
        dots += ls_image_get_pixel (image, x, 0) == LS_COLOR_BLACK;
      if (5 * dots > ls_image_get_width (image) || ls_image_get_height (image) < SOLID_CJK_SIZE)
        return FALSE;
    }
  return TRUE;
}

static LsParagraph *
set_in_stack (const Request *request, const LsFontStack *stack, LsWrapLevel level)
{
  LsParagraph *self = g_new0 (LsParagraph, 1);
  g_autoptr (GHashTable) rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_row);
  Setter setter = { &self->stack, rows, g_string_new (NULL) };

  self->rows = g_array_new (FALSE, FALSE, sizeof (LsRow));
  g_array_set_clear_func (self->rows, clear_row);
  self->sources = g_array_new (FALSE, FALSE, sizeof (LsRowSource));
  g_array_set_clear_func (self->sources, clear_source);
  self->stack = *stack;
  self->stack.stretch = request->stretch;
  self->missing = setter.missing;
  for (guint i = 0; i < request->lines->len; i++)
    add_line (self, &setter, request->lines->pdata[i], i,
              request->effort == LS_EFFORT_PLAIN ? LS_WRAP_SPACES : level,
              i < 32 && (request->inverse_lines >> i & 1), request->width);
  self->fits = (choose_spacing (self, request->height)
                || (can_be_set_solid (self, stack) && try_spacing (self, 0, 1, request->height)))
               && self->width <= request->width;
  self->is_tiny = ls_font_stack_is_tiny (stack, request->string);
  return self;
}

static LsParagraph *
set_at_largest_size (const Request *request, const char *description, LsWrapLevel level)
{
  int fixed = ls_system_font_get_size (description);
  int low = fixed > 0 ? fixed : LS_SYSTEM_FONT_MIN_SIZE;
  int high = fixed > 0 ? fixed : MIN (request->height * 3 / 2, LS_SYSTEM_FONT_MAX_SIZE);
  LsParagraph *best = set_in_stack (request, &(LsFontStack){ NULL, description, low }, level);

  while (best->fits && low < high)
    {
      int size = (low + high + 1) / 2;
      LsParagraph *trial = set_in_stack (request, &(LsFontStack){ NULL, description, size }, level);
      gboolean fits = trial->fits;

      ls_paragraph_free (fits ? best : trial);
      if (fits)
        {
          best = trial;
          low = size;
        }
      else
        high = size - 1;
    }
  return best;
}

/* Words are broken only where that makes the text fit, or makes it legible. */
static LsParagraph *
set_in_system_font (const Request *request, const char *description)
{
  LsParagraph *best = set_at_largest_size (request, description, LS_WRAP_WORDS);

  for (LsWrapLevel level = LS_WRAP_MARKS;
       request->effort == LS_EFFORT_ALL && level <= LS_WRAP_LETTERS
       && (!best->fits || best->is_tiny);
       level++)
    {
      LsParagraph *trial = set_at_largest_size (request, description, level);
      gboolean is_better = trial->fits && (!best->fits || !trial->is_tiny);

      ls_paragraph_free (is_better ? best : trial);
      best = is_better ? trial : best;
    }
  return best;
}

/* Rules a font out without setting the text in it, if that has too many lines or letters. */
static gboolean
is_far_too_large (const Request *request, const LsFontStack *stack)
{
  int capitals = ls_font_stack_get_capital_height (stack);
  int n_letters = 0;

  for (const char *p = request->string; *p != '\0'; p = g_utf8_next_char (p))
    n_letters += g_unichar_isalnum (g_utf8_get_char (p));
  return capitals * (int) request->lines->len > request->height
         || n_letters > (request->height / capitals) * (request->width / (2 * stack->size) + 1);
}

static gboolean
has_cyrillic_or_greek_word (const char *string)
{
  int run = 0;

  /* One letter alone is a unit, such as Ω or μ. */
  for (const char *p = string; *p != '\0' && run < 3; p = g_utf8_next_char (p))
    {
      GUnicodeScript script = g_unichar_get_script (g_utf8_get_char (p));

      run = script == G_UNICODE_SCRIPT_CYRILLIC || script == G_UNICODE_SCRIPT_GREEK ? run + 1 : 0;
    }
  return run == 3;
}

static LsFontStack
make_stack (const Request *request, const char *font, int cjk_size)
{
  LsFontStack stack = { NULL };

  stack.bitmap = ls_lettering_find_bitmap_font (NULL, font, &stack.size);
  if (request->effort != LS_EFFORT_PLAIN)
    ls_font_stack_add_cjk (&stack, request->string, cjk_size);
  return stack;
}

/* NULL unless the text fits. */
static LsParagraph *
try_attempt (const Request *request, const Attempt *attempt, LsFontStack stack)
{
  g_autoptr (LsParagraph) trial = NULL;

  stack.is_condensed = attempt->is_condensed;
  if (request->width < attempt->min_width || is_far_too_large (request, &stack)
      || (request->effort != LS_EFFORT_ALL
          && (attempt->level > LS_WRAP_WORDS || attempt->is_condensed))
      || (attempt->audience == FOR_CJK && stack.cjk == NULL)
      || (attempt->audience == FOR_CYRILLIC_AND_GREEK
          && !has_cyrillic_or_greek_word (request->string)))
    return NULL;
  trial = set_in_stack (request, &stack, attempt->level);
  trial->automatic_font = attempt->font;
  return trial->fits ? g_steal_pointer (&trial) : NULL;
}

guint
ls_paragraph_rank_font (const char *font)
{
  for (guint i = 0; i < G_N_ELEMENTS (attempts); i++)
    if (g_strcmp0 (attempts[i].font, font) == 0)
      return i;
  return 0;
}

static LsParagraph *
set_automatically (const Request *request, const char *shared_font)
{
  LsFontStack smallest = make_stack (request, "small", 0);
  g_autoptr (LsParagraph) cut = set_in_stack (request, &smallest, LS_WRAP_KANA);
  guint first_rank = ls_paragraph_rank_font (shared_font);

  if (cut->missing->len > 0)
    {
      g_autoptr (LsParagraph) system = set_in_system_font (request, FALLBACK_FONT);

      if (system->missing->len < cut->missing->len)
        return g_steal_pointer (&system);
    }
  /* A neighbour's long word is no reason to make ideographs illegible. */
  if (cut->is_tiny)
    first_rank = MIN (first_rank, ls_paragraph_rank_font ("narrow"));
  for (guint i = 0; i < G_N_ELEMENTS (attempts); i++)
    if (ls_paragraph_rank_font (attempts[i].font) >= first_rank)
      {
        LsParagraph *trial = try_attempt (
            request, &attempts[i], make_stack (request, attempts[i].font, attempts[i].cjk_size));

        if (trial != NULL)
          return trial;
      }
  return g_steal_pointer (&cut);
}

static LsParagraph *
set_in_bitmap_font (const Request *request, LsFontStack stack)
{
  g_autoptr (LsParagraph) whole = set_in_stack (request, &stack, LS_WRAP_WORDS);

  for (guint i = 0; !whole->fits && i < G_N_ELEMENTS (rescues); i++)
    {
      LsParagraph *trial = try_attempt (request, &rescues[i], stack);

      if (trial != NULL)
        return trial;
    }
  return whole->fits || stack.cjk == NULL ? g_steal_pointer (&whole)
                                          : set_in_stack (request, &stack, LS_WRAP_KANA);
}

LsParagraph *
ls_paragraph_new (const LsText *text, LsProject *project, int width, int height, double stretch,
                  LsEffort effort)
{
  gboolean was_cut;
  g_autoptr (GPtrArray) lines = ls_wrap_split_lines (text->string, &was_cut);
  g_autofree char *string = ls_wrap_dup_characters (lines);
  Request request = { string, lines, text->inverse_lines, width, height, stretch, effort };
  LsFontStack stack = { NULL };
  LsParagraph *self;

  stack.bitmap = ls_lettering_find_bitmap_font (project, text->font, &stack.size);
  /* An imported font is all that its user wants to see, so what it lacks is reported. */
  if (stack.bitmap != NULL && effort != LS_EFFORT_PLAIN
      && !g_str_has_prefix (text->font, LS_FONT_PREFIX_BDF))
    ls_font_stack_add_cjk (&stack, string, 0);
  if (stack.bitmap != NULL)
    self = set_in_bitmap_font (&request, stack);
  else if (text->font != NULL && g_str_has_prefix (text->font, LS_FONT_PREFIX_SYSTEM))
    self = set_in_system_font (&request, text->font + strlen (LS_FONT_PREFIX_SYSTEM));
  else
    self = set_automatically (&request, text->font == NULL ? text->shared_font : NULL);
  self->fits = self->fits && !was_cut;
  return self;
}

void
ls_paragraph_free (LsParagraph *self)
{
  g_array_unref (self->rows);
  g_array_unref (self->sources);
  g_string_free (self->missing, TRUE);
  g_free (self);
}
