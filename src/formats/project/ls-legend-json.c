#include "formats/project/ls-legend-json.h"

#include <glib/gi18n.h>

#include "base/ls-color.h"
#include "formats/picture/ls-png.h"
#include "formats/project/ls-plate-json.h"
#include "formats/project/ls-saved-text.h"
#include "formats/project/ls-values-json.h"
#include "model/ls-controller.h"

#define MAX_GLYPH_SIZE 1024
#define MAX_CODE 0x10ffff

/* The character for each value of a byte of pixels. */
#define MONO_CHARACTERS ".#"
#define MASK_CHARACTERS ".#o"

/* A glyph is a list of these numbers, and then its rows. */
typedef enum
{
  GLYPH_CODE,
  GLYPH_LEFT,
  GLYPH_ADVANCE,
  GLYPH_ROWS
} GlyphField;

/* What one page's pixels are for. */
typedef struct
{
  const LsController *controller;
  const LsDisplay *display;
} Shape;

static const char *const aligns[] = { "center", "left", "right", NULL };
static const char *const valigns[] = { "middle", "top", "bottom", NULL };
static const char *const icon_places[] = { "above", "left", "right", "below", NULL };

static void
read_rows (const LsJson *json, guint first, const char *characters, int width, int height,
           guint8 *pixels)
{
  if (ls_json_length (json) != first + height)
    ls_json_fail (json, _ ("Expected %d rows of pixels, but there are %d."), height,
                  (int) ls_json_length (json) - (int) first);
  for (int y = 0; y < height && ls_json_ok (json); y++)
    {
      LsJson item = ls_json_item (json, first + y);
      const char *row = ls_json_string (&item, "");
      gsize sound = strspn (row, characters);

      if (row[sound] != '\0')
        ls_json_fail (&item,
                      _ ("Character %u of this row is not a pixel. Use # for ink and . for none."),
                      (guint) sound + 1);
      else if (sound != (gsize) width)
        ls_json_fail (&item, _ ("Expected %d pixels in this row, but there are %u."), width,
                      (guint) sound);
      else
        for (int x = 0; x < width; x++)
          *pixels++ = strchr (characters, row[x]) - characters;
    }
}

static void
write_rows (LsJsonWriter *writer, const char *characters, int width, int height,
            const guint8 *pixels)
{
  g_autofree char *row = g_malloc0 (width + 1);

  for (int y = 0; y < height; y++)
    {
      for (int x = 0; x < width; x++)
        row[x] = characters[*pixels++];
      ls_json_writer_put_string (writer, NULL, row);
    }
}

static void
write_mono (LsJsonWriter *writer, LsImage *image)
{
  write_rows (writer, MONO_CHARACTERS, ls_image_get_width (image), ls_image_get_height (image),
              ls_image_get_data (image, NULL));
}

static LsImage *
read_frame (const LsJson *json, const Shape *shape)
{
  g_autoptr (GError) error = NULL;
  g_autofree guint8 *png = NULL;
  const LsDisplay *first = ls_controller_get_main_display (shape->controller), *other;
  guint32 width, height;
  LsImage *image;
  gsize length;

  if (shape->display->pixels == LS_PIXELS_MONO)
    {
      image = ls_display_new_image (shape->display);
      read_rows (json, 0, MONO_CHARACTERS, shape->display->width, shape->display->height,
                 ls_image_get_data (image, NULL));
      return image;
    }
  if (!ls_json_holds_string (json))
    ls_json_fail (json, _ ("On the %s a frame is a PNG picture in base64, as one string."),
                  shape->controller->name);
  png = g_base64_decode (ls_json_string (json, ""), &length);
  image = ls_png_decode (png, length, shape->display->width, shape->display->height, &error);
  if (image != NULL)
    return image;
  other = ls_controller_get_other_display (shape->controller);
  if (other != NULL && ls_png_measure (png, length, &width, &height)
      && (width != (guint32) shape->display->width || height != (guint32) shape->display->height))
    ls_json_fail (json,
                  _ ("The picture is %u×%u. On the %s, a page’s frames are either all %d×%d or "
                     "all %d×%d: the size of the switch that shows it."),
                  width, height, shape->controller->name, first->width, first->height, other->width,
                  other->height);
  else
    ls_json_fail (json, "%s", error->message);
  return ls_display_new_image (shape->display);
}

