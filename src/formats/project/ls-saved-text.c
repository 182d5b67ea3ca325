#include "formats/project/ls-saved-text.h"

#include "formats/project/ls-first-edition.h"
#include "model/ls-template.h"
#include "raster/paint/ls-lettering.h"

/* The first edition keeps a mark that it does not understand while it changes the text, so a mark
 * counts only beside the mask that it was made for. */
typedef struct
{
  guint32 fields; /* a digest of all that shapes the mask */
  guint32 ink;    /* and of where the mask has ink */
  LsColor color;
  LsColor background; /* left out where it is black */
} Mark;

static guint32
digest (gconstpointer data, gsize length)
{
  g_autofree char *hex = g_compute_checksum_for_data (G_CHECKSUM_SHA256, data, length);

  hex[8] = '\0';
  return (guint32) g_ascii_strtoull (hex, NULL, 16);
}

/* Whether it is set in a way that the first edition does not know. */
static gboolean
is_beyond_first_edition (const LsText *text)
{
  return text->smooth || text->icon_scale != 0 || text->shared_font != NULL
         || ls_template_is_live (text);
}

/* Saved marks depend on these bytes. A new field may add to them only where a text uses it. */
static guint32
digest_fields (const LsText *text)
{
  g_autofree char *fields = g_strdup_printf (
      "%d %d %d %d %x\x1f%s\x1f%s\x1f%s", text->align, text->valign, text->icon_place, text->bar,
      text->inverse_lines, text->font != NULL ? text->font : "",
      text->icon != NULL ? text->icon : "", text->string);
  g_autoptr (GString) all = g_string_new (fields);

  if (is_beyond_first_edition (text))
    g_string_append_printf (all, "\x1f%d %d %s", text->smooth, text->icon_scale,
                            text->shared_font != NULL ? text->shared_font : "");
  if (ls_template_is_live (text))
    {
      g_autofree char *expanded = ls_template_expand (text, NULL);

      g_string_append_printf (all, "\x1f%s", expanded);
    }
  return digest (all->str, all->len);
}

static guint32
digest_mask (GBytes *mask)
{
  gsize size;
  const guint8 *values = g_bytes_get_data (mask, &size);
  g_autofree guint8 *ink = g_malloc (size);

  for (gsize i = 0; i < size; i++)
    ink[i] = values[i] == LS_MASK_INK;
  return digest (ink, size);
}

/* The same as its mask's, for a frame that holds nothing but a text. */
static guint32
digest_frame (LsImage *frame)
{
  int width = ls_image_get_width (frame), height = ls_image_get_height (frame);
  g_autofree guint8 *ink = g_malloc_n (width, height);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      ink[y * width + x] = ls_image_get_pixel (frame, x, y) != ls_image_get_paper (frame);
  return digest (ink, (gsize) width * height);
}

char *
ls_saved_text_dup_mark (const LsText *text)
{
  LsTextStanding standing = ls_text_get_standing (text);
  GString *mark;

  if (text->mask == NULL || standing == LS_TEXT_UNMARKED || standing == LS_TEXT_UNCERTAIN
      || standing == LS_TEXT_UNCHECKED)
    return NULL;
  mark = g_string_new (NULL);
  g_string_printf (mark, "%08x-%08x-%06x", digest_fields (text), digest_mask (text->mask),
                   text->color);
  if (text->background != LS_COLOR_BLACK)
    g_string_append_printf (mark, "-%06x", text->background);
  return g_string_free (mark, FALSE);
}

static gboolean
parse_mark (const char *string, Mark *mark)
{
  g_auto (GStrv) parts = g_strsplit (string != NULL ? string : "", "-", 5);
  guint64 numbers[4] = { 0 };
  guint n_parts = g_strv_length (parts);

  if (n_parts < G_N_ELEMENTS (numbers) - 1 || n_parts > G_N_ELEMENTS (numbers))
    return FALSE;
  for (guint i = 0; i < n_parts; i++)
    if (!g_ascii_string_to_unsigned (parts[i], 16, 0, G_MAXUINT32, &numbers[i], NULL))
      return FALSE;
  *mark = (Mark){ numbers[0], numbers[1], numbers[2], numbers[3] };
  return TRUE;
}

