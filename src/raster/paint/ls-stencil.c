#include "raster/paint/ls-stencil.h"

#include <math.h>

#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-stamp-maker.h"
#include "raster/paint/ls-wrap.h"

struct _LsBlank
{
  LsText *text;
  const LsDisplay *display;
  LsTracing *tracing;
  LsStampMaker *maker;
};

/* The place of one digit. */
typedef struct
{
  int source; /* its index among the values' digits */
  LsPoint row;
  double right;
  gboolean inverse;
  LsStamp *stamps[10]; /* the zero's; and smooth ones, as they are first needed */
} Place;

struct _LsStencil
{
  LsBlank *blank;
  LsLayers layers;
  GArray *places;
};

/* A stencil while its rows are put in. */
typedef struct
{
  LsStencil *stencil;
  const LsSkeleton *skeleton;
  guint n_zeros;   /* in the rows so far */
  gboolean is_own; /* it is the blank's own skeleton */
} Filling;

LsBlank *
ls_stencil_blank_new (const LsText *look, const LsSkeleton *skeleton, LsProject *project,
                      const LsDisplay *display)
{
  LsBlank *self = g_rc_box_new0 (LsBlank);

  self->text = ls_text_copy (look);
  g_free (self->text->string);
  self->text->string = g_strdup (skeleton->string->str);
  self->text->bar = MIN (look->bar, 0);
  self->display = display;
  self->tracing = ls_tracing_new (skeleton->open_lines);
  ls_lettering_trace (self->text, project, display, self->tracing);
  self->maker = ls_stamp_maker_new (self->tracing);
  return self;
}

static void
clear_blank (gpointer data)
{
  LsBlank *self = data;

  ls_stamp_maker_free (self->maker);
  ls_tracing_free (self->tracing);
  ls_text_free (self->text);
}

void
ls_stencil_blank_unref (LsBlank *self)
{
  g_rc_box_release_full (self, clear_blank);
}

const LsText *
ls_stencil_blank_get_text (const LsBlank *self)
{
  return self->text;
}

const LsTracing *
ls_stencil_blank_get_tracing (const LsBlank *self)
{
  return self->tracing;
}

static void
clear_place (gpointer data)
{
  Place *place = data;

  for (guint i = 0; i < G_N_ELEMENTS (place->stamps); i++)
    g_free (place->stamps[i]);
}

void
ls_stencil_free (LsStencil *self)
{
  g_array_unref (self->places);
  g_free (self->layers.mask);
  g_free (self->layers.coverage);
  ls_stencil_blank_unref (self->blank);
  g_free (self);
}

/* For the next zero of the skeleton. */
static int
take_source (Filling *filling)
{
  GArray *sources = filling->skeleton->sources;

  return filling->n_zeros < sources->len ? g_array_index (sources, int, filling->n_zeros++)
                                         : LS_SKELETON_LITERAL;
}

static double
measure_to (LsStampMaker *maker, const char *row, const char *end)
{
  g_autofree char *head = g_strndup (row, end - row);

  return ls_stamp_maker_measure (maker, head, NULL);
}

static void
add_piece (LsStampMaker *maker, const char *row, const char *start, const char *end,
           GPtrArray *pieces)
{
  g_autofree char *piece = NULL;

  while (end > start && end[-1] == ' ')
    end--;
  piece = g_strchug (g_strndup (start, end - start));
  if (piece[0] != '\0')
    g_ptr_array_add (pieces, ls_stamp_maker_make (maker, piece, measure_to (maker, row, end)));
}

/* Adds a place for each digit of @row, and returns the stamps of what lies between them. */
static GPtrArray *
split_row (Filling *filling, const char *row, gboolean inverse)
{
  LsStampMaker *maker = filling->stencil->blank->maker;
  GPtrArray *pieces = g_ptr_array_new_with_free_func (g_free);
  const char *start = row;

  for (const char *zero = strchr (row, '0'); zero != NULL; zero = strchr (zero + 1, '0'))
    {
      Place place = { take_source (filling), .inverse = inverse };

      if (place.source == LS_SKELETON_LITERAL)
        continue;
      add_piece (maker, row, start, zero, pieces);
      start = zero + 1;
      place.right = measure_to (maker, row, start);
      place.stamps[0] = ls_stamp_maker_make_digit (maker, 0, place.right);
      g_array_append_val (filling->stencil->places, place);
    }
  add_piece (maker, row, start, start + strlen (start), pieces);
  return pieces;
}

static void
take_in (LsRect *bounds, const LsStamp *stamp)
{
  LsRect ink = ls_stamp_get_ink_bounds (stamp);

  if (bounds->width == 0)
    *bounds = ink;
  else if (ink.width > 0)
    *bounds = ls_rect_from_corners (
        (LsPoint){ MIN (bounds->x, ink.x), MIN (bounds->y, ink.y) },
        (LsPoint){ MAX (bounds->x + bounds->width, ink.x + ink.width) - 1,
                   MAX (bounds->y + bounds->height, ink.y + ink.height) - 1 });
}

