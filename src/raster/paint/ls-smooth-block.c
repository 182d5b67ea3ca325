#include "raster/paint/ls-smooth-block.h"

#include <math.h>

#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-wrap.h"

/* Sizes in pixels. From here up, letters are never condensed and words never broken. */
#define COMFORTABLE_SIZE 12
/* Letters narrower than this look squashed. */
#define MIN_CONDENSING 0.82
/* One row is worth being this much smaller than two. */
#define FEWER_ROWS_SHARE 0.8
/* From baseline to baseline, in sizes. */
#define PITCH 1.12
#define INVERSE_PITCH 1.3

struct _LsSmoothSetter
{
  char *description;
  char *string;
  GPtrArray *lines; /* of LsWrap */
  guint32 inverse_lines;
  gboolean was_cut;
  GHashTable *extents; /* a row's text to its LsOutlineExtents */
};

typedef struct
{
  char *text;
  gboolean inverse;
  guint line;
} Row;

/* A way of setting the text, to be tried at each size from the largest to the smallest. */
typedef struct
{
  LsWrapLevel level;
  double condensing;
  int largest, smallest;
} Attempt;

static void
clear_row (gpointer row)
{
  g_free (((Row *) row)->text);
}

/* For a size of 1. Outlines scale evenly, so one measurement serves every size. */
static const LsOutlineExtents *
get_extents (const LsSmoothBlock *self, const char *text)
{
  LsOutlineExtents *extents = g_hash_table_lookup (self->setter->extents, text);

  if (extents == NULL)
    {
      extents = g_new (LsOutlineExtents, 1);
      *extents = ls_system_font_measure_outline (self->setter->description, text, self->missing);
      g_hash_table_insert (self->setter->extents, g_strdup (text), extents);
    }
  return extents;
}

/* An indent is meant. */
static double
get_left (const LsSmoothBlock *self, const char *text)
{
  return text[0] == ' ' ? 0 : get_extents (self, text)->left * self->size * self->x_scale;
}

static double
get_width (const LsSmoothBlock *self, const char *text)
{
  return get_extents (self, text)->right * self->size * self->x_scale - get_left (self, text);
}

static int
measure_row (const char *text, gpointer self)
{
  return (int) ceil (get_width (self, text));
}

static const Row *
get_row (const LsSmoothBlock *self, guint index)
{
  return &g_array_index (self->rows, Row, index);
}

static int
get_bar_pitch (const LsSmoothBlock *self)
{
  return (int) lround (self->size * INVERSE_PITCH);
}

static int
get_above (const LsSmoothBlock *self, const Row *row)
{
  int ink = (int) lround (get_extents (self, row->text)->ascent * self->size) - self->capitals;

  return row->inverse ? MAX (ink + 1, (get_bar_pitch (self) - self->capitals) / 2) : MAX (ink, 0);
}

static int
get_below (const LsSmoothBlock *self, const Row *row)
{
  int ink = (int) lround (get_extents (self, row->text)->descent * self->size);

  return row->inverse ? MAX (ink + 1, (get_bar_pitch (self) - self->capitals + 1) / 2)
                      : MAX (ink, 0);
}

static void
choose_pitch (LsSmoothBlock *self, int height)
{
  int n_gaps = (int) self->rows->len - 1, tightest = 0, rest;

  self->above = get_above (self, get_row (self, 0));
  self->below = get_below (self, get_row (self, n_gaps));
  rest = self->above + self->capitals + self->below;
  for (int i = 0; i < n_gaps; i++)
    {
      const Row *row = get_row (self, i);

      /* Neighbouring bars join. */
      tightest = MAX (tightest, get_below (self, row) + get_above (self, row + 1) + self->capitals
                                    + (row[0].inverse && row[1].inverse ? 0 : 1));
    }
  tightest = MAX (tightest, self->capitals + 2);
  self->pitch =
      MAX (tightest, MIN ((int) lround (self->size * PITCH), (height - rest) / MAX (n_gaps, 1)));
  self->height = rest + n_gaps * self->pitch;
}