static GPtrArray *
read_frames (const LsJson *json, const Shape *shape)
{
  GPtrArray *frames = ls_image_array_new ();

  if (ls_json_length (json) > LS_PAGE_MAX_FRAMES)
    ls_json_fail (json, _ ("A page may have at most %d frames."), LS_PAGE_MAX_FRAMES);
  for (guint i = 0; i < ls_json_length (json); i++)
    {
      LsJson item = ls_json_item (json, i);

      g_ptr_array_add (frames, read_frame (&item, shape));
    }
  if (frames->len == 0)
    g_ptr_array_add (frames, ls_display_new_image (shape->display));
  return frames;
}

static void
write_png (LsJsonWriter *writer, const char *key, LsImage *image)
{
  g_autoptr (GBytes) png = ls_png_encode (image);
  g_autofree char *base64 = g_base64_encode (g_bytes_get_data (png, NULL), g_bytes_get_size (png));

  ls_json_writer_put_string (writer, key, base64);
}

static void
write_frames (LsJsonWriter *writer, const char *key, GPtrArray *frames)
{
  ls_json_writer_open_list (writer, key, LS_JSON_BLOCK);
  for (guint i = 0; i < frames->len; i++)
    if (ls_image_get_kind (frames->pdata[i]) == LS_PIXELS_MONO)
      {
        ls_json_writer_open_list (writer, NULL, LS_JSON_BLOCK);
        write_mono (writer, frames->pdata[i]);
        ls_json_writer_close (writer);
      }
    else
      write_png (writer, NULL, frames->pdata[i]);
  ls_json_writer_close (writer);
}

/* It is kept as a grey picture. */
static GBytes *
read_coverage (const LsJson *json, const Shape *shape)
{
  g_autoptr (LsImage) picture = read_frame (json, shape);
  gsize size = (gsize) ls_image_get_width (picture) * ls_image_get_height (picture);
  guint8 *coverage = g_malloc (size), *next = coverage;

  for (int y = 0; y < ls_image_get_height (picture); y++)
    for (int x = 0; x < ls_image_get_width (picture); x++)
      *next++ = ls_color_green (ls_image_get_pixel (picture, x, y));
  return g_bytes_new_take (coverage, size);
}

static void
write_coverage (LsJsonWriter *writer, GBytes *coverage, int width, int height)
{
  g_autoptr (LsImage) picture = ls_image_new (LS_PIXELS_COLOR, width, height);
  const guint8 *value = g_bytes_get_data (coverage, NULL);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++, value++)
      ls_image_set_pixel (picture, x, y, ls_color_rgb (*value, *value, *value));
  write_png (writer, "coverage", picture);
}

static gboolean
hides_drawing (LsPage *page, const LsText *text)
{
  GPtrArray *drawing = ls_page_get_drawing (page);

  for (guint i = 0; i < drawing->len; i++)
    {
      g_autoptr (LsImage) uncovered =
          ls_saved_text_uncover (ls_page_get_frame (page, i), text, NULL);

      if (!ls_image_equal (uncovered, drawing->pdata[i]))
        return TRUE;
    }
  return FALSE;
}

static LsText *
read_text (const LsJson *json, const Shape *shape)
{
  static const char *const known[] = { "string",        "font",        "align",      "valign",
                                       "inverse_lines", "icon",        "icon_place", "bar",
                                       "color",         "overflows",   "missing",    "mask",
                                       "under",         "shared_font", "icon_scale", "smooth",
                                       "background",    "coverage",    "tiny",       "values",
                                       "bar_value",     "bar_range",   NULL };
  LsText *text;
  LsJson at;

  if (ls_json_holds_string (json))
    return ls_text_new (ls_json_string (json, ""));

  text = ls_text_new (ls_json_string (LS_JSON_KEY (json, "string"), ""));
  text->font = g_strdup (ls_json_string (LS_JSON_KEY (json, "font"), NULL));
  text->align = ls_json_word (LS_JSON_KEY (json, "align"), aligns);
  text->valign = ls_json_word (LS_JSON_KEY (json, "valign"), valigns);
  text->icon = g_strdup (ls_json_string (LS_JSON_KEY (json, "icon"), NULL));
  text->icon_place = ls_json_word (LS_JSON_KEY (json, "icon_place"), icon_places);
  text->bar = ls_json_int (LS_JSON_KEY (json, "bar"), 0, 100, LS_TEXT_NO_BAR);
  text->color = ls_json_color (LS_JSON_KEY (json, "color"), LS_COLOR_WHITE);
  text->background = ls_json_color (LS_JSON_KEY (json, "background"), LS_COLOR_BLACK);
  text->smooth = ls_json_boolean (LS_JSON_KEY (json, "smooth"), FALSE);
  text->icon_scale = ls_json_int (LS_JSON_KEY (json, "icon_scale"), 0, LS_TEXT_MAX_ICON_SCALE, 0);
  text->shared_font = g_strdup (ls_json_string (LS_JSON_KEY (json, "shared_font"), NULL));
  text->is_tiny = ls_json_boolean (LS_JSON_KEY (json, "tiny"), FALSE);
  text->overflows = ls_json_boolean (LS_JSON_KEY (json, "overflows"), FALSE);
  text->missing = g_strdup (ls_json_string (LS_JSON_KEY (json, "missing"), NULL));
  ls_values_json_read (json, text);
  text->extra = ls_json_dup_unknown (json, known);

  at = ls_json_member (json, "inverse_lines");
  for (guint i = 0; i < ls_json_length (&at); i++)
    text->inverse_lines |= 1u << (ls_json_int (LS_JSON_ITEM (&at, i), 1, 32, 1) - 1);

  at = ls_json_member (json, "mask");
  if (ls_json_is_set (&at))
    {
      gsize size = (gsize) shape->display->width * shape->display->height;
      guint8 *mask = g_malloc0 (size);

      read_rows (&at, 0, MASK_CHARACTERS, shape->display->width, shape->display->height, mask);
      text->mask = g_bytes_new_take (mask, size);
      at = ls_json_member (json, "coverage");
      if (ls_json_is_set (&at) && shape->display->pixels == LS_PIXELS_COLOR)
        text->coverage = read_coverage (&at, shape);
    }
  return text;
}

