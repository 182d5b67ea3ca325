#include "raster/paint/ls-cell-text.h"

#include "base/ls-color.h"
#include "model/ls-template.h"
#include "raster/paint/ls-builtin-font.h"
#include "raster/paint/ls-cell-grid.h"
#include "raster/paint/ls-cell-rows.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-tracing.h"

/* In the picture that a mask is read from: where there is no cell. Cells are grey there. */
#define UNCOVERED 0xff0000

gboolean
ls_cell_text_applies (const LsText *text, LsProject *project, const LsDisplay *display)
{
  LsLiveWay way = project != NULL ? ls_project_get_controller (project)->live : LS_LIVE_NONE;

  return (way == LS_LIVE_CELLS || way == LS_LIVE_WHOLE_TEXT) && !ls_display_is_sideways (display)
         && ls_template_is_live (text);
}

static LsCellRun
make_spaces (LsPoint at, guint count, LsColor ink, LsColor paper, guint group)
{
  LsCellRun run = { at, .ink = ink, .paper = paper, .group = group };

  memset (run.text, ' ', MIN (count, LS_CELL_RUN_MAX));
  return run;
}

static void
add_rows (const LsCellGrid *grid, const LsCellLine *line, const LsValues *live, GArray *runs)
{
  g_auto (GStrv) rows =
      ls_cell_rows_fill (grid->text, line->template, live, line->n_columns, line->n_rows);
  gboolean inverse = ls_cell_grid_is_inverse (grid, line);
  char **row = rows;

  for (guint i = 0; i < line->n_rows && line->n_columns > 0; i++)
    {
      LsPoint at = { grid->left + (int) line->first_column * grid->font->box_width,
                     line->y + (int) i * grid->pitch };
      LsCellRun run = make_spaces (at, line->n_columns, inverse ? grid->paper : grid->ink,
                                   inverse ? grid->ink : grid->paper, runs->len);

      if (*row != NULL)
        {
          memcpy (run.text
                      + ls_text_align (line->align, (int) strlen (*row), (int) line->n_columns),
                  *row, strlen (*row));
          row++;
        }
      g_array_append_val (runs, run);
    }
}

/* Spaces cover the columns from @left to @right, which are at least a cell apart. */
static void
add_stretch (const LsCellGrid *grid, int left, int right, LsColor color, GArray *runs)
{
  LsCellRun run = make_spaces ((LsPoint){ left, grid->bar_y }, (right - left) / LS_CELL_WIDTH,
                               grid->ink, color, G_MAXUINT);

  g_array_append_val (runs, run);
  if ((right - left) % LS_CELL_WIDTH == 0)
    return;
  run =
      make_spaces ((LsPoint){ right - LS_CELL_WIDTH, grid->bar_y }, 1, grid->ink, color, G_MAXUINT);
  g_array_append_val (runs, run);
}

/* A part that is narrower than a cell goes first, and the other then covers what is too much. */
static void
add_bar (const LsCellGrid *grid, int percent, GArray *runs)
{
  int left = grid->visible.x, right = left + grid->visible.width;
  int level = left + ls_tracing_get_level (right - left, 1, percent);

  if (level < right && level > right - LS_CELL_WIDTH)
    add_stretch (grid, right - LS_CELL_WIDTH, right, grid->track, runs);
  if (level > left)
    add_stretch (grid, left, MAX (level, left + LS_CELL_WIDTH), grid->ink, runs);
  if (level <= right - LS_CELL_WIDTH)
    add_stretch (grid, level, right, grid->track, runs);
}

static void
add_bar_of_characters (const LsCellGrid *grid, int percent, GArray *runs)
{
  LsCellRun run = {
    { 0, grid->bar_y }, .ink = grid->ink, .paper = grid->paper, .group = runs->len
  };

  memset (run.text, '-', grid->n_columns);
  memset (run.text, '#', ls_tracing_get_level ((int) grid->n_columns, 1, percent));
  g_array_append_val (runs, run);
}

static LsCells *
new_cells (const LsCellGrid *grid, const LsValues *live)
{
  LsCells *cells = ls_cells_new ();
  int bar = ls_template_get_bar (grid->text, live);

  cells->is_large = grid->font->is_large;
  for (guint i = 0; i < grid->lines->len; i++)
    if (g_array_index (grid->lines, LsCellLine, i).is_sent)
      add_rows (grid, &g_array_index (grid->lines, LsCellLine, i), live, cells->runs);
  if (bar != LS_TEXT_NO_BAR)
    (grid->is_whole ? add_bar_of_characters : add_bar) (grid, bar, cells->runs);
  return cells;
}

static void
draw_characters (const LsCellFont *font, const char *text, LsCellRun look, LsImage *image)
{
  int left = look.at.x;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p), left += font->box_width)
    {
      g_autoptr (LsImage) glyph =
          ls_builtin_font_new_box (font->id, g_utf8_get_char (p), font->width, font->height);

      ls_draw_rectangle (image, (LsRect){ left, look.at.y, font->box_width, font->box_height },
                         look.paper, TRUE);
      ls_draw_stamp (image, glyph, left, look.at.y + font->top, look.ink);
    }
}

static void
draw_cells (const LsCellGrid *grid, const LsCells *cells, LsImage *image)
{
  for (guint i = 0; i < cells->runs->len; i++)
    {
      const LsCellRun *run = &g_array_index (cells->runs, LsCellRun, i);

      draw_characters (grid->font, run->text, *run, image);
    }
}