static gboolean
set_at_size (LsSmoothBlock *self, const LsSmoothRoom *room, const Attempt *attempt, int size)
{
  const LsSmoothSetter *setter = self->setter;
  double widest = 1;

  self->size = size;
  self->capitals = (int) lround (get_extents (self, "H")->ascent * size);
  self->x_scale = room->stretch * attempt->condensing;
  g_array_set_size (self->rows, 0);
  for (guint i = 0; i < setter->lines->len; i++)
    {
      g_autofree char **texts =
          ls_wrap_break (setter->lines->pdata[i], attempt->level, room->width, measure_row, self);

      for (char **text = texts; *text != NULL; text++)
        {
          Row row = { *text, i < 32 && (setter->inverse_lines >> i & 1), i };

          widest = MAX (widest, get_width (self, row.text));
          g_array_append_val (self->rows, row);
        }
    }
  choose_pitch (self, room->height);
  self->fits = widest <= room->width && self->height <= room->height;
  self->width = (int) ceil (widest);
  if (self->fits)
    {
      /* No more condensed than it has to be. */
      double relief = MIN (1 / attempt->condensing, room->width / widest);

      self->x_scale *= relief;
      self->width = MIN ((int) ceil (widest * relief), room->width);
    }
  return self->fits;
}

static gboolean
try_attempt (LsSmoothBlock *self, const LsSmoothRoom *room, const Attempt *attempt)
{
  int size = attempt->largest;
  guint n_rows;

  while (size >= attempt->smallest
         && (!set_at_size (self, room, attempt, size)
             || (self->rows->len > 1 && size > MAX (attempt->smallest, room->max_rows_size))))
    size--;
  if (size < attempt->smallest)
    return FALSE;
  n_rows = self->rows->len;
  if (n_rows == self->setter->lines->len)
    return TRUE;
  for (int smaller = size - 1; smaller >= MAX (attempt->smallest, size * FEWER_ROWS_SHARE);
       smaller--)
    if (set_at_size (self, room, attempt, smaller) && self->rows->len < n_rows)
      return TRUE;
  return set_at_size (self, room, attempt, size);
}

static gboolean
has_wide_characters (const char *string)
{
  for (const char *p = string; *p != '\0'; p = g_utf8_next_char (p))
    if (g_unichar_iswide (g_utf8_get_char (p)))
      return TRUE;
  return FALSE;
}

gboolean
ls_smooth_block_fit (LsSmoothBlock *self, LsSmoothRoom room)
{
  int legible = ls_system_font_get_legible_size (self->setter->string, TRUE);
  int modest = MAX (legible, LS_SMOOTH_MODEST_SIZE), least = LS_SYSTEM_FONT_MIN_SIZE;
  int fixed = ls_system_font_get_size (self->setter->description);
  const Attempt attempts[] = {
    { LS_WRAP_WORDS, 1, G_MAXINT, COMFORTABLE_SIZE },
    /* Kana are as wide as they are high, and are broken rather than squeezed. */
    { has_wide_characters (self->setter->string) ? LS_WRAP_MARKS : LS_WRAP_WORDS, 1,
      COMFORTABLE_SIZE + 4, COMFORTABLE_SIZE },
    { LS_WRAP_WORDS, MIN_CONDENSING, COMFORTABLE_SIZE, modest },
    { LS_WRAP_MARKS, MIN_CONDENSING, COMFORTABLE_SIZE + 2, modest },
    { LS_WRAP_SYLLABLES, MIN_CONDENSING, COMFORTABLE_SIZE, modest },
    { LS_WRAP_MARKS, MIN_CONDENSING, modest, legible },
    { LS_WRAP_SYLLABLES, MIN_CONDENSING, modest, legible },
    { LS_WRAP_LETTERS, MIN_CONDENSING, legible, least },
  };

  self->fits = FALSE;
  for (guint i = 0; !self->fits && i < G_N_ELEMENTS (attempts); i++)
    {
      Attempt attempt = attempts[i];

      if (attempt.level > LS_WRAP_WORDS && !room.is_last_resort)
        continue;
      attempt.largest = fixed > 0 ? fixed : MIN (attempt.largest, MAX (room.max_size, legible));
      attempt.smallest = fixed > 0 ? fixed : MIN (attempt.smallest, attempt.largest);
      try_attempt (self, &room, &attempt);
    }
  if (!self->fits)
    set_at_size (self, &room, &(Attempt){ LS_WRAP_MARKS, 1 }, fixed > 0 ? fixed : legible);
  self->fits = self->fits && !self->setter->was_cut;
  self->is_tiny = self->size < legible;
  return self->fits;
}