static void
write_text (LsJsonWriter *writer, LsPage *page, const LsText *text)
{
  LsImage *frame = ls_page_get_frame (page, 0);
  int width = ls_image_get_width (frame);
  int height = ls_image_get_height (frame);

  ls_json_writer_open_object (writer, "text", LS_JSON_BLOCK);
  ls_json_writer_put_string (writer, "string", text->string);
  ls_values_json_write (writer, text);
  ls_json_writer_put_string (writer, "font", text->font);
  ls_json_writer_put_string (writer, "shared_font", text->shared_font);
  if (text->align != LS_ALIGN_CENTER)
    ls_json_writer_put_string (writer, "align", aligns[text->align]);
  if (text->valign != LS_ALIGN_CENTER)
    ls_json_writer_put_string (writer, "valign", valigns[text->valign]);
  if (text->inverse_lines != 0)
    {
      ls_json_writer_open_list (writer, "inverse_lines", LS_JSON_INLINE);
      for (guint line = 0; line < 32; line++)
        if (text->inverse_lines & 1u << line)
          ls_json_writer_put_int (writer, NULL, line + 1);
      ls_json_writer_close (writer);
    }
  ls_json_writer_put_string (writer, "icon", text->icon);
  if (text->icon_place != LS_ICON_ABOVE)
    ls_json_writer_put_string (writer, "icon_place", icon_places[text->icon_place]);
  if (text->icon_scale != 0)
    ls_json_writer_put_int (writer, "icon_scale", text->icon_scale);
  if (text->bar != LS_TEXT_NO_BAR)
    ls_json_writer_put_int (writer, "bar", text->bar);
  if (text->color != LS_COLOR_WHITE)
    ls_json_writer_put_color (writer, "color", text->color);
  if (text->background != LS_COLOR_BLACK)
    ls_json_writer_put_color (writer, "background", text->background);
  if (text->smooth)
    ls_json_writer_put_boolean (writer, "smooth", TRUE);
  if (text->is_tiny)
    ls_json_writer_put_boolean (writer, "tiny", TRUE);
  if (text->overflows)
    ls_json_writer_put_boolean (writer, "overflows", TRUE);
  ls_json_writer_put_string (writer, "missing", text->missing);
  if (text->mask != NULL && g_bytes_get_size (text->mask) == (gsize) width * height)
    {
      ls_json_writer_open_list (writer, "mask", LS_JSON_BLOCK);
      write_rows (writer, MASK_CHARACTERS, width, height, g_bytes_get_data (text->mask, NULL));
      ls_json_writer_close (writer);
      if (text->coverage != NULL)
        write_coverage (writer, text->coverage, width, height);
      if (hides_drawing (page, text))
        write_frames (writer, "under", ls_page_get_drawing (page));
    }
  ls_json_writer_put_extra (writer, text->extra);
  ls_json_writer_close (writer);
}

