/* Any picture is refused with a message, or else can be fitted. */
#include "formats/picture/ls-picture.h"

#include "controllers/ls-controllers.h"

/* Fitting a larger one finds nothing new, and takes the time of many runs. */
#define MAX_FITTED_PIXELS 100000

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) contents = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (LsPicture) picture = ls_picture_decode (contents, &error);
  LsFitOptions options = { .mode = size % 4, .dither = size % 3 };
  GdkPixbuf *first;

  g_assert ((picture == NULL) == (error != NULL));
  if (picture == NULL)
    return 0;

  first = picture->frames->pdata[0];
  if (gdk_pixbuf_get_width (first) * gdk_pixbuf_get_height (first) <= MAX_FITTED_PIXELS)
    g_ptr_array_unref (ls_fit_frames (
        picture->frames,
        ls_controller_get_main_display (ls_controllers_get (size % ls_controllers_count ())),
        &options));
  return 0;
}
