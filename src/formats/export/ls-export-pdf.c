/* A document for a design review: every screen, the pages that are on none, and the graph. */
#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <math.h>
#include <pango/pangocairo.h>

#include "analysis/graph/ls-graph-painter.h"
#include "base/ls-error.h"
#include "formats/export/ls-export-graph.h"
#include "model/ls-trigger.h"
#include "raster/fit/ls-reshape.h"
#include "raster/ls-cap.h"
#include "raster/paint/ls-system-font.h"

/* In points: A4, landscape. */
#define PAPER_WIDTH 842.0
#define PAPER_HEIGHT 595.0
#define MARGIN 36.0
#define BODY_TOP 72.0
#define BODY_WIDTH (PAPER_WIDTH - 2 * MARGIN)
#define BODY_HEIGHT (PAPER_HEIGHT - BODY_TOP - MARGIN - 8)
#define GUTTER 8.0
#define MAX_CAP_WIDTH 130.0
#define MAX_TILE_WIDTH 180.0
/* A grid whose own shape would make tiles smaller than this is wrapped instead. A plate that the
 * user has arranged keeps its shape, on a larger leaf. */
#define MIN_TILE_WIDTH 80.0
#define MAX_ROWS 4
#define WRAPPED_COLUMNS 8
#define CAPTION_LINES 4
#define LINE_PITCH 1.35
/* Where the graph is larger than the body, its leaf grows, up to what PDF readers take. */
#define GRAPH_POINTS_PER_UNIT 0.5
#define MAX_PAPER_SIDE 14000.0
/* A scale at which the cap's outline is fine, and no grid is drawn between its pixels. */
#define CAP_SCALE 4

typedef struct
{
  const LsExport *export;
  cairo_surface_t *surface;
  cairo_t *cr;
  PangoLayout *layout;
  guint n_leaves;
} Pdf;

typedef struct
{
  double size;
  PangoWeight weight;
  PangoAlignment alignment;
  double grey;
} Style;

/* One line, shortened to @width. */
static void
draw_text (Pdf *pdf, const char *text, Style style, double x, double y, double width)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Sans");

  pango_font_description_set_absolute_size (font, style.size * PANGO_SCALE);
  pango_font_description_set_weight (font, style.weight);
  pango_layout_set_font_description (pdf->layout, font);
  pango_layout_set_alignment (pdf->layout, style.alignment);
  pango_layout_set_width (pdf->layout, pango_units_from_double (width));
  pango_layout_set_text (pdf->layout, text, -1);
  cairo_set_source_rgb (pdf->cr, style.grey, style.grey, style.grey);
  cairo_move_to (pdf->cr, x, y);
  pango_cairo_show_layout (pdf->cr, pdf->layout);
}

static void
begin_leaf (Pdf *pdf, const char *heading, double width, double height)
{
  g_autofree char *number = g_strdup_printf ("%u", ++pdf->n_leaves);
  g_autofree char *footer =
      g_strdup_printf ("%s · %s", pdf->export->request->title, pdf->export->controller->name);
  Style small = { 8, PANGO_WEIGHT_NORMAL, PANGO_ALIGN_LEFT, 0.4 };

  cairo_pdf_surface_set_size (pdf->surface, width, height);
  draw_text (pdf, heading, (Style){ 16, PANGO_WEIGHT_BOLD }, MARGIN, MARGIN, width - 2 * MARGIN);
  draw_text (pdf, footer, small, MARGIN, height - MARGIN, width - 4 * MARGIN);
  small.alignment = PANGO_ALIGN_RIGHT;
  draw_text (pdf, number, small, MARGIN, height - MARGIN, width - 2 * MARGIN);
}

static char *
describe_action (LsAction *action)
{
  g_autoptr (GString) words = g_string_new (NULL);
  LsPage *page = NULL;
  guint count = 0, last = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_action_get_page (action, sw) != NULL)
      {
        page = ls_action_get_page (action, sw);
        last = sw;
        count++;
      }

  if (ls_action_get_screen (action) != NULL)
    g_string_append_printf (words, count > 0 ? "%s + " : "%s",
                            ls_screen_get_name (ls_action_get_screen (action)));
  if (count == 1)
    /* Translators: a page, and the switch that it goes on. */
    g_string_append_printf (words, _ ("%s on %u"), ls_page_get_name (page), last + 1);
  else if (count > 1)
    g_string_append_printf (words, ngettext ("%u switch", "%u switches", count), count);
  return g_strdup (words->str);
}

