#include "model/ls-text.h"

#include <glib/gi18n.h>

#include "base/ls-color.h"

/* White ink reads better than black on anything darker. */
#define MAX_LUMA_UNDER_WHITE 140

G_DEFINE_BOXED_TYPE (LsText, ls_text, ls_text_copy, ls_text_free)

LsText *
ls_text_new (const char *string)
{
  LsText *self = g_new0 (LsText, 1);

  self->string = g_strdup (string != NULL ? string : "");
  self->bar = LS_TEXT_NO_BAR;
  self->color = LS_COLOR_WHITE;
  self->bar_range = (LsBarRange){ 0, 100 };
  return self;
}

LsText *
ls_text_copy (const LsText *self)
{
  LsText *copy = g_memdup2 (self, sizeof *self);

  copy->string = g_strdup (self->string);
  copy->font = g_strdup (self->font);
  copy->shared_font = g_strdup (self->shared_font);
  copy->icon = g_strdup (self->icon);
  copy->extra = g_strdup (self->extra);
  copy->values = ls_values_copy (self->values);
  copy->bar_value = g_strdup (self->bar_value);
  copy->missing = g_strdup (self->missing);
  copy->mask = self->mask != NULL ? g_bytes_ref (self->mask) : NULL;
  copy->judged_mask = self->judged_mask != NULL ? g_bytes_ref (self->judged_mask) : NULL;
  copy->coverage = self->coverage != NULL ? g_bytes_ref (self->coverage) : NULL;
  return copy;
}

void
ls_text_free (LsText *self)
{
  if (self == NULL)
    return;
  g_free (self->string);
  g_free (self->font);
  g_free (self->shared_font);
  g_free (self->icon);
  g_free (self->extra);
  ls_values_free (self->values);
  g_free (self->bar_value);
  g_free (self->missing);
  g_bytes_unref (self->mask);
  g_bytes_unref (self->judged_mask);
  g_bytes_unref (self->coverage);
  g_free (self);
}

gboolean
ls_text_is_empty (const LsText *self)
{
  return self == NULL
         || (self->string[0] == '\0' && self->icon == NULL && self->bar == LS_TEXT_NO_BAR);
}

gboolean
ls_text_has_words (const LsText *self)
{
  const char *string = self->string;

  while (g_ascii_isspace (*string))
    string++;
  return *string != '\0';
}

int
ls_text_align (LsAlign alignment, int size, int room)
{
  int spare = MAX (room - size, 0);

  return alignment == LS_ALIGN_START ? 0 : alignment == LS_ALIGN_END ? spare : spare / 2;
}

LsTextStanding
ls_text_get_standing (const LsText *self)
{
  return self->mask == self->judged_mask ? self->standing : LS_TEXT_SET;
}

void
ls_text_set_standing (LsText *self, LsTextStanding standing)
{
  g_bytes_unref (self->judged_mask);
  self->judged_mask = g_bytes_ref (self->mask);
  self->standing = standing;
}

void
ls_text_report_doubt (const LsText *self, const char *page, GPtrArray *findings)
{
  LsTextStanding standing = self != NULL ? ls_text_get_standing (self) : LS_TEXT_SET;

  ls_text_report_tiny (self, page, findings);
  switch (standing)
    {
    case LS_TEXT_SET:
    case LS_TEXT_UNMARKED:
      break;
    case LS_TEXT_UNCERTAIN:
    case LS_TEXT_UNCHECKED:
      ls_findings_add (
          findings, standing == LS_TEXT_UNCERTAIN ? LS_SEVERITY_WARNING : LS_SEVERITY_NOTE,
          LS_FINDING_TEXT_IN_DOUBT, page,
          _ ("Page “%s” keeps its saved pixels, which are not what this computer’s fonts make of "
             "its text. If the text was edited in the file, retype it or give the page an empty "
             "“text_mark”."),
          page);
      break;
    case LS_TEXT_STOOD_IN:
      ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_TEXT_IN_DOUBT, page,
                       _ ("The text of page “%s” was edited in the file, and is set in another "
                          "font because “%s” is not there. Add that font or choose another."),
                       page, self->font);
      break;
    case LS_TEXT_OVERPRINTED:
      ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_TEXT_IN_DOUBT, page,
                       _ ("The text of page “%s” has lost its “mask”, so the old text may show "
                          "under the new. In the file, edit the text’s “string” and keep its "
                          "other keys."),
                       page);
      break;
    }
}