/* Whether @ink is all on the display, and keeps a column clear of whatever is beside it. */
static gboolean
has_room (const LsStencil *self, LsRect ink, gboolean inverse)
{
  LsRect shown = ls_rect_intersect (ink, self->layers.clip);
  LsRect around = ls_rect_intersect ((LsRect){ ink.x - 1, ink.y, ink.width + 2, ink.height },
                                     self->layers.clip);

  if (shown.width != ink.width || shown.height != ink.height)
    return FALSE;
  for (int y = around.y; y < around.y + around.height; y++)
    for (int x = around.x; x < around.x + around.width; x++)
      if (self->layers.mask[y * self->layers.stride + x] != (inverse ? LS_MASK_INK : LS_MASK_CLEAR))
        return FALSE;
  return TRUE;
}

/* A row that is wider than its slot may grow to the side where there is no icon. */
static gboolean
find_left (const Filling *filling, const LsSlot *slot, int width, LsRect ink, int *left)
{
  const LsBlank *blank = filling->stencil->blank;
  LsRect area = blank->tracing->area;
  int spare = slot->width - width;
  int lefts[] = { ls_text_align (blank->text->align, width, slot->width), MIN (spare, 0) };

  for (guint i = 0; i < G_N_ELEMENTS (lefts); i++)
    {
      LsRect placed = { ink.x + slot->left + lefts[i], ink.y + slot->baseline, ink.width,
                        ink.height };

      *left = slot->left + lefts[i];
      if (filling->is_own
          || (*left >= area.x && *left + width <= area.x + area.width
              && has_room (filling->stencil, placed, slot->inverse)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
fill_slot (Filling *filling, const LsSlot *slot, const char *row)
{
  LsStencil *self = filling->stencil;
  g_autoptr (GString) missing = g_string_new (self->blank->text->missing);
  gsize n_missing = missing->len;
  int width = (int) lround (ls_stamp_maker_measure (self->blank->maker, row, missing));
  LsPoint at = { 0, slot->baseline };
  guint first = self->places->len;
  g_autoptr (GPtrArray) pieces = NULL;
  LsRect ink = { 0 };

  if (!filling->is_own && (missing->len > n_missing || width > self->layers.clip.width))
    return FALSE;
  pieces = split_row (filling, row, slot->inverse);
  for (guint i = 0; i < pieces->len; i++)
    take_in (&ink, pieces->pdata[i]);
  for (guint i = first; i < self->places->len; i++)
    take_in (&ink, g_array_index (self->places, Place, i).stamps[0]);
  if (ink.width > 0 && !find_left (filling, slot, width, ink, &at.x))
    return FALSE;
  for (guint i = 0; i < pieces->len; i++)
    ls_stamp_lay (pieces->pdata[i], &self->layers, at, slot->inverse);
  for (guint i = first; i < self->places->len; i++)
    g_array_index (self->places, Place, i).row = at;
  return TRUE;
}

static int
measure_row (const char *row, gpointer maker)
{
  return (int) ceil (ls_stamp_maker_measure (maker, row, NULL));
}

static int
measure_nothing (const char *row, gpointer data)
{
  return 0;
}

/* @line with as many words to a row as @slots have; NULL where it has another number of them. */
static GStrv
break_alike (const char *line, const LsSlot *slots, guint n_slots)
{
  g_autoptr (GStrvBuilder) rows = g_strv_builder_new ();

  for (guint i = 0; i < n_slots; i++)
    {
      const char *end = line + strcspn (line, " ");
      g_autofree char *row = NULL;

      for (const char *p = slots[i].text; *p != '\0' && *end != '\0'; p++)
        end = *p == ' ' ? end + 1 + strcspn (end + 1, " ") : end;
      if ((*end == '\0') != (i + 1 == n_slots))
        return NULL;
      row = g_strndup (line, end - line);
      g_strv_builder_add (rows, row);
      line = end + 1;
    }
  return g_strv_builder_end (rows);
}

static gboolean
all_fit (LsStampMaker *maker, GStrv rows, int width)
{
  for (; *rows != NULL; rows++)
    if (measure_row (*rows, maker) > width)
      return FALSE;
  return TRUE;
}

/* Words stay on their rows while they can. */
static GStrv
break_line (LsStampMaker *maker, const LsWrap *line, const LsSlot *slots, guint n_slots)
{
  g_auto (GStrv) whole = ls_wrap_break (line, LS_WRAP_WORDS, 1, measure_nothing, NULL);
  g_auto (GStrv) alike = NULL;

  if (n_slots <= 1)
    return g_steal_pointer (&whole);
  alike = break_alike (whole[0], slots, n_slots);
  if (alike != NULL && all_fit (maker, alike, slots->width))
    return g_steal_pointer (&alike);
  return ls_wrap_break (line, LS_WRAP_WORDS, slots->width, measure_row, maker);
}

static gboolean
fill_line (Filling *filling, const LsWrap *line, const LsSlot *slots, guint n_slots)
{
  g_auto (GStrv) rows = break_line (filling->stencil->blank->maker, line, slots, n_slots);

  for (guint i = 0; rows[i] != NULL; i++)
    if (rows[i][0] != '\0' && (i >= n_slots || !fill_slot (filling, &slots[i], rows[i])))
      return FALSE;
  return TRUE;
}

static void
pass_over (Filling *filling, const LsSlot *slot)
{
  for (const char *p = slot->text; *p != '\0'; p++)
    filling->n_zeros += *p == '0';
}

static guint8 *
dup_data (GBytes *bytes)
{
  return bytes != NULL ? g_memdup2 (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
                       : NULL;
}

static LsStencil *
new_unfilled (LsBlank *blank)
{
  LsStencil *self = g_new0 (LsStencil, 1);

  self->blank = g_rc_box_acquire (blank);
  self->layers = (LsLayers){ dup_data (blank->text->mask), dup_data (blank->text->coverage),
                             blank->display->width, blank->display->visible };
  self->places = g_array_new (FALSE, FALSE, sizeof (Place));
  g_array_set_clear_func (self->places, clear_place);
  return self;
}

LsStencil *
ls_stencil_new (LsBlank *blank, const LsSkeleton *skeleton)
{
  Filling filling = { new_unfilled (blank), skeleton, .is_own = TRUE };

  for (guint i = 0; i < blank->tracing->slots->len; i++)
    {
      const LsSlot *slot = &g_array_index (blank->tracing->slots, LsSlot, i);

      if (ls_tracing_is_open (blank->tracing, slot->line))
        fill_slot (&filling, slot, slot->text);
      else
        pass_over (&filling, slot);
    }
  return filling.stencil;
}

LsStencil *
ls_stencil_new_in_place (LsBlank *blank, const LsSkeleton *skeleton)
{
  Filling filling = { new_unfilled (blank), skeleton };
  GArray *slots = blank->tracing->slots;
  gboolean was_cut;
  g_autoptr (GPtrArray) lines = ls_wrap_split_lines (skeleton->string->str, &was_cut);
  gboolean fits = !was_cut && !blank->text->overflows;

  for (guint line = 0, first = 0, end = 0; fits && line < lines->len; line++, first = end)
    {
      while (end < slots->len && g_array_index (slots, LsSlot, end).line == line)
        end++;
      if (ls_tracing_is_open (blank->tracing, line))
        fits = fill_line (&filling, lines->pdata[line],
                          end > first ? &g_array_index (slots, LsSlot, first) : NULL, end - first);
      else
        for (guint i = first; i < end; i++)
          pass_over (&filling, &g_array_index (slots, LsSlot, i));
    }
  if (!fits)
    g_clear_pointer (&filling.stencil, ls_stencil_free);
  return filling.stencil;
}

static void
print_bar (const LsTracing *tracing, LsLayers layers, int percent)
{
  LsRect level = tracing->bar->rect;

  level.width = ls_tracing_get_level (level.width, tracing->least_level, percent);
  layers.clip = ls_rect_intersect (layers.clip, level);
  ls_stamp_lay (tracing->bar, &layers, (LsPoint){ 0, 0 }, FALSE);
}

/* Only a smooth digit differs from place to place, by its fraction of a pixel. */
static void
print_digit (LsStampMaker *maker, Place *place, int digit, const LsLayers *layers)
{
  const LsStamp *crisp = ls_stamp_maker_get_crisp_digit (maker, digit);

  if (crisp != NULL)
    {
      ls_stamp_lay (crisp, layers, (LsPoint){ place->row.x + (int) place->right, place->row.y },
                    place->inverse);
      return;
    }
  if (place->stamps[digit] == NULL)
    place->stamps[digit] = ls_stamp_maker_make_digit (maker, digit, place->right);
  ls_stamp_lay (place->stamps[digit], layers, place->row, place->inverse);
}

void
ls_stencil_print (LsStencil *self, const char *digits, int bar, LsText *result)
{
  gsize size = g_bytes_get_size (self->blank->text->mask);
  LsLayers layers = self->layers;

  layers.mask = g_memdup2 (layers.mask, size);
  layers.coverage = g_memdup2 (layers.coverage, size);
  for (guint i = 0; i < self->places->len; i++)
    {
      Place *place = &g_array_index (self->places, Place, i);

      print_digit (self->blank->maker, place, digits[place->source] - '0', &layers);
    }
  if (self->blank->tracing->bar != NULL)
    print_bar (self->blank->tracing, layers, bar);
  g_bytes_unref (result->mask);
  g_bytes_unref (result->coverage);
  result->mask = g_bytes_new_take (layers.mask, size);
  result->coverage = layers.coverage != NULL ? g_bytes_new_take (layers.coverage, size) : NULL;
}
