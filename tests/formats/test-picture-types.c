/* The formats that hold several frames, pages or sizes. */
#include <zlib.h>

#include "base/ls-hex.h"
#include "support/exchange-fixture.h"

#define RED 0xff0000ff
#define GREEN 0x00ff00ff
#define BLUE 0x0000ffff

#define TURNED_RIGHT "\"MM\" 002A 00000008 0001 0112 0003 00000001 0006 0000 00000000"
/* Lossless: 2x1, red then blue; and one green pixel. */
#define WEBP_PAIR "\"VP8L\" 11000000 2F010000000F10F3BFFFF31F0E32A2FF01 00"
#define WEBP_DOT "\"VP8L\" 0F000000 2F0000000007D0FF88FE0722A2FF01 00"
/* The width and the height of a frame, and its place. */
#define PNG_WHOLE "00000002 00000001 00000000 00000000"
#define PNG_RIGHT "00000001 00000001 00000001 00000000"

static void
append_hex (GByteArray *file, const char *hex)
{
  g_autoptr (GBytes) bytes = ls_hex_parse (hex, NULL);

  g_byte_array_append (file, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static GByteArray *
new_file (const char *hex)
{
  GByteArray *file = g_byte_array_new ();

  append_hex (file, hex);
  return file;
}

static LsPicture *
try_decode (GByteArray *file, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (file->data, file->len);

  return ls_picture_decode (bytes, error);
}

static LsPicture *
decode (GByteArray *file)
{
  g_autoptr (GError) error = NULL;
  LsPicture *picture = try_decode (file, &error);

  g_assert_no_error (error);
  return picture;
}

static void
assert_refused_as (GByteArray *file, LsError code)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (try_decode (file, &error));
  g_assert_error (error, LS_ERROR, (int) code);
}

/* The first two pixels of a frame, across or down. */
static void
assert_pair (LsPicture *picture, guint frame, guint32 first, guint32 second)
{
  GdkPixbuf *pixbuf = picture->frames->pdata[frame];
  gboolean is_tall = gdk_pixbuf_get_width (pixbuf) == 1;

  g_assert_cmphex (pixbuf_get (pixbuf, 0, 0), ==, first);
  g_assert_cmphex (pixbuf_get (pixbuf, !is_tall, is_tall), ==, second);
}

/* @head is the chunk's name and data, and @rows, unless NULL, follow compressed. */
static void
append_png_chunk (GByteArray *file, const char *head, const char *rows)
{
  g_autoptr (GByteArray) chunk = new_file (head);
  guint32 number;

  if (rows != NULL)
    {
      g_autoptr (GByteArray) plain = new_file (rows);
      guint8 packed[64];
      uLongf length = sizeof packed;

      g_assert_cmpint (compress (packed, &length, plain->data, plain->len), ==, Z_OK);
      g_byte_array_append (chunk, packed, length);
    }
  number = GUINT32_TO_BE (chunk->len - 4);
  g_byte_array_append (file, (guint8 *) &number, sizeof number);
  g_byte_array_append (file, chunk->data, chunk->len);
  number = crc32 (0, chunk->data, chunk->len);
  number = GUINT32_TO_BE (number);
  g_byte_array_append (file, (guint8 *) &number, sizeof number);
}

static GByteArray *
begin_png (const char *chunk)
{
  GByteArray *file = new_file ("89 \"PNG\" 0D0A1A0A");

  append_png_chunk (file, "\"IHDR\" 00000002 00000001 08 06 000000", NULL);
  append_png_chunk (file, chunk, NULL);
  return file;
}

static void
test_animated_png (void)
{
  g_autoptr (GByteArray) file = begin_png ("\"acTL\" 00000003 00000000");
  g_autoptr (LsPicture) picture = NULL;

  /* The second frame is taken back, and the third is clear over blue. */
  append_png_chunk (file, "\"fcTL\" 00000000" PNG_WHOLE "0001 0004 00 00", NULL);
  append_png_chunk (file, "\"IDAT\"", "00 FF0000FF 0000FFFF");
  append_png_chunk (file, "\"fcTL\" 00000001" PNG_RIGHT "0032 0000 02 00", NULL);
  append_png_chunk (file, "\"fdAT\" 00000002", "00 00FF00FF");
  append_png_chunk (file, "\"fcTL\" 00000003" PNG_WHOLE "0000 0000 00 01", NULL);
  append_png_chunk (file, "\"fdAT\" 00000004", "00 00FF00FF FFFFFF00");
  append_png_chunk (file, "\"IEND\"", NULL);

  picture = decode (file);
  g_assert_cmpmem (picture->delays->data, 3 * sizeof (guint), ((guint[]){ 250, 500, 100 }),
                   picture->frames->len * sizeof (guint));
  assert_pair (picture, 0, RED, BLUE);
  assert_pair (picture, 1, RED, GREEN);
  assert_pair (picture, 2, GREEN, BLUE);

  file->data[file->len - 14] ^= 1;
  assert_refused_as (file, LS_ERROR_INPUT);
  g_byte_array_set_size (file, file->len - 60);
  assert_refused_as (file, LS_ERROR_INPUT);
}

static void
test_png_is_turned_upright (void)
{
  g_autoptr (GByteArray) file = begin_png ("\"eXIf\"" TURNED_RIGHT);
  g_autoptr (LsPicture) picture = NULL;

  append_png_chunk (file, "\"IDAT\"", "00 FF0000FF 0000FFFF");
  picture = decode (file);
  g_assert_cmpint (gdk_pixbuf_get_height (picture->frames->pdata[0]), ==, 2);
  assert_pair (picture, 0, RED, BLUE);
}

static GByteArray *
make_webp (const char *chunks)
{
  GByteArray *file = new_file ("\"RIFF\" 00000000 \"WEBP\"");

  append_hex (file, chunks);
  file->data[4] = file->len - 8;
  return file;
}

static void
test_webp (void)
{
  g_autoptr (GByteArray) still = make_webp ("\"VP8X\" 0A000000 08000000 010000 000000" WEBP_PAIR
                                            "\"EXIF\" 1A000000" TURNED_RIGHT);
  g_autoptr (GByteArray) moving =
      make_webp ("\"VP8X\" 0A000000 02000000 010000 000000 \"ANIM\" 06000000 00000000 0000"
                 "\"ANMF\" 2A000000 000000 000000 010000 000000 C80000 00" WEBP_PAIR
                 "\"ANMF\" 28000000 000000 000000 000000 000000 2C0100 00" WEBP_DOT);
  g_autoptr (LsPicture) turned = decode (still);
  g_autoptr (LsPicture) picture = decode (moving);

  g_assert_cmpint (gdk_pixbuf_get_height (turned->frames->pdata[0]), ==, 2);
  assert_pair (turned, 0, RED, BLUE);
  assert_pair (picture, 0, RED, BLUE);
  assert_pair (picture, 1, GREEN, BLUE);
  g_assert_cmpuint (g_array_index (picture->delays, guint, 1), ==, 300);
  g_byte_array_set_size (moving, moving->len - 4);
  assert_refused_as (moving, LS_ERROR_INPUT);
}

static void
test_missing_loader_names_its_package (void)
{
  g_autoptr (GByteArray) file = make_webp (WEBP_PAIR);
  g_autofree char *no_loaders = ls_test_write ("loaders.cache", "");
  g_autofree char *path = ls_test_path ("a.webp");
  g_autofree char *output = ls_test_path ("a.panel");
  g_auto (LsTestRun) run = { 0 };

  write_bytes ("a.webp", file->data, file->len);
  g_setenv ("GDK_PIXBUF_MODULE_FILE", no_loaders, TRUE);
  run = ls_test_cli ("import", path, "--controller", "is-c1603", "-o", output, NULL);
  g_unsetenv ("GDK_PIXBUF_MODULE_FILE");
  if (run.status == 0)
    g_test_skip ("This GdkPixbuf has WebP built in");
  else
    ls_assert_contains (run.err, "webp-pixbuf-loader");
}

/* A 2x1 grey page whose pixels lie at 8. */
#define TIFF_PAGE                                                                                  \
  "0006 0100 0003 00000001 00020000 0101 0003 00000001 00010000 0102 0003 00000001 00080000"       \
  "0106 0003 00000001 00010000 0111 0004 00000001 00000008 0117 0004 00000001 00000002"

static void
test_tiff (void)
{
  g_autoptr (GByteArray) file =
      new_file ("\"MM\" 002A 0000000A 00FF" TIFF_PAGE "00000058" TIFF_PAGE "00000000");
  g_autoptr (LsPicture) picture = decode (file);

  assert_pair (picture, 0, 0x000000ff, 0xffffffff);
  g_assert_cmpuint (picture->omissions->len, ==, 1);
  ls_assert_contains ((char *) picture->omissions->pdata[0], "first of its 2 pages");
  file->data[20] = 0xff;
  assert_refused_as (file, LS_ERROR_LIMIT);
}

static void
test_ico (void)
{
  g_autoptr (GByteArray) png = begin_png ("\"tEXt\" \"a\" 00");
  g_autoptr (GByteArray) file =
      new_file ("0000 0100 0200 01 01 0000 0100 2000 30000000 26000000"
                "02 01 0000 0100 2000 00000000 56000000 28000000 01000000 02000000 0100 2000"
                "00000000 00000000 00000000 00000000 00000000 00000000 00FF00FF 00000000");
  g_autoptr (LsPicture) largest = NULL;
  g_autoptr (LsPicture) only = NULL;

  append_png_chunk (png, "\"IDAT\"", "00 FF0000FF 0000FFFF");
  file->data[30] = png->len;
  g_byte_array_append (file, png->data, png->len);
  largest = decode (file);
  assert_pair (largest, 0, RED, BLUE);
  ls_assert_contains ((char *) largest->omissions->pdata[0], "largest of its 2 icons");

  file->data[4] = 1;
  only = decode (file);
  g_assert_cmphex (pixbuf_get (only->frames->pdata[0], 0, 0), ==, GREEN);
  g_assert_cmpuint (only->omissions->len, ==, 0);
}

static void
test_svgz (void)
{
  static const char svg[] =
      "<svg xmlns='http://www.w3.org/2000/svg' xmlns:x='http://www.w3.org/1999/xlink'"
      " viewBox='0 0 2 2'>"
      "<rect id='r' width='2' height='2' fill='red'/><use x:href='#r'/><a href='page.html'/>"
      "<!-- <image href='old.png'/> --><image x:href='far.jpg'/></svg>";
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  g_autoptr (GByteArray) file = g_byte_array_set_size (g_byte_array_new (), 1000);
  g_autoptr (LsPicture) picture = NULL;
  gsize taken, given;

  g_converter_convert (G_CONVERTER (gzip), svg, strlen (svg), file->data, file->len,
                       G_CONVERTER_INPUT_AT_END, &taken, &given, NULL);
  picture = decode (g_byte_array_set_size (file, given));
  assert_pair (picture, 0, RED, RED);
  g_assert_cmpuint (picture->omissions->len, ==, 1);
  ls_assert_contains ((char *) picture->omissions->pdata[0], "“far.jpg”");
  assert_refused_as (g_byte_array_set_size (file, given / 2), LS_ERROR_INPUT);
}

static void
test_gif_rows_and_runs (void)
{
  /* 1x5 and interlaced, so the rows come as 0, 4, 2, 1, 3. The codes are: clear, 0, the run that is
   * being defined, 1, 1. Then a frame with no codes. */
  g_autoptr (GByteArray) file = new_file ("\"GIF89a\" 0100 0500 80 00 00 FF0000 0000FF"
                                          "21 F9 04 08 0000 00 00"
                                          "2C 0000 0000 0100 0500 40 02 02 84 13 00"
                                          "2C 0000 0000 0100 0100 00 02 00 3B");
  g_autoptr (LsPicture) picture = decode (file);

  for (int y = 0; y < 5; y++)
    g_assert_cmphex (pixbuf_get (picture->frames->pdata[0], 0, y), ==, y % 2 == 0 ? RED : BLUE);
  assert_pair (picture, 1, 0, 0);
  ls_assert_contains ((char *) picture->omissions->pdata[0], "Frame 2 lacks");
}

LS_TESTS
{
  g_test_add_func ("/pictures/animated-png", test_animated_png);
  g_test_add_func ("/pictures/png-is-turned-upright", test_png_is_turned_upright);
  g_test_add_func ("/pictures/webp", test_webp);
  g_test_add_func ("/pictures/missing-loader", test_missing_loader_names_its_package);
  g_test_add_func ("/pictures/tiff", test_tiff);
  g_test_add_func ("/pictures/ico", test_ico);
  g_test_add_func ("/pictures/svgz", test_svgz);
  g_test_add_func ("/pictures/gif-rows-and-runs", test_gif_rows_and_runs);
}