void
ls_text_report_tiny (const LsText *self, const char *page, GPtrArray *findings)
{
  if (self == NULL || !self->is_tiny)
    return;
  if (self->font == NULL && ls_text_get_standing (self) != LS_TEXT_SET)
    ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_TINY_TEXT, page,
                     _ ("The text of page “%s” is too small to read. Retype it, to have it set in "
                        "a font made for this size."),
                     page);
  else
    ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_TINY_TEXT, page,
                     _ ("The text of page “%s” is too small to read. Shorten it, remove its icon "
                        "or choose another font."),
                     page);
}

void
ls_text_set_background (LsText *self, LsColor background)
{
  self->background = background;
  self->color = ls_color_luma (background) > MAX_LUMA_UNDER_WHITE ? LS_COLOR_BLACK : LS_COLOR_WHITE;
}

LsColor
ls_text_blend (LsColor under, LsColor ink, guint coverage)
{
  guint rest = 255 - coverage;

  return ls_color_rgb ((ls_color_red (under) * rest + ls_color_red (ink) * coverage + 127) / 255,
                       (ls_color_green (under) * rest + ls_color_green (ink) * coverage + 127)
                           / 255,
                       (ls_color_blue (under) * rest + ls_color_blue (ink) * coverage + 127) / 255);
}

static void
compose_mono (const LsText *self, guint8 *pixels, gsize count)
{
  const guint8 *mask = g_bytes_get_data (self->mask, NULL);

  for (gsize i = 0; i < count; i++)
    if (mask[i] != LS_MASK_CLEAR)
      pixels[i] = mask[i] == LS_MASK_INK;
}

/* This runs for every change of a value, so it goes straight to the bytes. */
static void
compose_color (const LsText *self, guint8 *pixel, gsize count)
{
  const guint8 *mask = g_bytes_get_data (self->mask, NULL);
  const guint8 *coverage = self->coverage != NULL ? g_bytes_get_data (self->coverage, NULL) : NULL;

  for (gsize i = 0; i < count; i++, pixel += 3)
    {
      guint ink = coverage != NULL ? coverage[i] : mask[i] == LS_MASK_INK ? G_MAXUINT8 : 0;
      LsColor color = ls_color_rgb (pixel[0], pixel[1], pixel[2]);

      if (mask[i] == LS_MASK_CLEAR && self->background == LS_COLOR_BLACK)
        continue;
      if (mask[i] == LS_MASK_PAPER || color == LS_COLOR_BLACK)
        color = self->background;
      if (ink > 0)
        color = ls_text_blend (color, self->color, ink);
      pixel[0] = ls_color_red (color);
      pixel[1] = ls_color_green (color);
      pixel[2] = ls_color_blue (color);
    }
}

LsImage *
ls_text_compose (const LsText *self, LsImage *drawing)
{
  int width = ls_image_get_width (drawing);
  int height = ls_image_get_height (drawing);
  gboolean is_mono = ls_image_get_kind (drawing) == LS_PIXELS_MONO;
  LsImage *result;

  /* The sizes differ for a moment while a project changes its controller. */
  if (self == NULL || self->mask == NULL || g_bytes_get_size (self->mask) != (gsize) width * height)
    return g_object_ref (drawing);

  result = ls_image_copy (drawing);
  (is_mono ? compose_mono : compose_color) (self, ls_image_get_data (result, NULL),
                                            (gsize) width * height);
  return result;
}
