#include "raster/paint/ls-stamp-maker.h"

#include <math.h>

#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-transform.h"

/* Round an outline, for hinting and soft edges. */
#define MARGIN 2
#define MAX_MEASURES 128

typedef struct
{
  LsOutlineExtents extents; /* in pixels; of a crisp row, only `right` */
  char *missing;
} Measure;

typedef struct
{
  LsStamp *crisp; /* from the right edge of the zero */
  cairo_path_t *outline;
  double shift; /* of the outline from the zero's pen */
} Digit;

struct _LsStampMaker
{
  const LsTracing *tracing;
  GHashTable *measures; /* a text to its Measure */
  Digit digits[10];
};

static void
free_measure (gpointer measure)
{
  g_free (((Measure *) measure)->missing);
  g_free (measure);
}

LsStampMaker *
ls_stamp_maker_new (const LsTracing *tracing)
{
  LsStampMaker *self = g_new0 (LsStampMaker, 1);

  self->tracing = tracing;
  self->measures = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_measure);
  return self;
}

void
ls_stamp_maker_free (LsStampMaker *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->digits); i++)
    {
      g_free (self->digits[i].crisp);
      cairo_path_destroy (self->digits[i].outline);
    }
  g_hash_table_unref (self->measures);
  g_free (self);
}

static gboolean
is_smooth (const LsStampMaker *self)
{
  return self->tracing->x_scale > 0;
}

static Measure *
new_measure (LsStampMaker *self, const char *text)
{
  const LsFontStack *stack = &self->tracing->stack;
  Measure *measure = g_new0 (Measure, 1);
  GString *missing = g_string_new (NULL);

  if (is_smooth (self))
    {
      LsOutlineExtents unit = ls_system_font_measure_outline (stack->description, text, missing);
      double across = stack->size * self->tracing->x_scale;

      measure->extents =
          (LsOutlineExtents){ unit.left * across, unit.right * across, unit.ascent * stack->size,
                              unit.descent * stack->size };
    }
  else
    {
      g_autoptr (LsImage) row = ls_font_stack_set_row (stack, text, missing).image;

      measure->extents.right = ls_image_get_width (row);
    }
  measure->missing = g_string_free (missing, FALSE);
  return measure;
}

static LsOutlineExtents
get_extents (LsStampMaker *self, const char *text, GString *missing)
{
  Measure *measure = g_hash_table_lookup (self->measures, text);

  if (measure == NULL)
    {
      if (g_hash_table_size (self->measures) == MAX_MEASURES)
        g_hash_table_remove_all (self->measures);
      measure = new_measure (self, text);
      g_hash_table_insert (self->measures, g_strdup (text), measure);
    }
  for (const char *p = measure->missing; missing != NULL && *p != '\0'; p = g_utf8_next_char (p))
    ls_typeface_note_missing (missing, g_utf8_get_char (p));
  return measure->extents;
}

double
ls_stamp_maker_measure (LsStampMaker *self, const char *text, GString *missing)
{
  LsOutlineExtents extents = get_extents (self, text, missing);

  return extents.right - (text[0] == ' ' ? 0 : extents.left);
}

/* With its ink beginning at 0. */
static LsStamp *
set_crisply (LsStampMaker *self, const char *text)
{
  g_autoptr (GString) missing = g_string_new (NULL);
  LsRow row = ls_font_stack_set_row (&self->tracing->stack, text, missing);
  g_autoptr (LsImage) image = row.image;

  return ls_stamp_new_from_image (image, (LsPoint){ 0, row.below - ls_image_get_height (image) });
}