LsImage *
ls_cell_text_draw (const LsText *text, const LsValues *live, LsProject *project,
                   const LsDisplay *display, LsImage *stored)
{
  g_auto (LsCellGrid) grid = { NULL };
  LsCells *cells;
  LsImage *image;

  ls_cell_grid_init (&grid, text, ls_project_get_controller (project)->live, display);
  image = grid.is_whole ? ls_display_new_image (display) : ls_image_copy (stored);
  cells = new_cells (&grid, live);
  draw_cells (&grid, cells, image);
  ls_cells_attach (cells, image);
  return image;
}

static void
draw_stored_ends (const LsCellGrid *grid, const LsCellLine *line, LsImage *image)
{
  gboolean inverse = ls_cell_grid_is_inverse (grid, line);
  int left = grid->left + (int) line->first_column * LS_CELL_WIDTH;
  LsCellRun look = { { left - (int) g_utf8_strlen (line->before, -1) * LS_CELL_WIDTH, line->y },
                     .ink = inverse ? grid->paper : grid->ink,
                     .paper = inverse ? grid->ink : grid->paper };
  g_autofree char *both = g_strconcat (line->before, line->after, NULL);

  draw_characters (grid->font, line->before, look, image);
  look.at.x = left + (int) line->n_columns * LS_CELL_WIDTH;
  draw_characters (grid->font, line->after, look, image);
  for (const char *p = both; *p != '\0'; p = g_utf8_next_char (p))
    if (*p != ' ' && !ls_font_lookup (ls_builtin_font_get (grid->font->id), g_utf8_get_char (p)))
      ls_typeface_note_missing (grid->lost, g_utf8_get_char (p));
}

/* Sets @part, which is only ever stored, within @rect in the usual way. */
static void
draw_stored_part (LsCellGrid *grid, LsText *part, LsRect rect, LsProject *project,
                  const LsDisplay *display, LsImage *image)
{
  LsDisplay band = *display;
  const guint8 *value;

  band.visible = ls_rect_intersect (rect, display->visible);
  ls_lettering_set (part, project, &band);
  grid->fits &= !part->overflows;
  for (const char *p = part->missing; p != NULL && *p != '\0'; p = g_utf8_next_char (p))
    ls_typeface_note_missing (grid->lost, g_utf8_get_char (p));
  value = g_bytes_get_data (part->mask, NULL);
  for (int y = 0; y < display->height; y++)
    for (int x = 0; x < display->width; x++, value++)
      if (*value != LS_MASK_CLEAR)
        ls_image_set_pixel (image, x, y, *value == LS_MASK_INK ? grid->ink : grid->paper);
}

static void
draw_stored_parts (LsCellGrid *grid, LsProject *project, const LsDisplay *display, LsImage *image)
{
  for (guint i = 0; i < grid->lines->len; i++)
    {
      const LsCellLine *line = &g_array_index (grid->lines, LsCellLine, i);
      g_autoptr (LsText) part = ls_text_new (line->template);
      LsRect band = { grid->words.x, line->y, grid->words.width, grid->pitch - 1 };

      part->font = g_strdup (grid->text->font);
      part->align = grid->text->align;
      part->valign = LS_ALIGN_START;
      part->inverse_lines = ls_cell_grid_is_inverse (grid, line);
      if (line->n_rows > 0 && line->before != NULL)
        draw_stored_ends (grid, line, image);
      else if (line->n_rows > 0 && !line->is_sent)
        draw_stored_part (grid, part, band, project, display, image);
    }
  if (grid->text->icon != NULL)
    {
      g_autoptr (LsText) part = ls_text_new (NULL);

      part->icon = g_strdup (grid->text->icon);
      part->icon_scale = grid->text->icon_scale;
      draw_stored_part (grid, part, grid->icon, project, display, image);
    }
}

static void
read_mask (LsImage *image, gboolean has_coverage, LsText *text)
{
  int width = ls_image_get_width (image), size = width * ls_image_get_height (image);
  guint8 *mask = g_malloc (size), *coverage = g_malloc (size);
  g_autoptr (GBytes) shades = NULL;

  for (int i = 0; i < size; i++)
    {
      LsColor color = ls_image_get_pixel (image, i % width, i / width);

      coverage[i] = ls_color_green (color);
      mask[i] = color == UNCOVERED        ? LS_MASK_CLEAR
                : color == LS_COLOR_WHITE ? LS_MASK_INK
                                          : LS_MASK_PAPER;
    }
  shades = g_bytes_new_take (coverage, size);
  text->mask = g_bytes_new_take (mask, size);
  text->coverage = has_coverage ? g_steal_pointer (&shades) : NULL;
}

void
ls_cell_text_set (LsText *text, LsProject *project, const LsDisplay *display)
{
  g_autoptr (LsImage) image = ls_image_new (LS_PIXELS_COLOR, display->width, display->height);
  g_auto (LsCellGrid) grid = { NULL };
  g_autoptr (LsCells) cells = NULL;

  ls_cell_grid_init (&grid, text, ls_project_get_controller (project)->live, display);
  grid.ink = LS_COLOR_WHITE;
  grid.paper = LS_COLOR_BLACK;
  grid.track = ls_text_blend (grid.paper, grid.ink, LS_CELL_GRID_TRACK);
  if (!grid.is_whole)
    {
      ls_draw_rectangle (image, ls_draw_get_bounds (image), UNCOVERED, TRUE);
      draw_stored_parts (&grid, project, display, image);
    }
  cells = new_cells (&grid, NULL);
  draw_cells (&grid, cells, image);
  read_mask (image, display->pixels == LS_PIXELS_COLOR && text->bar != LS_TEXT_NO_BAR, text);
  text->overflows = !grid.fits;
  text->missing = g_strdup (grid.lost->str);
}