/* From edge to edge of the legend, unless there is an icon beside it. */
static void
paint_bar (const LsSmoothBlock *self, cairo_t *cr, const Row *row, int baseline)
{
  gboolean is_joined = row + 1 < get_row (self, 0) + self->rows->len && row[1].inverse;
  int top = baseline - self->capitals - get_above (self, row);
  int bottom = baseline + (is_joined ? self->pitch - self->capitals : get_below (self, row));
  double left, right, unused;

  cairo_clip_extents (cr, &left, &unused, &right, &unused);
  cairo_rectangle (cr, left, top, right - left, bottom - top);
  cairo_fill (cr);
}

void
ls_smooth_block_paint (const LsSmoothBlock *self, cairo_t *ink, cairo_t *paper, LsRect box,
                       LsAlign align, LsAlign valign, LsTracing *tracing)
{
  /* Capitals are what is centred, so that "Play" and "Mute" side by side share a baseline. */
  int top =
      ls_text_align (valign, self->height - self->above - self->below, box.height) - self->above;
  int baseline =
      box.y + CLAMP (top, 0, MAX (box.height - self->height, 0)) + self->above + self->capitals;

  if (tracing != NULL)
    ls_tracing_set_font (tracing, (LsFontStack){ NULL, self->setter->description, self->size },
                         self->x_scale);
  for (guint i = 0; i < self->rows->len; i++)
    if (get_row (self, i)->inverse)
      {
        paint_bar (self, ink, get_row (self, i), baseline + (int) i * self->pitch);
        paint_bar (self, paper, get_row (self, i), baseline + (int) i * self->pitch);
      }
  for (guint i = 0; i < self->rows->len && baseline - self->capitals < box.y + box.height;
       i++, baseline += self->pitch)
    {
      const Row *row = get_row (self, i);
      int x = ls_text_align (align, (int) lround (get_width (self, row->text)), box.width);

      if (ls_tracing_add_slot (
              tracing, (LsSlot){ row->text, row->line, row->inverse, box.x, box.width, baseline }))
        continue;
      cairo_save (ink);
      cairo_translate (ink, box.x + x - get_left (self, row->text), baseline);
      cairo_scale (ink, self->x_scale, 1);
      cairo_set_operator (ink, row->inverse ? CAIRO_OPERATOR_CLEAR : CAIRO_OPERATOR_OVER);
      ls_system_font_add_outline (ink, self->setter->description, self->size, row->text);
      cairo_fill (ink);
      cairo_restore (ink);
    }
}

LsSmoothBlock *
ls_smooth_block_new (const LsText *text)
{
  LsSmoothBlock *self = g_new0 (LsSmoothBlock, 1);
  LsSmoothSetter *setter = g_new0 (LsSmoothSetter, 1);
  gboolean is_named = text->font != NULL && g_str_has_prefix (text->font, LS_FONT_PREFIX_SYSTEM);

  setter->description = g_strdup ((is_named ? text->font : LS_LETTERING_SMOOTH_FONT)
                                  + strlen (LS_FONT_PREFIX_SYSTEM));
  setter->lines = ls_wrap_split_lines (text->string, &setter->was_cut);
  setter->string = ls_wrap_dup_characters (setter->lines);
  setter->inverse_lines = text->inverse_lines;
  setter->extents = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->setter = setter;
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  g_array_set_clear_func (self->rows, clear_row);
  self->missing = g_string_new (NULL);
  return self;
}

void
ls_smooth_block_free (LsSmoothBlock *self)
{
  g_free (self->setter->description);
  g_free (self->setter->string);
  g_ptr_array_unref (self->setter->lines);
  g_hash_table_unref (self->setter->extents);
  g_free (self->setter);
  g_array_unref (self->rows);
  g_string_free (self->missing, TRUE);
  g_free (self);
}
