#include "model/ls-text.h"

#include <glib/gi18n.h>

G_DEFINE_BOXED_TYPE (LsText, ls_text, ls_text_copy, ls_text_free)

LsText *
ls_text_new (const char *string)
{
  LsText *self = g_new0 (LsText, 1);

  self->string = g_strdup (string != NULL ? string : "");
  self->bar = LS_TEXT_NO_BAR;
  self->color = LS_COLOR_WHITE;
  return self;
}

LsText *
ls_text_copy (const LsText *self)
{
  LsText *copy = g_memdup2 (self, sizeof *self);

  copy->string = g_strdup (self->string);
  copy->font = g_strdup (self->font);
  copy->icon = g_strdup (self->icon);
  copy->extra = g_strdup (self->extra);
  copy->missing = g_strdup (self->missing);
  copy->mask = self->mask != NULL ? g_bytes_ref (self->mask) : NULL;
  copy->judged_mask = self->judged_mask != NULL ? g_bytes_ref (self->judged_mask) : NULL;
  return copy;
}

void
ls_text_free (LsText *self)
{
  if (self == NULL)
    return;
  g_free (self->string);
  g_free (self->font);
  g_free (self->icon);
  g_free (self->extra);
  g_free (self->missing);
  g_bytes_unref (self->mask);
  g_bytes_unref (self->judged_mask);
  g_free (self);
}

gboolean
ls_text_is_empty (const LsText *self)
{
  return self == NULL
         || (self->string[0] == '\0' && self->icon == NULL && self->bar == LS_TEXT_NO_BAR);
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

LsImage *
ls_text_compose (const LsText *self, LsImage *drawing)
{
  int width = ls_image_get_width (drawing);
  int height = ls_image_get_height (drawing);
  const guint8 *mask;
  LsImage *result;
  LsColor ink;

  /* The sizes differ for a moment while a project changes its controller. */
  if (self == NULL || self->mask == NULL || g_bytes_get_size (self->mask) != (gsize) width * height)
    return g_object_ref (drawing);

  mask = g_bytes_get_data (self->mask, NULL);
  result = ls_image_copy (drawing);
  ink = ls_image_get_kind (drawing) == LS_PIXELS_MONO ? ls_image_get_ink (drawing) : self->color;
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++, mask++)
      if (*mask != LS_MASK_CLEAR)
        ls_image_set_pixel (result, x, y,
                            *mask == LS_MASK_INK ? ink : ls_image_get_paper (drawing));
  return result;
}