LsImage *
ls_saved_text_uncover (LsImage *frame, const LsText *text, LsImage *under)
{
  const guint8 *value = g_bytes_get_data (text->mask, NULL);
  gboolean has_background =
      text->background != LS_COLOR_BLACK && ls_image_get_kind (frame) == LS_PIXELS_COLOR;
  LsImage *drawing = ls_image_copy (frame);

  for (int y = 0; y < ls_image_get_height (frame); y++)
    for (int x = 0; x < ls_image_get_width (frame); x++)
      if (*value++ != LS_MASK_CLEAR
          || (has_background && ls_image_get_pixel (frame, x, y) == text->background))
        ls_image_set_pixel (drawing, x, y,
                            under != NULL ? ls_image_get_pixel (under, x, y)
                                          : ls_image_get_paper (frame));
  return drawing;
}

static LsImage *
get_under (const LsSavedText *self, guint index)
{
  return self->under != NULL && index < self->under->len ? self->under->pdata[index] : NULL;
}

/* Whether the first frame shows the text all in one colour, against the background that it was set
 * on. A frame that a script has filled or inverted does not. */
static gboolean
find_shown_ink (const LsSavedText *self, LsColor *ink)
{
  LsImage *frame = self->frames->pdata[0], *under = get_under (self, 0);
  const guint8 *mask = g_bytes_get_data (self->text->mask, NULL);
  int width = ls_image_get_width (frame);
  gboolean has_ink = FALSE, has_background = FALSE;

  for (int y = 0; y < ls_image_get_height (frame); y++)
    for (int x = 0; x < width; x++, mask++)
      {
        LsColor pixel = ls_image_get_pixel (frame, x, y);
        int beside = x + 1 < width && mask[1] != LS_MASK_INK ? x + 1
                     : x > 0 && mask[-1] != LS_MASK_INK      ? x - 1
                                                             : x;
        LsColor background =
            under != NULL ? ls_image_get_pixel (under, beside, y) : ls_image_get_paper (frame);

        if (*mask != LS_MASK_INK)
          continue;
        if (has_ink && pixel != *ink)
          return FALSE;
        has_ink = TRUE;
        *ink = pixel;
        has_background |=
            background != pixel && ls_image_get_pixel (frame, beside, y) == background;
      }
  return has_background;
}

/* The colour that the frames were saved with. @mark may be NULL. */
static LsColor
find_saved_ink (const LsSavedText *self, const Mark *mark)
{
  LsColor ink = LS_COLOR_BLACK;

  if (ls_image_get_kind (self->frames->pdata[0]) == LS_PIXELS_MONO)
    return ls_image_get_ink (self->frames->pdata[0]);
  if (mark != NULL && (mark->color == self->text->color || self->text->coverage != NULL))
    return mark->color;
  if (find_shown_ink (self, &ink))
    return ink;
  return mark != NULL ? mark->color : self->text->color;
}

/* FALSE for a frame that a script has replaced with a picture of its own. */
static gboolean
shows_text (LsImage *frame, const LsText *text, LsColor ink)
{
  /* Only the solid pixels of a smooth text have the ink's very colour. */
  const guint8 *value =
      g_bytes_get_data (text->coverage != NULL ? text->coverage : text->mask, NULL);
  guint8 solid = text->coverage != NULL ? G_MAXUINT8 : LS_MASK_INK;
  int balance = 0;

  for (int y = 0; y < ls_image_get_height (frame); y++)
    for (int x = 0; x < ls_image_get_width (frame); x++)
      if (*value++ == solid)
        balance += ls_image_get_pixel (frame, x, y) == ink ? 1 : -1;
  return balance >= 0;
}

/* Pixels that a script has drawn over the text stay as they are. */
static LsImage *
recolor (LsImage *frame, const LsText *text, LsColor saved_ink)
{
  const guint8 *value = g_bytes_get_data (text->mask, NULL);
  LsImage *result;

  if (ls_image_get_kind (frame) == LS_PIXELS_MONO || saved_ink == text->color)
    return g_object_ref (frame);
  result = ls_image_copy (frame);
  for (int y = 0; y < ls_image_get_height (frame); y++)
    for (int x = 0; x < ls_image_get_width (frame); x++)
      if (*value++ == LS_MASK_INK && ls_image_get_pixel (frame, x, y) == saved_ink)
        ls_image_set_pixel (result, x, y, text->color);
  return result;
}