static cairo_path_t *
new_outline (LsStampMaker *self, const char *text)
{
  const LsFontStack *stack = &self->tracing->stack;
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create (surface);
  cairo_path_t *outline;

  cairo_scale (cr, self->tracing->x_scale, 1);
  ls_system_font_add_outline (cr, stack->description, stack->size, text);
  cairo_identity_matrix (cr);
  outline = cairo_copy_path (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return outline;
}

static LsStamp *
fill_outline (const cairo_path_t *outline, LsOutlineExtents extents, double pen)
{
  int left = (int) floor (pen + extents.left) - MARGIN, top = (int) -ceil (extents.ascent) - MARGIN;
  LsRect rect = { left, top,
                  MIN ((int) ceil (pen + extents.right) + MARGIN - left, LS_TEXT_LINE_MAX_WIDTH),
                  MIN ((int) ceil (extents.descent) + MARGIN - top, LS_TEXT_LINE_MAX_WIDTH) };
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, rect.width, rect.height);
  cairo_t *cr = cairo_create (surface);
  LsStamp *stamp = ls_stamp_new (rect);

  cairo_translate (cr, pen - left, -top);
  cairo_append_path (cr, outline);
  cairo_fill (cr);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  for (gsize y = 0; y < (gsize) rect.height; y++)
    memcpy (stamp->cover + y * rect.width,
            cairo_image_surface_get_data (surface) + y * cairo_image_surface_get_stride (surface),
            rect.width);
  cairo_surface_destroy (surface);
  return stamp;
}

LsStamp *
ls_stamp_maker_make (LsStampMaker *self, const char *text, double right)
{
  LsOutlineExtents extents;
  cairo_path_t *outline;
  LsStamp *stamp;

  if (!is_smooth (self))
    {
      stamp = set_crisply (self, text);
      stamp->rect.x = (int) right - stamp->rect.width;
      return stamp;
    }
  extents = get_extents (self, text, NULL);
  outline = new_outline (self, text);
  stamp = fill_outline (outline, extents, right - extents.right);
  cairo_path_destroy (outline);
  return stamp;
}

static gboolean
is_wider_than_zero (LsFont *font, gunichar code)
{
  const LsGlyph *zero = ls_font_lookup (font, '0'), *glyph = ls_font_lookup (font, code);

  return zero != NULL && glyph != NULL && glyph->advance > zero->advance;
}

static LsStamp *
set_digit_crisply (LsStampMaker *self, const char *text)
{
  const LsFontStack *stack = &self->tracing->stack;
  int room = (int) get_extents (self, "0", NULL).right;
  LsStamp *stamp;

  if (stack->bitmap != NULL && is_wider_than_zero (stack->bitmap, text[0]))
    {
      g_autoptr (LsImage) box = ls_typeface_new_box (stack->bitmap, text[0], room / stack->size,
                                                     ls_font_get_height (stack->bitmap));
      g_autoptr (LsImage) enlarged = ls_transform_magnify (box, stack->size);
      LsRect capital = ls_typeface_get_capital (stack->bitmap);

      return ls_stamp_new_from_image (
          enlarged, (LsPoint){ -room, -(capital.y + capital.height) * stack->size });
    }
  stamp = set_crisply (self, text);
  stamp->rect.x = -room + (room - stamp->rect.width) / 2;
  return stamp;
}

static double
get_advance (LsStampMaker *self, char digit)
{
  return get_extents (self, (char[]){ digit, digit, '\0' }, NULL).right
         - get_extents (self, (char[]){ digit, '\0' }, NULL).right;
}

const LsStamp *
ls_stamp_maker_get_crisp_digit (LsStampMaker *self, int digit)
{
  Digit *known = &self->digits[digit];

  if (known->crisp == NULL && !is_smooth (self))
    known->crisp = set_digit_crisply (self, (char[]){ (char) ('0' + digit), '\0' });
  return known->crisp;
}

LsStamp *
ls_stamp_maker_make_digit (LsStampMaker *self, int digit, double right)
{
  const char text[] = { (char) ('0' + digit), '\0' };
  const LsStamp *crisp = ls_stamp_maker_get_crisp_digit (self, digit);
  Digit *known = &self->digits[digit];
  LsStamp *stamp;

  if (crisp == NULL)
    {
      if (known->outline == NULL)
        {
          known->outline = new_outline (self, text);
          known->shift = (get_advance (self, '0') - get_advance (self, text[0])) / 2;
        }
      return fill_outline (known->outline, get_extents (self, text, NULL),
                           right - get_extents (self, "0", NULL).right + known->shift);
    }
  stamp = g_memdup2 (crisp, sizeof *stamp + (gsize) crisp->rect.width * crisp->rect.height);
  stamp->rect.x += (int) right;
  return stamp;
}
