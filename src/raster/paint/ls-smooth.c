#include "raster/paint/ls-smooth.h"

#include <math.h>

#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-smooth-block.h"
#include "raster/paint/ls-smooth-icon.h"
#include "raster/paint/ls-system-font.h"

/* Shares of the display's height. */
#define MARGIN 0.05
#define WORDS_SIZE 0.56
#define ROWS_SIZE 0.38
#define CAPTION_SIZE 0.27
#define LONE_ICON_SIZE 0.8
#define BAR_HEIGHT 0.13
/* How much ink the empty part of a bar graph has. */
#define TRACK_ALPHA 0.3
/* In columns, so that it shows inside a round end. */
#define LEAST_LEVEL 2

/* The icon's share of the height that it has with the words, for as long as they do not fit. */
static const double icon_shares[] = { 0.64, 0.46, 0.36 };

typedef struct
{
  const LsText *text;
  cairo_t *ink, *paper;
  LsRect visible;
  LsRect area; /* what is left inside the margins */
  double stretch;
  LsTracing *tracing; /* or NULL */
  LsRect bar;
} Layout;

static cairo_t *
new_layer (const LsDisplay *display)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_A8, display->width, display->height);
  cairo_t *cr = cairo_create (surface);

  cairo_surface_destroy (surface);
  cairo_rectangle (cr, display->visible.x, display->visible.y, display->visible.width,
                   display->visible.height);
  cairo_clip (cr);
  return cr;
}

/* A byte per pixel. Takes over @cr. */
static guint8 *
finish_layer (cairo_t *cr, const LsDisplay *display)
{
  cairo_surface_t *surface = cairo_get_target (cr);
  guint8 *values = g_malloc_n (display->height, display->width);

  cairo_surface_flush (surface);
  for (gsize y = 0; y < (gsize) display->height; y++)
    memcpy (values + y * display->width,
            cairo_image_surface_get_data (surface) + y * cairo_image_surface_get_stride (surface),
            display->width);
  cairo_destroy (cr);
  return values;
}

static int
get_share (const Layout *layout, double share)
{
  return (int) lround (layout->visible.height * share);
}

/* The columns that are as wide on the glass as @rows are high. */
static int
get_columns (const Layout *layout, int rows)
{
  return (int) lround (rows * layout->stretch);
}

static void
add_capsule (cairo_t *cr, LsRect rect, double stretch)
{
  double radius = MIN (rect.height / 2.0, 3), width = rect.width / stretch;

  cairo_save (cr);
  cairo_translate (cr, rect.x, rect.y);
  cairo_scale (cr, stretch, 1);
  ls_smooth_icon_add_rounded_rectangle (cr, 0, 0, width, rect.height, radius);
  cairo_restore (cr);
}

static void
place_bar (Layout *layout, gboolean is_alone)
{
  const LsText *text = layout->text;
  LsRect bar = layout->area;
  int level = ls_tracing_get_level (bar.width, LEAST_LEVEL, text->bar);

  bar.height = get_share (layout, is_alone ? 3 * BAR_HEIGHT : BAR_HEIGHT);
  bar.y += ls_text_align (is_alone ? text->valign : LS_ALIGN_END, bar.height, layout->area.height);
  layout->bar = bar;
  layout->area.height -= bar.height + get_share (layout, MARGIN);

  add_capsule (layout->paper, bar, layout->stretch);
  cairo_fill (layout->paper);
  cairo_save (layout->ink);
  add_capsule (layout->ink, bar, layout->stretch);
  cairo_clip (layout->ink);
  cairo_paint_with_alpha (layout->ink, TRACK_ALPHA);
  cairo_rectangle (layout->ink, bar.x, bar.y, level, bar.height);
  cairo_fill (layout->ink);
  cairo_restore (layout->ink);
}

static void
paint_icon (const Layout *layout, int x, int y, int size)
{
  cairo_save (layout->ink);
  cairo_translate (layout->ink, x, y);
  cairo_scale (layout->ink, get_columns (layout, size), size);
  ls_smooth_icon_paint (layout->ink, layout->text->icon);
  cairo_restore (layout->ink);
}