void
ls_legend_json_read (const LsJson *json, LsProject *project, LsPage *page)
{
  const Shape *shape =
      &(Shape){ ls_project_get_controller (project), ls_plate_json_read_display (json, project) };
  LsJson frames_json = ls_json_member (json, "frames");
  LsJson text_json = ls_json_member (json, "text");
  g_autoptr (GPtrArray) frames = read_frames (&frames_json, shape);
  g_autoptr (LsText) text = ls_json_is_set (&text_json) ? read_text (&text_json, shape) : NULL;
  const char *mark = ls_json_string (LS_JSON_KEY (json, "text_mark"), NULL);
  g_autoptr (GPtrArray) under = NULL;

  if (text != NULL && !ls_json_holds_string (&text_json)
      && ls_json_is_set (LS_JSON_KEY (&text_json, "under")))
    under = read_frames (LS_JSON_KEY (&text_json, "under"), shape);
  if (!ls_json_ok (json))
    return;
  /* A text is set for the display that its page's frames tell of. */
  ls_page_set_drawing (page, frames);
  if (text != NULL)
    ls_saved_text_restore (&(LsSavedText){ text, frames, frames_json.node != NULL, under, mark },
                           project, page);
}

void
ls_legend_json_write (LsJsonWriter *writer, LsProject *project, LsPage *page)
{
  GPtrArray *frames = ls_page_get_frames (page);
  const LsText *text = ls_page_get_text (page);
  g_autofree char *mark = text != NULL ? ls_saved_text_dup_mark (text) : NULL;
  /* Only its frames tell of the size of a blank page. */
  gboolean has_other_size = !ls_display_is_like (ls_project_get_display (project, page),
                                                 ls_project_get_display (project, NULL));

  if (text != NULL)
    write_text (writer, page, text);
  ls_json_writer_put_string (writer, "text_mark", mark);
  if (text != NULL || has_other_size || frames->len > 1 || !ls_image_is_blank (frames->pdata[0]))
    write_frames (writer, "frames", frames);
}

static void
clear_glyph (gpointer glyph)
{
  g_object_unref (((LsGlyph *) glyph)->image);
}

LsFont *
ls_legend_json_read_font (const LsJson *json, const char *name)
{
  static const char *const known[] = { "name", "height", "glyphs", NULL };
  LsJson height_json = ls_json_required (json, "height");
  LsJson list = ls_json_member (json, "glyphs");
  int height = ls_json_int (&height_json, 1, MAX_GLYPH_SIZE, 1);
  LsFont *font = ls_font_new (name, height);
  g_autoptr (GArray) glyphs = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  g_autofree char *extra = ls_json_dup_unknown (json, known);

  g_array_set_clear_func (glyphs, clear_glyph);
  for (guint i = 0; i < ls_json_length (&list); i++)
    {
      LsJson item = ls_json_item (&list, i);
      gsize width = strlen (ls_json_string (LS_JSON_ITEM (&item, GLYPH_ROWS), ""));
      LsGlyph glyph = { .image = ls_image_new (LS_PIXELS_MONO,
                                               (int) CLAMP (width, 1, MAX_GLYPH_SIZE), height) };

      glyph.code = ls_json_int (LS_JSON_ITEM (&item, GLYPH_CODE), 0, MAX_CODE, 0);
      glyph.left =
          ls_json_int (LS_JSON_ITEM (&item, GLYPH_LEFT), -MAX_GLYPH_SIZE, MAX_GLYPH_SIZE, 0);
      glyph.advance =
          ls_json_int (LS_JSON_ITEM (&item, GLYPH_ADVANCE), -MAX_GLYPH_SIZE, MAX_GLYPH_SIZE, 0);
      read_rows (&item, GLYPH_ROWS, MONO_CHARACTERS, ls_image_get_width (glyph.image), height,
                 ls_image_get_data (glyph.image, NULL));
      g_array_append_val (glyphs, glyph);
    }
  ls_font_put_glyphs (font, (const LsGlyph *) glyphs->data, glyphs->len);
  ls_object_set_extra (LS_OBJECT (font), extra);
  return font;
}

void
ls_legend_json_write_font (LsJsonWriter *writer, LsFont *font)
{
  guint count;
  const LsGlyph *glyphs = ls_font_get_glyphs (font, &count);

  ls_json_writer_put_int (writer, "height", ls_font_get_height (font));
  ls_json_writer_open_list (writer, "glyphs", LS_JSON_BLOCK);
  for (guint i = 0; i < count; i++)
    {
      ls_json_writer_open_list (writer, NULL, LS_JSON_INLINE);
      ls_json_writer_put_int (writer, NULL, glyphs[i].code);
      ls_json_writer_put_int (writer, NULL, glyphs[i].left);
      ls_json_writer_put_int (writer, NULL, glyphs[i].advance);
      write_mono (writer, glyphs[i].image);
      ls_json_writer_close (writer);
    }
  ls_json_writer_close (writer);
}
