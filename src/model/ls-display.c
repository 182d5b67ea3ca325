#include "model/ls-display.h"

LsImage *
ls_display_new_image (const LsDisplay *self)
{
  return ls_image_new (self->pixels, self->width, self->height);
}

gboolean
ls_display_takes (const LsDisplay *self, LsImage *image)
{
  return ls_image_get_kind (image) == self->pixels && ls_image_get_width (image) == self->width
         && ls_image_get_height (image) == self->height;
}

double
ls_display_get_stretch (const LsDisplay *self)
{
  return (double) self->shape.height / self->shape.width;
}