/* The size that the text asks for, or else @automatic, as far as there is room. */
static int
get_icon_size (const Layout *layout, int automatic)
{
  int size = layout->text->icon_scale > 0 ? layout->text->icon_scale * LS_ICON_SIZE : automatic;

  return MAX (MIN (size, MIN (layout->area.height, (int) (layout->area.width / layout->stretch))),
              1);
}

static void
place_lone_icon (const Layout *layout)
{
  int size = get_icon_size (layout, get_share (layout, LONE_ICON_SIZE / 2) * 2);
  LsRect area = layout->area;

  paint_icon (layout,
              area.x + ls_text_align (layout->text->align, get_columns (layout, size), area.width),
              area.y + ls_text_align (layout->text->valign, size, area.height), size);
}

static gboolean
fit_words (const Layout *layout, LsSmoothBlock *block, LsRect box, double share,
           gboolean is_last_resort)
{
  const char *shared = layout->text->font == NULL ? layout->text->shared_font : NULL;
  int limit = shared != NULL && g_str_has_prefix (shared, LS_FONT_PREFIX_SYSTEM)
                  ? ls_system_font_get_size (shared + strlen (LS_FONT_PREFIX_SYSTEM))
                  : 0;
  int size = MIN (get_share (layout, share), limit > 0 ? limit : G_MAXINT);

  return ls_smooth_block_fit (block,
                              (LsSmoothRoom){ MAX (box.width, 1), box.height, layout->stretch, size,
                                              get_share (layout, ROWS_SIZE), is_last_resort });
}

/* The words are cut, and their bars end, at the side of @box that the icon is on. */
static void
paint_words (const Layout *layout, const LsSmoothBlock *block, LsRect box, LsAlign valign)
{
  const LsText *text = layout->text;
  int left = text->icon != NULL && text->icon_place == LS_ICON_LEFT ? box.x - 1 : layout->visible.x;
  int right = text->icon != NULL && text->icon_place == LS_ICON_RIGHT
                  ? box.x + box.width + 1
                  : layout->visible.x + layout->visible.width;
  cairo_t *layers[] = { layout->ink, layout->paper };

  for (guint i = 0; i < G_N_ELEMENTS (layers); i++)
    {
      cairo_save (layers[i]);
      cairo_rectangle (layers[i], left, box.y - 1, right - left, box.height + 2);
      cairo_clip (layers[i]);
    }
  ls_smooth_block_paint (block, layout->ink, layout->paper, box, text->align, valign,
                         layout->tracing);
  for (guint i = 0; i < G_N_ELEMENTS (layers); i++)
    cairo_restore (layers[i]);
}

/* The icon's size, which leaves the words what they need. They are fitted to the rest. */
static int
divide_room (const Layout *layout, LsSmoothBlock *block, gboolean is_beside)
{
  LsRect area = layout->area;
  guint n_shares = G_N_ELEMENTS (icon_shares);
  int size = 0;

  /* Every size is tried with whole words first. */
  for (guint i = 0; i < 2 * n_shares; i++)
    {
      int whole =
          is_beside ? (int) (MIN (area.height, area.width * 0.65 / layout->stretch)) : area.height;
      LsRect box = area;

      size = (int) lround (whole * icon_shares[i % n_shares] / 2) * 2;
      size = layout->text->icon_scale > 0 && i <= n_shares ? get_icon_size (layout, size)
                                                           : MAX (size, 2);
      if (is_beside)
        box.width -= get_columns (layout, size + 2);
      else
        box.height -= size + 1;
      if (fit_words (layout, block, box, is_beside ? 1.3 * CAPTION_SIZE : CAPTION_SIZE,
                     i >= n_shares)
          && (i < n_shares || block->size >= LS_SMOOTH_MODEST_SIZE))
        break;
    }
  return size;
}

