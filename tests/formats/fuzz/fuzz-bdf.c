/* The libFuzzer harness that scripts/fuzz-bdf builds: reads a font, then uses it. */
#include "formats/fonts/ls-bdf.h"
#include "raster/paint/ls-typeface.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  static const LsFontSlot slot = { "5x7", 5, 7, 6, 8, 'H', 'j' };
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (LsFont) typeface = ls_bdf_parse (bytes, "Fuzz", NULL, &error);

  g_assert ((typeface == NULL) == (error != NULL));
  g_assert (error == NULL || g_utf8_validate (error->message, -1, NULL));
  if (typeface != NULL)
    {
      g_autoptr (GString) missing = g_string_new (NULL);
      g_autoptr (LsFont) font = ls_font_new (slot.id, slot.height);

      g_object_unref (ls_typeface_set_line (typeface, "jH Жg", missing).image);
      ls_typeface_fill_slot (font, &slot, typeface);
    }
  return 0;
}