/* Returns whether the text was edited, and otherwise gives it its standing. */
static gboolean
judge (const LsSavedText *self, const Mark *mark, LsProject *project, const LsDisplay *display)
{
  LsMatch match;

  if (g_strcmp0 (self->mark, "") == 0)
    return TRUE;
  if (mark != NULL && mark->fields == digest_fields (self->text))
    return FALSE;
  if (is_beyond_first_edition (self->text) || self->text->coverage != NULL)
    return TRUE;
  /* Even beside a mark, the first edition may have made an edit that moved no pixel. */
  match = ls_first_edition_match (self->text, project, display);
  if (mark != NULL)
    return match != LS_MATCH_SAME;
  if (match != LS_MATCH_EDITED && ls_first_edition_is_tiny (self->text, project, display))
    self->text->is_tiny = TRUE;
  if (match == LS_MATCH_SAME)
    ls_text_set_standing (self->text, LS_TEXT_UNMARKED);
  else if (match == LS_MATCH_UNKNOWN)
    ls_text_set_standing (self->text, ls_lettering_has_font (project, self->text->font)
                                          ? LS_TEXT_UNCERTAIN
                                          : LS_TEXT_UNCHECKED);
  return match == LS_MATCH_EDITED;
}

static void
set_again (LsText *text, LsProject *project, const LsDisplay *display)
{
  ls_lettering_set (text, project, display);
  if (!ls_lettering_has_font (project, text->font))
    ls_text_set_standing (text, LS_TEXT_STOOD_IN);
}

/* The frames of a text written by hand are only the drawing. Those of a marked page are so only if
 * the script that took the mask away saw to it. */
static void
restore_without_mask (const LsSavedText *self, const Mark *mark, LsProject *project, LsPage *page)
{
  const LsDisplay *display = ls_project_get_display (project, page);
  g_autoptr (GPtrArray) drawing = ls_image_array_new ();

  ls_lettering_set (self->text, project, display);
  for (guint i = 0; i < self->frames->len; i++)
    {
      LsImage *frame = self->frames->pdata[i], *under = get_under (self, i);
      gboolean is_old_text = mark != NULL && digest_frame (frame) == mark->ink;

      g_ptr_array_add (drawing,
                       is_old_text ? ls_display_new_image (display) : g_object_ref (frame));
      if (mark != NULL && !is_old_text && !ls_image_is_blank (frame)
          && (under == NULL || !ls_image_equal (frame, under)))
        ls_text_set_standing (self->text, LS_TEXT_OVERPRINTED);
    }
  ls_page_set_drawing (page, drawing);
  ls_page_set_text (page, self->text);
}

static void
restore_with_mask (const LsSavedText *self, const Mark *mark, LsProject *project, LsPage *page)
{
  const LsDisplay *display = ls_project_get_display (project, page);
  gboolean is_edited = judge (self, mark, project, display);
  LsColor ink = find_saved_ink (self, mark);
  g_autoptr (GPtrArray) drawing = ls_image_array_new ();
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  LsText *text = self->text;
  LsText saved = *text;
  gboolean is_repainted;

  saved.background = mark != NULL ? mark->background : text->background;
  /* Soft edges and a background cannot be recoloured pixel by pixel. */
  is_repainted = (text->coverage != NULL && ink != text->color)
                 || text->background != (mark != NULL ? mark->background : LS_COLOR_BLACK);
  for (guint i = 0; i < self->frames->len; i++)
    {
      LsImage *frame = self->frames->pdata[i];

      if (!self->has_frames || (is_edited && !shows_text (frame, text, ink)))
        g_ptr_array_add (drawing, g_object_ref (frame));
      else
        g_ptr_array_add (drawing, ls_saved_text_uncover (frame, &saved, get_under (self, i)));
    }
  if (is_edited)
    set_again (text, project, display);
  for (guint i = 0; i < drawing->len; i++)
    g_ptr_array_add (frames, is_edited || is_repainted || !self->has_frames
                                 ? ls_text_compose (text, drawing->pdata[i])
                                 : recolor (self->frames->pdata[i], text, ink));
  ls_page_set_layers (page, drawing, text, frames);
}

void
ls_saved_text_restore (const LsSavedText *self, LsProject *project, LsPage *page)
{
  Mark mark;
  gboolean is_marked = parse_mark (self->mark, &mark);

  if (self->text->mask == NULL)
    restore_without_mask (self, is_marked ? &mark : NULL, project, page);
  else
    restore_with_mask (self, is_marked && mark.ink == digest_mask (self->text->mask) ? &mark : NULL,
                       project, page);
}
