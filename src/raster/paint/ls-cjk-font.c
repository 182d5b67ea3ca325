#include "raster/paint/ls-cjk-font.h"

#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-transform.h"

#define IDEOGRAPHIC_SPACE 0x3000

struct _LsCjkFont
{
  const char *file_name;
  int size;
  int ascent;          /* from the baseline to the top of an ideograph, without its highest dot */
  int body;            /* and that ideograph's height */
  const char *charset; /* where the font is not indexed by Unicode */

  gboolean was_sought;
  GBytes *data;
  FT_Face face;
  GHashTable *glyphs; /* code to an LsImage twice as high as the size, or to NULL */
};

/* At each size Japanese forms come first, and a font for every script last. */
static LsCjkFont fonts[] = {
  { "misaki_gothic_2nd.ttf", 8, 7, 7 },
  { "misaki_gothic.ttf", 8, 6, 7 },
  { "mplus_j10r.pcf", 10, 8, 9, "EUC-JP" },
  { "mplus_j12r.pcf", 12, 10, 11, "EUC-JP" },
  { "shnmk12.pcf", 12, 9, 11, "EUC-JP" },
  { "wenquanyi_9pt.pcf", 12, 10, 11 },
  { "gulim12.pcf", 12, 10, 11, "EUC-KR" },
  { "shnmk14.pcf", 14, 11, 13, "EUC-JP" },
  { "wenquanyi_13px.pcf", 14, 12, 13 },
  { "gulim14.pcf", 14, 12, 13, "EUC-KR" },
  { "shnmk16.pcf", 16, 13, 15, "EUC-JP" },
  { "wenquanyi_12pt.pcf", 16, 13, 15 },
  { "unifont.otf", 16, 13, 15 },
};

/* Guards all that is loaded on demand, and FreeType, whose faces serve one thread at a time. */
G_LOCK_DEFINE_STATIC (fonts);

/* FreeType reads gzip too, but inflates from the start for every glyph. */
static GBytes *
read_compressed (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInputStream) packed = g_file_read (file, NULL, NULL);
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GInputStream) stream = NULL;

  if (packed == NULL)
    return NULL;
  stream = g_converter_input_stream_new (G_INPUT_STREAM (packed), G_CONVERTER (gzip));
  if (g_output_stream_splice (memory, stream, G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET, NULL, NULL) < 0)
    return NULL;
  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
}

/* By name, since most systems tell fontconfig to leave bitmap fonts out of its lists. */
static GBytes *
read_installed (const char *file_name)
{
  FcStrList *folders = FcConfigGetFontDirs (NULL);
  const FcChar8 *folder;
  GBytes *data = NULL;

  while (data == NULL && folders != NULL && (folder = FcStrListNext (folders)) != NULL)
    {
      g_autofree char *path = g_build_filename ((const char *) folder, file_name, NULL);
      g_autofree char *compressed = g_strconcat (path, ".gz", NULL);
      g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, NULL);

      data = file != NULL ? g_mapped_file_get_bytes (file) : read_compressed (compressed);
    }
  g_clear_pointer (&folders, FcStrListDone);
  return data;
}

static void
open_face (LsCjkFont *self)
{
  static FT_Library library;

  self->was_sought = TRUE;
  self->glyphs = g_hash_table_new (NULL, NULL);
  self->data = read_installed (self->file_name);
  if (self->data == NULL || (library == NULL && FT_Init_FreeType (&library) != 0)
      || FT_New_Memory_Face (library, g_bytes_get_data (self->data, NULL),
                             (FT_Long) g_bytes_get_size (self->data), 0, &self->face)
             != 0)
    return;
  if (self->face->charmap == NULL && self->face->num_charmaps > 0)
    FT_Set_Charmap (self->face, self->face->charmaps[0]);
  /* The outlines of a pixel font are squares, which at its own size are the pixels again. */
  if (FT_IS_SCALABLE (self->face))
    FT_Set_Pixel_Sizes (self->face, 0, self->size);
  else
    FT_Select_Size (self->face, 0);
}

/* 0 where the font lacks the character. */
static guint
find_index (LsCjkFont *self, gunichar code)
{
  char utf8[8] = "";
  g_autofree guint8 *bytes = NULL;
  gsize length;

  if (self->face->charmap != NULL && self->face->charmap->encoding == FT_ENCODING_UNICODE)
    return FT_Get_Char_Index (self->face, code);
  if (self->charset == NULL)
    return 0;
  g_unichar_to_utf8 (code, utf8);
  bytes = (guint8 *) g_convert (utf8, -1, self->charset, "UTF-8", NULL, &length, NULL);
  /* EUC is the national set's row and column, each with its top bit set. */
  if (bytes == NULL || length != 2 || bytes[0] <= 0xa0)
    return 0;
  return FT_Get_Char_Index (self->face, (bytes[0] & 0x7fU) << 8 | (bytes[1] & 0x7fU));
}

