#include "raster/paint/ls-cell-grid.h"

#include "base/ls-color.h"
#include "model/ls-template.h"
#include "raster/paint/ls-cell-rows.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-skeleton.h"

#define ROOMY_PITCH 13

static const LsCellFont free_font = { "7x10", 7, 10, 0, LS_CELL_WIDTH, LS_CELL_HEIGHT };
static const LsCellFont large_font = { "7x10", 7, 10, 1, 9, 12, TRUE };
static const LsCellFont small_font = { "5x7", 5, 7, 1, 6, 8 };

static void
clear_line (gpointer data)
{
  LsCellLine *line = data;

  g_free (line->template);
  g_free (line->before);
  g_free (line->after);
}

void
ls_cell_grid_clear (LsCellGrid *self)
{
  g_array_unref (self->lines);
  g_string_free (self->lost, TRUE);
}

static guint
count_characters (const char *text)
{
  return text != NULL ? (guint) g_utf8_strlen (text, -1) : 0;
}

/* Keeps, say, the degree sign of "{temp} °C" out of what is sent, where the line has room. */
static void
pin_ends (const LsCellGrid *grid, LsCellLine *line)
{
  const char *start = line->template, *end, *p = start;
  g_autofree char *middle = NULL;
  g_autofree char *sample = NULL;
  guint length;
  LsField field;
  int first;

  ls_template_find_value (grid->text, p, &field);
  for (; p < field.start; p = g_utf8_next_char (p))
    start = g_ascii_isprint (*p) ? start : g_utf8_next_char (p);
  while (ls_template_find_value (grid->text, p, &field))
    p = field.end;
  for (end = p; g_ascii_isprint (*end);)
    end++;
  if (start == line->template && *end == '\0')
    return;
  /* The spaces beside a stored part are stored with it. */
  start += start > line->template ? strspn (start, " ") : 0;
  while (*end != '\0' && end > p && end[-1] == ' ')
    end--;
  middle = g_strndup (start, end - start);
  sample = ls_cell_rows_expand (grid->text, middle, NULL, LS_SKELETON_WHOLE, NULL);
  length =
      g_utf8_pointer_to_offset (line->template, start) + strlen (sample) + count_characters (end);
  if (length > grid->n_columns)
    return;

  line->before = g_strndup (line->template, start - line->template);
  line->after = g_strdup (end);
  first = (int) (grid->n_columns - length)
          - ls_text_align (LS_ALIGN_CENTER, (int) length, (int) grid->n_columns);
  if (line->align != LS_ALIGN_CENTER)
    first = ls_text_align (line->align, (int) length, (int) grid->n_columns);
  line->first_column = line->before[0] != '\0' ? first + count_characters (line->before) : 0;
  line->n_columns = (*end != '\0' ? first + length - count_characters (end) : grid->n_columns)
                    - line->first_column;
  line->align = *end != '\0' ? LS_ALIGN_END : LS_ALIGN_START;
  g_free (line->template);
  line->template = g_steal_pointer (&middle);
}

static void
add_line (LsCellGrid *self, guint index, const char *template)
{
  LsCellLine line = { index, g_strchomp (g_strdup (template)), .n_columns = self->n_columns,
                      .n_rows = 1, .align = self->text->align };
  LsField field;

  line.is_sent = self->is_whole || ls_template_find_value (self->text, template, &field);
  if (line.is_sent && !self->is_whole)
    pin_ends (self, &line);
  if (line.is_sent)
    {
      g_autofree char *sample =
          ls_cell_rows_expand (self->text, line.template, NULL, LS_SKELETON_WHOLE, self->lost);
      g_auto (GStrv) rows = ls_cell_rows_break (sample, line.n_columns);

      line.n_rows = MAX (g_strv_length (rows), 1);
      self->fits &= ls_cell_rows_fit (rows, line.n_columns, line.n_rows);
    }
  self->n_rows += line.n_rows;
  g_array_append_val (self->lines, line);
}

static void
add_lines (LsCellGrid *self, int width)
{
  g_autofree char *string = g_strchomp (g_utf8_normalize (self->text->string, -1, G_NORMALIZE_NFC));
  g_auto (GStrv) templates = g_strsplit (string, "\n", -1);

  g_array_set_size (self->lines, 0);
  g_string_truncate (self->lost, 0);
  self->fits = TRUE;
  self->n_rows = 0;
  self->n_columns = MIN (width / self->font->box_width, LS_CELL_RUN_MAX);
  for (guint i = 0; templates[i] != NULL; i++)
    add_line (self, i, templates[i]);
}

