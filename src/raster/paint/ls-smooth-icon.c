#include "raster/paint/ls-smooth-icon.h"

#include "raster/paint/ls-art.h"
#include "raster/paint/ls-icon.h"

#define UNITS 24.0
#define MIDDLE (UNITS / 2)
/* Less than half, so that a thin stroke across two pixels is not lost. */
#define LEAST_INK 0x70
#define DEGREES (G_PI / 180)

/* The words of a line of art/icons-smooth.txt, whose commands art/README.md describes. */
typedef struct
{
  char **next;
} Words;

static double
take (Words *words)
{
  return g_ascii_strtod (*words->next++, NULL);
}

static void
take_several (Words *words, double *numbers, int count)
{
  for (int i = 0; i < count; i++)
    numbers[i] = take (words);
}

void
ls_smooth_icon_add_rounded_rectangle (cairo_t *cr, double x, double y, double width, double height,
                                      double radius)
{
  cairo_new_sub_path (cr);
  cairo_arc (cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
  cairo_arc (cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
  cairo_arc (cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
  cairo_arc (cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

static void
add_segment (cairo_t *cr, char command, Words *words)
{
  double n[6], x, y;

  switch (command)
    {
    case 'M':
    case 'L':
      take_several (words, n, 2);
      (command == 'M' ? cairo_move_to : cairo_line_to) (cr, n[0], n[1]);
      break;
    case 'Q':
      take_several (words, n, 4);
      cairo_get_current_point (cr, &x, &y);
      cairo_curve_to (cr, (x + 2 * n[0]) / 3, (y + 2 * n[1]) / 3, (n[2] + 2 * n[0]) / 3,
                      (n[3] + 2 * n[1]) / 3, n[2], n[3]);
      break;
    case 'C':
      take_several (words, n, 6);
      cairo_curve_to (cr, n[0], n[1], n[2], n[3], n[4], n[5]);
      break;
    case 'A':
      take_several (words, n, 5);
      (n[4] > n[3] ? cairo_arc : cairo_arc_negative) (cr, n[0], n[1], n[2], n[3] * DEGREES,
                                                      n[4] * DEGREES);
      break;
    case 'O':
      take_several (words, n, 3);
      ls_smooth_icon_add_rounded_rectangle (cr, n[0] - n[2], n[1] - n[2], 2 * n[2], 2 * n[2], n[2]);
      cairo_new_sub_path (cr);
      break;
    case 'R':
      take_several (words, n, 5);
      ls_smooth_icon_add_rounded_rectangle (cr, n[0], n[1], n[2], n[3], n[4]);
      cairo_new_sub_path (cr);
      break;
    case 'N':
      cairo_new_sub_path (cr);
      break;
    default:
      g_assert (command == 'Z');
      cairo_close_path (cr);
    }
}

static void
paint_shape (cairo_t *cr, const char *verb, Words words)
{
  gboolean erases = g_str_equal (verb, "cut") || g_str_equal (verb, "slit");

  cairo_set_line_width (cr, take (&words));
  while (*words.next != NULL)
    add_segment (cr, g_ascii_isalpha (**words.next) ? **words.next++ : 'L', &words);
  cairo_set_operator (cr, erases ? CAIRO_OPERATOR_CLEAR : CAIRO_OPERATOR_OVER);
  if (g_str_equal (verb, "fill") || g_str_equal (verb, "cut"))
    cairo_fill_preserve (cr);
  cairo_stroke (cr);
}

static void
turn (cairo_t *cr, double degrees)
{
  cairo_translate (cr, MIDDLE, MIDDLE);
  cairo_rotate (cr, degrees * DEGREES);
  cairo_translate (cr, -MIDDLE, -MIDDLE);
}

static void
paint_icon (cairo_t *cr, GHashTable *icons, const char *id)
{
  GPtrArray *lines = g_hash_table_lookup (icons, id);
  int copies = 1;

  cairo_save (cr);
  for (guint i = 0; i < lines->len; i++)
    {
      Words words = { lines->pdata[i] };
      const char *verb = *words.next++;

      if (g_str_equal (verb, "use"))
        paint_icon (cr, icons, *words.next);
      else if (g_str_equal (verb, "turn"))
        turn (cr, take (&words));
      else if (g_str_equal (verb, "mirror"))
        cairo_transform (cr, &(cairo_matrix_t){ .xx = -1, .yy = 1, .x0 = UNITS });
      else if (g_str_equal (verb, "around"))
        copies = (int) take (&words);
      else
        {
          for (int copy = 0; copy < copies; copy++)
            {
              paint_shape (cr, verb, words);
              turn (cr, 360.0 / copies);
            }
          copies = 1;
        }
    }
  cairo_restore (cr);
}

void
ls_smooth_icon_paint (cairo_t *cr, const char *id)
{
  static GHashTable *icons;

  if (g_once_init_enter (&icons))
    g_once_init_leave (&icons, ls_art_load_shapes ("icons-smooth.txt"));

  /* In a group, so that a cut takes nothing from what is under the icon. */
  cairo_push_group (cr);
  cairo_scale (cr, 1 / UNITS, 1 / UNITS);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  paint_icon (cr, icons, ls_icon_find (id) != NULL ? id : "unknown");
  cairo_pop_group_to_source (cr);
  cairo_paint (cr);
}

LsImage *
ls_smooth_icon_render (const char *id, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
  cairo_t *cr = cairo_create (surface);
  LsImage *image = ls_image_new (LS_PIXELS_MONO, width, height);
  const guint8 *row;

  cairo_scale (cr, width, height);
  ls_smooth_icon_paint (cr, id);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  row = cairo_image_surface_get_data (surface);
  for (int y = 0; y < height; y++, row += cairo_image_surface_get_stride (surface))
    for (int x = 0; x < width; x++)
      if (row[x] >= LEAST_INK)
        ls_image_set_pixel (image, x, y, LS_COLOR_BLACK);
  cairo_surface_destroy (surface);
  return image;
}