/* There can be hundreds, so a caption counts them and leaves the list to the header and the map. */
static guint
count_other_variants (const LsExport *export, LsPage *page)
{
  LsMemory *memory = export->memory;
  guint end = ls_memory_get_n_pages (ls_memory_get_expanded (memory)), count = 0;

  for (guint i = ls_memory_get_n_pages (memory); i < end; i++)
    count +=
        ls_list_get (ls_project_get_pages (export->project), ls_memory_get_variant (memory, i).page)
        == page;
  return count;
}

static char *
describe_trigger (LsProject *project, LsPage *page, LsTrigger trigger, const char *does)
{
  if (trigger == LS_TRIGGER_TIMER)
    return g_strdup_printf (_ ("After %.1f s: %s"),
                            ls_page_get_wanted_ms (page) / 1000.0 * ls_page_get_frames (page)->len,
                            does);
  if (trigger == LS_TRIGGER_HOLD)
    return g_strdup_printf (_ ("Hold %.1f s: %s"), ls_page_get_hold_ms (page) / 1000.0, does);
  if (trigger == LS_TRIGGER_TOP)
    return g_strdup_printf (_ ("Top: %s"), does);
  if (trigger == LS_TRIGGER_BOTTOM)
    return g_strdup_printf (_ ("Bottom: %s"), does);
  return g_strdup_printf (
      ls_trigger_is_offered (LS_TRIGGER_TOP, project) ? _ ("Middle: %s") : _ ("Press: %s"), does);
}

/* Every tile has room for the same lines: one more for each trigger that not all panels have. */
static guint
count_caption_lines (LsProject *project)
{
  return CAPTION_LINES + ls_trigger_is_offered (LS_TRIGGER_TOP, project)
         + ls_trigger_is_offered (LS_TRIGGER_BOTTOM, project)
         + ls_trigger_is_offered (LS_TRIGGER_HOLD, project);
}

static GPtrArray *
list_caption (const LsExport *export, LsPage *page)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_free);
  guint n_frames = ls_page_get_frames (page)->len;
  LsAddress address = ls_export_get_address (export, page);
  guint n_others = count_other_variants (export, page);
  GString *facts = g_string_new (NULL);

  if (address != LS_ADDRESS_NONE)
    g_string_printf (facts, _ ("Address %0*X"), export->controller->address_digits, address);
  else
    g_string_assign (facts, _ ("No address"));
  if (n_frames > 1)
    {
      g_string_append (facts, " · ");
      g_string_append_printf (facts, ngettext ("%u frame", "%u frames", n_frames), n_frames);
    }
  if (n_others > 0)
    {
      g_string_append (facts, " · ");
      g_string_append_printf (facts, ngettext ("%u more variant", "%u more variants", n_others),
                              n_others);
    }
  g_ptr_array_add (lines, g_string_free (facts, FALSE));

  for (guint i = 0; i < LS_N_TRIGGERS; i++)
    {
      g_autofree char *does = describe_action (ls_page_get_action (page, ls_trigger_order[i]));

      if (does[0] != '\0')
        g_ptr_array_add (lines,
                         describe_trigger (export->project, page, ls_trigger_order[i], does));
    }
  return lines;
}

typedef struct
{
  double width, height; /* of a tile */
  double zoom;          /* points to a legend pixel */
  double font_size;
  int cap_width, cap_height; /* in legend pixels */
} Tile;

/* @sw is -1 for a page by itself. */
static void
draw_key (Pdf *pdf, const Tile *tile, LsPage *page, int sw, LsTurn turn, const char *name, double x,
          double y)
{
  const LsController *controller = pdf->export->controller;
  g_autoptr (LsImage) seen = sw >= 0 ? ls_reshape_dup_frame (pdf->export->project, page, sw) : NULL;
  LsFace face = ls_cap_get_page_face (pdf->export->project, page, 0);
  g_autoptr (GPtrArray) lines = page != NULL ? list_caption (pdf->export, page) : NULL;
  Style style = { tile->font_size, PANGO_WEIGHT_BOLD, PANGO_ALIGN_CENTER, page != NULL ? 0 : 0.4 };
  int width = tile->cap_width, height = tile->cap_height;

  if (seen != NULL)
    face.image = seen;
  face = ls_cap_mount_face (controller, face, sw, turn);
  cairo_save (pdf->cr);
  cairo_translate (pdf->cr, x + (tile->width - width * tile->zoom) / 2, y);
  cairo_scale (pdf->cr, tile->zoom / CAP_SCALE, tile->zoom / CAP_SCALE);
  ls_cap_draw (pdf->cr, controller, &face, width, height, CAP_SCALE);
  cairo_restore (pdf->cr);

  y += height * tile->zoom + 2;
  draw_text (pdf, name, style, x + 1, y, tile->width - 2);
  style.weight = PANGO_WEIGHT_NORMAL;
  style.grey = 0.25;
  for (guint i = 0; lines != NULL && i < lines->len; i++)
    draw_text (pdf, lines->pdata[i], style, x + 1, y + (i + 1) * LINE_PITCH * style.size,
               tile->width - 2);
}