/* The words get a band of one height whatever they say, so that keys side by side line up. */
static void
place_icon_over_or_under (const Layout *layout, LsSmoothBlock *block)
{
  const LsText *text = layout->text;
  LsRect area = layout->area;
  int size = divide_room (layout, block, FALSE);
  int band =
      MIN (MAX (block->height, get_share (layout, 1.15 * CAPTION_SIZE)), area.height - size - 1);
  int top = area.y + ls_text_align (text->valign, size + 1 + band, area.height);
  gboolean is_first = text->icon_place == LS_ICON_ABOVE;

  paint_icon (layout, area.x + ls_text_align (text->align, get_columns (layout, size), area.width),
              is_first ? top : top + band + 1, size);
  paint_words (layout, block, (LsRect){ area.x, is_first ? top + size + 1 : top, area.width, band },
               LS_ALIGN_CENTER);
}

static void
place_icon_beside (const Layout *layout, LsSmoothBlock *block)
{
  const LsText *text = layout->text;
  LsRect area = layout->area;
  int size = divide_room (layout, block, TRUE);
  int taken = get_columns (layout, size + 2), width = MIN (block->width, area.width - taken);
  int left = area.x + ls_text_align (text->align, taken + width, area.width);
  gboolean is_first = text->icon_place == LS_ICON_LEFT;

  paint_icon (layout, is_first ? left : left + width + taken - get_columns (layout, size),
              area.y + ls_text_align (text->valign, size, area.height), size);
  paint_words (layout, block,
               (LsRect){ is_first ? left + taken : left, area.y, width, area.height },
               text->valign);
}

static void
place_all (Layout *layout, LsSmoothBlock *block)
{
  const LsText *text = layout->text;

  if (text->bar >= 0)
    place_bar (layout, block == NULL && text->icon == NULL);
  if (block == NULL)
    {
      if (text->icon != NULL)
        place_lone_icon (layout);
    }
  else if (text->icon == NULL)
    {
      fit_words (layout, block, layout->area, WORDS_SIZE, TRUE);
      paint_words (layout, block, layout->area, text->valign);
    }
  else if (text->icon_place == LS_ICON_LEFT || text->icon_place == LS_ICON_RIGHT)
    place_icon_beside (layout, block);
  else
    place_icon_over_or_under (layout, block);
}

/* What the bar graph hides has the shape of a full one. */
static void
trace_bar (const Layout *layout, const guint8 *paper, int stride)
{
  LsRect bar = layout->bar;
  LsStamp *full = ls_stamp_new (bar);

  for (int y = 0; y < bar.height; y++)
    memcpy (full->cover + (gsize) y * bar.width, paper + (gsize) (bar.y + y) * stride + bar.x,
            bar.width);
  layout->tracing->bar = full;
  layout->tracing->least_level = LEAST_LEVEL;
}

int
ls_smooth_set (LsText *text, const LsDisplay *display, LsTracing *tracing)
{
  gsize size = (gsize) display->width * display->height;
  g_autoptr (LsSmoothBlock) block = ls_text_has_words (text) ? ls_smooth_block_new (text) : NULL;
  Layout layout = { text,
                    new_layer (display),
                    new_layer (display),
                    display->visible,
                    .stretch = ls_display_get_stretch (display),
                    tracing };
  int margin = get_share (&layout, MARGIN), side = get_columns (&layout, margin + 1);
  guint8 *coverage, *mask;

  layout.area = (LsRect){ layout.visible.x + side, layout.visible.y + margin,
                          layout.visible.width - 2 * side, layout.visible.height - 2 * margin };
  if (tracing != NULL)
    tracing->area = layout.area;
  place_all (&layout, block);

  coverage = finish_layer (layout.ink, display);
  mask = finish_layer (layout.paper, display);
  if (tracing != NULL && text->bar >= 0)
    trace_bar (&layout, mask, display->width);
  for (gsize i = 0; i < size; i++)
    mask[i] = mask[i] > 0 && coverage[i] < G_MAXUINT8 ? LS_MASK_PAPER
              : coverage[i] > 0                       ? LS_MASK_INK
                                                      : LS_MASK_CLEAR;
  text->mask = g_bytes_new_take (mask, size);
  text->coverage = g_bytes_new_take (coverage, size);
  if (block == NULL)
    return 0;
  text->overflows = !block->fits;
  text->is_tiny = block->is_tiny;
  text->missing = g_strdup (block->missing->str);
  return block->size;
}