static int
get_headroom (const LsCjkFont *self)
{
  return self->size / 2;
}

static LsImage *
load_glyph (LsCjkFont *self, gunichar code)
{
  guint index = self->face != NULL ? find_index (self, code) : 0;
  g_autoptr (LsImage) cell = NULL;
  FT_GlyphSlot slot;
  LsRect ink;

  if (index == 0
      || FT_Load_Glyph (self->face, index,
                        FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | FT_LOAD_NO_HINTING)
             != 0
      || self->face->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO)
    return NULL;
  slot = self->face->glyph;
  cell = ls_image_new (LS_PIXELS_MONO, self->size, 2 * self->size);
  for (int y = 0; y < (int) slot->bitmap.rows; y++)
    for (int x = 0; x < (int) slot->bitmap.width; x++)
      if (slot->bitmap.buffer[y * slot->bitmap.pitch + x / 8] & 0x80 >> x % 8)
        ls_image_set_pixel (cell, slot->bitmap_left + x,
                            get_headroom (self) + self->ascent - slot->bitmap_top + y,
                            LS_COLOR_BLACK);

  ink = ls_draw_get_ink_bounds (cell);
  if (ink.width == 0)
    return code == IDEOGRAPHIC_SPACE ? ls_image_new (LS_PIXELS_MONO, self->size / 2, 2 * self->size)
                                     : NULL;
  /* Ideographs and Hangul keep their pitch. Kana and marks give up the room that they do not use.
   */
  if (g_unichar_get_script (code) == G_UNICODE_SCRIPT_HAN
      || g_unichar_get_script (code) == G_UNICODE_SCRIPT_HANGUL)
    {
      int width = MAX (self->size - 1, ink.width);

      ink.x -= (width - ink.width) / 2;
      ink.width = width;
    }
  return ls_transform_crop (cell, (LsRect){ ink.x, 0, ink.width, 2 * self->size });
}

/* Borrowed, and kept as long as the program runs. */
static LsImage *
get_glyph (LsCjkFont *self, gunichar code)
{
  gpointer image;

  G_LOCK (fonts);
  if (!self->was_sought)
    open_face (self);
  if (!g_hash_table_lookup_extended (self->glyphs, GUINT_TO_POINTER (code), NULL, &image))
    {
      image = load_glyph (self, code);
      g_hash_table_insert (self->glyphs, GUINT_TO_POINTER (code), image);
    }
  G_UNLOCK (fonts);
  return image;
}

gboolean
ls_cjk_font_is_suitable (gunichar code)
{
  return !g_unichar_iszerowidth (code) && g_unichar_isprint (code)
         && (g_unichar_iswide (code) || g_unichar_get_script (code) == G_UNICODE_SCRIPT_COMMON);
}

gboolean
ls_cjk_font_has (LsCjkFont *self, gunichar code)
{
  return ls_cjk_font_is_suitable (code) && get_glyph (self, code) != NULL;
}

int
ls_cjk_font_get_size (const LsCjkFont *self)
{
  return self->size;
}

LsCjkFont *
ls_cjk_font_choose (int size, const char *characters)
{
  guint n_fonts = G_N_ELEMENTS (fonts), first = 0;
  glong wanted = g_utf8_strlen (characters, -1), most = 0;
  LsCjkFont *best = NULL;

  while (first < n_fonts && fonts[first].size < size)
    first++;
  for (guint i = 0; i < n_fonts && most < wanted; i++)
    {
      LsCjkFont *font = &fonts[first + i < n_fonts ? first + i : n_fonts - 1 - i];
      glong count = 0;

      for (const char *p = characters; *p != '\0'; p = g_utf8_next_char (p))
        count += ls_cjk_font_has (font, g_utf8_get_char (p));
      if (count > most)
        {
          best = font;
          most = count;
        }
    }
  return best;
}

LsTextLine
ls_cjk_font_set_line (LsCjkFont *self, const char *text)
{
  int width = -1, pen = 0;
  LsImage *image;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    width += ls_image_get_width (get_glyph (self, g_utf8_get_char (p))) + 1;
  image = ls_image_new (LS_PIXELS_MONO, CLAMP (width, 1, LS_TEXT_LINE_MAX_WIDTH), 2 * self->size);
  for (const char *p = text; *p != '\0' && pen < LS_TEXT_LINE_MAX_WIDTH; p = g_utf8_next_char (p))
    {
      LsImage *glyph = get_glyph (self, g_utf8_get_char (p));

      ls_draw_overlay (image, glyph, pen, 0);
      pen += ls_image_get_width (glyph) + 1;
    }
  return (LsTextLine){ image, get_headroom (self), get_headroom (self) + self->body };
}