/* @names go under @pages, which are one for each switch of @plate and may have gaps. */
static void
draw_keys (Pdf *pdf, const char *heading, LsPage *const *pages, char *const *names,
           const LsPlate *plate, gboolean is_panel)
{
  LsPlate panel = ls_project_get_plate (pdf->export->project);
  int columns = plate->columns, rows = plate->rows;
  double body_width = MAX (BODY_WIDTH, columns * MIN_TILE_WIDTH);
  double body_height = BODY_HEIGHT * MAX (rows, MAX_ROWS) / MAX_ROWS;
  Tile tile = { .width = MIN (body_width / columns, MAX_TILE_WIDTH) };
  double caption;

  ls_cap_get_tile_size (pdf->export->controller, &panel, &tile.cap_width, &tile.cap_height);
  tile.font_size = tile.width > MAX_CAP_WIDTH && rows < MAX_ROWS ? 9 : 7;
  caption = count_caption_lines (pdf->export->project) * LINE_PITCH * tile.font_size + GUTTER;
  tile.zoom = MIN (MIN (tile.width - GUTTER, MAX_CAP_WIDTH) / tile.cap_width,
                   (body_height / rows - caption) / tile.cap_height);
  tile.height = tile.cap_height * tile.zoom + caption;

  begin_leaf (pdf, heading, body_width + PAPER_WIDTH - BODY_WIDTH,
              body_height + PAPER_HEIGHT - BODY_HEIGHT);
  for (guint i = 0; i < plate->n_switches; i++)
    {
      LsPlatePlace place = plate->places[i];

      draw_key (pdf, &tile, pages[i], is_panel ? (int) i : -1, place.turn, names[i],
                MARGIN + (body_width - columns * tile.width) / 2 + place.column * tile.width,
                BODY_TOP + (body_height - rows * tile.height) / 3 + place.row * tile.height);
    }
  cairo_show_page (pdf->cr);
}

static void
add_bookmark (Pdf *pdf, const char *heading)
{
  g_autofree char *link = g_strdup_printf ("page=%u", pdf->n_leaves);

  cairo_pdf_surface_add_outline (pdf->surface, CAIRO_PDF_OUTLINE_ROOT, heading, link, 0);
}

static void
draw_screen (Pdf *pdf, LsScreen *screen, GHashTable *shown)
{
  LsProject *project = pdf->export->project;
  LsPlate plate = ls_project_get_plate (project);
  guint count = plate.n_switches;
  gboolean is_start = screen == ls_project_get_start (project);
  g_autofree char *heading =
      is_start ? g_strdup_printf (_ ("%s (start screen)"), ls_screen_get_name (screen))
               : g_strdup (ls_screen_get_name (screen));
  g_auto (GStrv) names = g_new0 (char *, count + 1);
  LsPage *pages[LS_MAX_SWITCHES];

  for (guint sw = 0; sw < count; sw++)
    {
      guint degrees = ls_turn_to_degrees (plate.places[sw].turn);
      g_autofree char *number = degrees != 0 ? g_strdup_printf ("%u (%u°)", sw + 1, degrees)
                                             : g_strdup_printf ("%u", sw + 1);

      pages[sw] = ls_screen_get_page (screen, sw);
      names[sw] = g_strdup_printf ("%s: %s", number,
                                   pages[sw] != NULL ? ls_page_get_name (pages[sw])
                                   : is_start        ? _ ("(dark)")
                                                     : _ ("(stays as it is)"));
      g_hash_table_add (shown, pages[sw]);
    }
  if (!ls_project_has_plate (project)
      && (BODY_WIDTH / plate.columns < MIN_TILE_WIDTH || plate.rows > MAX_ROWS))
    plate = ls_plate_make_grid (count, WRAPPED_COLUMNS);
  draw_keys (pdf, heading, pages, names, &plate, TRUE);
  add_bookmark (pdf, heading);
}

