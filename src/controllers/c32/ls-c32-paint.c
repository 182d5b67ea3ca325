#include "controllers/c32/ls-c32-paint.h"

#include "controllers/c32/ls-c32-protocol.h"
#include "device/ls-pixels.h"

void
ls_c32_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                   LsImage *legend, LsImage *painted, GPtrArray *commands)
{
  g_autoptr (GBytes) pixels = NULL;

  if (painted != NULL && ls_image_equal (legend, painted))
    return;
  pixels = ls_pixels_pack (memory, legend);
  g_ptr_array_add (commands, ls_c32_protocol_new_live_image (sw, pixels));
}
