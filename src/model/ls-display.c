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

gboolean
ls_display_is_like (const LsDisplay *self, const LsDisplay *other)
{
  const LsDisplay *a = ls_display_get_unturned (self), *b = ls_display_get_unturned (other);

  return a->pixels == b->pixels && a->width == b->width && a->height == b->height;
}

gboolean
ls_display_is_oled (const LsDisplay *self)
{
  return self->pixels == LS_PIXELS_COLOR || self->self_lit;
}

double
ls_display_get_stretch (const LsDisplay *self)
{
  return (double) self->shape.height / self->shape.width;
}

const LsDisplay *
ls_display_get_sideways (const LsDisplay *self)
{
  static GMutex lock;
  static GHashTable *made;
  g_autoptr (GMutexLocker) locker = NULL;
  LsRect part = self->visible;
  LsDisplay *sideways;

  /* A square legend does not tell by its size which way up it is meant. */
  if (self->width == self->height || ls_display_is_sideways (self))
    return self;

  locker = g_mutex_locker_new (&lock);
  if (made == NULL)
    made = g_hash_table_new (NULL, NULL);
  sideways = g_hash_table_lookup (made, self);
  if (sideways == NULL)
    {
      sideways = g_new (LsDisplay, 1);
      *sideways = (LsDisplay){ self->pixels,
                               self->height,
                               self->width,
                               { part.y, part.x, part.height, part.width },
                               { self->shape.height, self->shape.width },
                               self->self_lit,
                               self };
      g_hash_table_insert (made, (gpointer) self, sideways);
    }
  return sideways;
}

gboolean
ls_display_is_sideways (const LsDisplay *self)
{
  return self->unturned != NULL;
}

const LsDisplay *
ls_display_get_unturned (const LsDisplay *self)
{
  return self->unturned != NULL ? self->unturned : self;
}