static void
draw_other_pages (Pdf *pdf, GHashTable *shown)
{
  const guint per_leaf = WRAPPED_COLUMNS * MAX_ROWS;
  const char *heading = _ ("Pages that are on no screen");
  LsList *all = ls_project_get_pages (pdf->export->project);
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < ls_list_get_length (all); i++)
    if (!g_hash_table_contains (shown, ls_list_get (all, i)))
      {
        g_ptr_array_add (pages, ls_list_get (all, i));
        g_ptr_array_add (names, (char *) ls_page_get_name (ls_list_get (all, i)));
      }

  for (guint first = 0; first < pages->len; first += per_leaf)
    {
      LsPlate grid = ls_plate_make_grid (MIN (per_leaf, pages->len - first), WRAPPED_COLUMNS);

      /* A short last leaf has the tiles of the others. */
      grid.columns = (int) MIN (pages->len, WRAPPED_COLUMNS);
      draw_keys (pdf, heading, (LsPage **) pages->pdata + first, (char **) names->pdata + first,
                 &grid, FALSE);
      if (first == 0)
        add_bookmark (pdf, heading);
    }
}

static void
draw_graph (Pdf *pdf)
{
  g_autoptr (LsGraph) graph = ls_export_graph_new (pdf->export);
  g_autoptr (LsGraphLayout) layout = ls_graph_layout_new (graph, &LS_LAYOUT_FOR_PAPER, NULL);
  double width, height;

  ls_graph_painter_measure_figure (layout, &width, &height);
  width = CLAMP (ceil (width * GRAPH_POINTS_PER_UNIT), BODY_WIDTH, MAX_PAPER_SIDE);
  height = CLAMP (ceil (height * GRAPH_POINTS_PER_UNIT), BODY_HEIGHT, MAX_PAPER_SIDE);

  begin_leaf (pdf, _ ("Navigation"), width + PAPER_WIDTH - BODY_WIDTH,
              height + PAPER_HEIGHT - BODY_HEIGHT);
  cairo_save (pdf->cr);
  cairo_translate (pdf->cr, MARGIN, BODY_TOP);
  ls_graph_painter_draw_figure (pdf->cr, layout, width, height, 0);
  cairo_restore (pdf->cr);
  cairo_show_page (pdf->cr);
  add_bookmark (pdf, _ ("Navigation"));
}

gboolean
ls_export_pdf (const LsExport *export, GError **error)
{
  g_autoptr (GString) bytes = g_string_new (NULL);
  g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);
  LsList *screens = ls_project_get_screens (export->project);
  Pdf pdf = { export };
  cairo_status_t status;

  pdf.surface =
      cairo_pdf_surface_create_for_stream (ls_export_collect, bytes, PAPER_WIDTH, PAPER_HEIGHT);
  cairo_pdf_surface_set_metadata (pdf.surface, CAIRO_PDF_METADATA_TITLE, export->request->title);
  cairo_pdf_surface_set_metadata (pdf.surface, CAIRO_PDF_METADATA_CREATOR, "Legendsmith");
  pdf.cr = cairo_create (pdf.surface);
  ls_system_font_init ();
  pdf.layout = pango_cairo_create_layout (pdf.cr);
  pango_context_set_round_glyph_positions (pango_layout_get_context (pdf.layout), FALSE);
  pango_layout_set_ellipsize (pdf.layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode (pdf.layout, TRUE);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    draw_screen (&pdf, ls_list_get (screens, i), shown);
  draw_other_pages (&pdf, shown);
  draw_graph (&pdf);

  status = cairo_status (pdf.cr);
  g_object_unref (pdf.layout);
  cairo_destroy (pdf.cr);
  cairo_surface_finish (pdf.surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (pdf.surface);
  cairo_surface_destroy (pdf.surface);

  if (status != CAIRO_STATUS_SUCCESS)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The PDF cannot be drawn: %s"),
                         cairo_status_to_string (status));
  return ls_export_write_text (export, g_steal_pointer (&bytes), error);
}
