#include "raster/paint/ls-paragraph.h"

#include "raster/paint/ls-builtin-font.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-transform.h"

/* More than this overflows any display, so the rest need not be set. */
#define MAX_CHARACTERS 400
#define FALLBACK_FONT "Sans"

/* A bitmap font at a whole multiple, or a system font at a size in pixels. */
typedef struct
{
  LsFont *bitmap;
  const char *description;
  int size;
} Face;

typedef struct
{
  GStrv lines;
  guint32 inverse_lines;
  int width, height;
} Request;

/* Largest first. The narrow font is for long words, so it is doubled only where those have room:
 * short ones would tower over their neighbours. */
static const struct
{
  const char *id;
  int scale;
  int min_width;
} automatic_fonts[] = {
  { "7x10", 4 },       { "7x10", 3 }, { "7x10", 2 },   { "5x7", 2 },
  { "narrow", 2, 48 }, { "7x10", 1 }, { "narrow", 1 }, { "5x7", 1 },
};

static void
clear_row (gpointer row)
{
  g_object_unref (((LsRow *) row)->image);
}

static LsRow
set_row (Face face, const char *text, GString *missing)
{
  int scale = face.bitmap != NULL ? face.size : 1;
  LsTextLine line = face.bitmap != NULL
                        ? ls_typeface_set_line (face.bitmap, text, missing)
                        : ls_system_font_set_line (face.description, face.size, text, missing);
  g_autoptr (LsImage) whole = line.image;
  g_autoptr (LsImage) trimmed = NULL;
  LsRect ink = ls_draw_get_ink_bounds (whole);
  int left = text[0] == ' ' ? 0 : ink.x; /* an indent is meant */
  int top, bottom;

  if (ink.width == 0)
    ink = (LsRect){ 0, line.capitals, 1, 1 };
  top = MIN (ink.y, line.capitals);
  bottom = MAX (ink.y + ink.height, line.baseline);
  trimmed =
      ls_transform_crop (whole, (LsRect){ left, top, ink.x + ink.width - left, bottom - top });
  return (LsRow){ scale > 1 ? ls_transform_magnify (trimmed, scale) : g_object_ref (trimmed),
                  (line.capitals - top) * scale, (bottom - line.baseline) * scale };
}