/* Lines that would not be whole on the display are left out. */
static void
place_lines (LsCellGrid *self, int y, int bottom)
{
  for (guint i = 0; i < self->lines->len; i++)
    {
      LsCellLine *line = &g_array_index (self->lines, LsCellLine, i);
      int room = bottom - y - self->font->box_height;
      guint most = room < 0 ? 0 : room / self->pitch + 1;

      self->fits &= line->n_rows <= most;
      line->n_rows = MIN (line->n_rows, most);
      line->y = y;
      y += (int) line->n_rows * self->pitch;
    }
}

static void
lay_out_whole (LsCellGrid *self)
{
  const LsCellFont *fonts[] = { &large_font, &small_font };
  int has_bar = self->text->bar != LS_TEXT_NO_BAR;

  for (guint i = 0; i < G_N_ELEMENTS (fonts) && (i == 0 || !self->fits); i++)
    {
      int n_rows = self->visible.height / fonts[i]->box_height - has_bar;

      self->font = fonts[i];
      self->pitch = self->font->box_height;
      self->bar_y = n_rows * self->pitch;
      add_lines (self, self->visible.width);
      place_lines (self,
                   self->pitch * ls_text_align (self->text->valign, (int) self->n_rows, n_rows),
                   self->bar_y);
      /* The user's choice of the small font leaves room for longer values. */
      self->fits &= i > 0 || g_strcmp0 (self->text->font, small_font.id) != 0;
    }
}

static void
take_icon (LsCellGrid *self, LsRect *area)
{
  LsIconPlace place = self->text->icon_place;
  int size = LS_ICON_SIZE + 2;

  self->icon = *area;
  if (!ls_text_has_words (self->text))
    return;
  if (place == LS_ICON_LEFT || place == LS_ICON_RIGHT)
    {
      self->icon.width = size;
      self->icon.x += place == LS_ICON_RIGHT ? area->width - size : 0;
      area->x += place == LS_ICON_LEFT ? size : 0;
      area->width -= size;
      return;
    }
  add_lines (self, area->width);
  self->icon.height = MAX (area->height - (int) self->n_rows * ROOMY_PITCH, size);
  self->icon.y += place == LS_ICON_BELOW ? area->height - self->icon.height : 0;
  area->y += place == LS_ICON_ABOVE ? self->icon.height : 0;
  area->height -= self->icon.height;
}

static void
lay_out_freely (LsCellGrid *self)
{
  LsRect area = self->visible;
  int n_rows, height;

  self->font = &free_font;
  if (self->text->bar != LS_TEXT_NO_BAR)
    {
      gboolean is_alone = !ls_text_has_words (self->text) && self->text->icon == NULL;

      self->bar_y = area.y
                    + ls_text_align (is_alone ? self->text->valign : LS_ALIGN_END, LS_CELL_HEIGHT,
                                     area.height);
      area.height -= LS_CELL_HEIGHT + 2;
    }
  if (self->text->icon != NULL)
    take_icon (self, &area);
  add_lines (self, area.width);
  self->words = area;
  n_rows = (int) self->n_rows;
  self->left = area.x + (area.width - (int) self->n_columns * LS_CELL_WIDTH) / 2;
  self->pitch =
      CLAMP ((area.height - LS_CELL_HEIGHT) / MAX (n_rows - 1, 1), LS_CELL_HEIGHT + 1, ROOMY_PITCH);
  height = (n_rows - 1) * self->pitch + LS_CELL_HEIGHT;
  place_lines (self, area.y + ls_text_align (self->text->valign, height, area.height),
               area.y + area.height);
}

void
ls_cell_grid_init (LsCellGrid *self, const LsText *text, LsLiveWay way, const LsDisplay *display)
{
  *self = (LsCellGrid){ text,
                        way == LS_LIVE_WHOLE_TEXT,
                        .visible = display->visible,
                        .lines = g_array_new (FALSE, FALSE, sizeof (LsCellLine)),
                        .lost = g_string_new (NULL),
                        .ink = LS_COLOR_BLACK,
                        .paper = LS_COLOR_WHITE,
                        .track = LS_COLOR_WHITE };
  g_array_set_clear_func (self->lines, clear_line);
  if (display->pixels == LS_PIXELS_COLOR)
    {
      self->ink = text->color;
      self->paper = text->background;
      self->track = ls_text_blend (self->paper, self->ink, LS_CELL_GRID_TRACK);
    }
  (self->is_whole ? lay_out_whole : lay_out_freely) (self);
}

gboolean
ls_cell_grid_is_inverse (const LsCellGrid *self, const LsCellLine *line)
{
  return !self->is_whole && line->index < 32 && (self->text->inverse_lines >> line->index & 1);
}