/* Adds a line as one row, or as several where it is too wide and has spaces. */
static void
add_line (LsParagraph *self, Face face, const char *line, gboolean inverse, int width)
{
  int margins = inverse ? 2 : 0;

  do
    {
      const char *end = line;
      LsRow row = { NULL };

      do
        {
          const char *word = end + strspn (end, " ");
          const char *further = word + strcspn (word, " ");
          g_autofree char *part = g_strndup (line, further - line);
          LsRow longer = set_row (face, part, self->missing);

          if (row.image != NULL && ls_image_get_width (longer.image) + margins > width)
            {
              clear_row (&longer);
              break;
            }
          g_clear_object (&row.image);
          row = longer;
          end = further;
        }
      while (*end != '\0');

      row.inverse = inverse;
      self->width = MAX (self->width, ls_image_get_width (row.image) + margins);
      g_array_append_val (self->rows, row);
      line = end + strspn (end, " ");
    }
  while (*line != '\0');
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

static LsParagraph *
set_in_face (const Request *request, Face face)
{
  LsParagraph *self = g_new0 (LsParagraph, 1);

  self->rows = g_array_new (FALSE, FALSE, sizeof (LsRow));
  g_array_set_clear_func (self->rows, clear_row);
  self->missing = g_string_new (NULL);
  for (guint i = 0; request->lines[i] != NULL; i++)
    add_line (self, face, request->lines[i], i < 32 && (request->inverse_lines >> i & 1),
              request->width);
  self->fits = choose_spacing (self, request->height) && self->width <= request->width;
  return self;
}

static LsParagraph *
set_in_system_font (const Request *request, const char *description)
{
  int fixed = ls_system_font_get_size (description);
  int low = fixed > 0 ? fixed : LS_SYSTEM_FONT_MIN_SIZE;
  int high = fixed > 0 ? fixed : MIN (request->height * 3 / 2, LS_SYSTEM_FONT_MAX_SIZE);
  LsParagraph *best = set_in_face (request, (Face){ NULL, description, low });

  while (best->fits && low < high)
    {
      int size = (low + high + 1) / 2;
      LsParagraph *trial = set_in_face (request, (Face){ NULL, description, size });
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

/* Rules a font out without setting the text in it. */
static gboolean
is_far_too_large (const Request *request, Face face)
{
  LsRect capital = ls_draw_get_ink_bounds (ls_font_lookup (face.bitmap, 'H')->image);

  return capital.height * face.size * (int) g_strv_length (request->lines) > request->height;
}

static LsParagraph *
set_automatically (const Request *request)
{
  LsParagraph *best = set_in_face (request, (Face){ ls_builtin_font_get ("small"), NULL, 1 });

  if (best->missing->len > 0)
    {
      LsParagraph *system = set_in_system_font (request, FALLBACK_FONT);
      gboolean has_more = system->missing->len < best->missing->len;

      ls_paragraph_free (has_more ? best : system);
      if (has_more)
        return system;
    }

  for (guint i = 0; best->fits && i < G_N_ELEMENTS (automatic_fonts); i++)
    {
      Face face = { ls_builtin_font_get (automatic_fonts[i].id), NULL, automatic_fonts[i].scale };
      g_autoptr (LsParagraph) trial = NULL;

      if (request->width < automatic_fonts[i].min_width || is_far_too_large (request, face))
        continue;
      trial = set_in_face (request, face);
      if (trial->fits)
        {
          ls_paragraph_free (best);
          return g_steal_pointer (&trial);
        }
    }
  return best;
}

/* Composed, so that a letter and its accent find one glyph, and without space at the ends. */
static GStrv
split_lines (const char *string, gboolean *was_cut)
{
  g_autofree char *valid = g_utf8_make_valid (string, -1);
  g_autofree char *text = g_strchomp (g_utf8_normalize (valid, -1, G_NORMALIZE_NFC));
  GStrv lines;

  *was_cut = g_utf8_strlen (text, -1) > MAX_CHARACTERS;
  if (*was_cut)
    *g_utf8_offset_to_pointer (text, MAX_CHARACTERS) = '\0';
  lines = g_strsplit (g_strdelimit (text, "\t", ' '), "\n", -1);
  for (guint i = 0; lines[i] != NULL; i++)
    g_strchomp (lines[i]);
  return lines;
}

LsParagraph *
ls_paragraph_new (const LsText *text, LsProject *project, int width, int height)
{
  gboolean was_cut;
  g_auto (GStrv) lines = split_lines (text->string, &was_cut);
  Request request = { lines, text->inverse_lines, width, height };
  Face face = { NULL, NULL, 1 };
  LsParagraph *self;

  face.bitmap = ls_lettering_find_bitmap_font (project, text->font, &face.size);
  if (text->font == NULL
      && (face.bitmap = ls_lettering_find_bitmap_font (project, text->shared_font, &face.size))
             != NULL)
    {
      self = set_in_face (&request, face);
      if (self->fits && self->missing->len == 0 && !was_cut)
        return self;
      ls_paragraph_free (self);
      face.bitmap = NULL;
    }
  if (face.bitmap != NULL)
    self = set_in_face (&request, face);
  else if (text->font != NULL && g_str_has_prefix (text->font, LS_FONT_PREFIX_SYSTEM))
    self = set_in_system_font (&request, text->font + strlen (LS_FONT_PREFIX_SYSTEM));
  else
    self = set_automatically (&request);
  self->fits = self->fits && !was_cut;
  return self;
}

void
ls_paragraph_free (LsParagraph *self)
{
  g_array_unref (self->rows);
  g_string_free (self->missing, TRUE);
  g_free (self);
}
