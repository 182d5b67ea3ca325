#include "base/ls-file.h"
#include "base/ls-hex.h"
#include "formats/picture/ls-pacing.h"
#include "support/exchange-fixture.h"

#define NIE_HEADER_SIZE 16
#define RED 0xff0000ff
#define BLUE 0x0000ffff
#define BLACK 0x000000ff
#define WHITE 0xffffffff

/* 2x1, red then blue, for 100 ms; then its second pixel turns red, for 300 ms. */
static const char small_gif[] =
    "\"GIF89a\" 0200 0100 80 00 00 FF0000 0000FF"
    "21 F9 04 04 0A00 00 00 2C 0000 0000 0200 0100 00 02 02 44 0A 00"
    "21 F9 04 04 1E00 00 00 2C 0100 0000 0100 0100 00 02 02 44 01 00 3B";

/* 2x1 and 16 bits, with eight unused bytes between the header and the pixels. */
static const char gapped_bmp[] =
    "\"BM\" 4E000000 00000000 4A000000 28000000 02000000 01000000 0100 1000 03000000 04000000"
    "00000000 00000000 02000000 00000000 00F80000 E0070000 1F000000 1111111122222222 00F8 1F00";

/* 3x2 in four-bit runs, with blue first in the palette. */
static const char packed_bmp[] =
    "\"BM\" 48000000 00000000 3E000000 28000000 03000000 02000000 0100 0400 02000000 0A000000"
    "00000000 00000000 02000000 00000000 FF000000 0000FF00 0310 0000 0003 0110 0001";

static LsPicture *
decode (gconstpointer data, gsize length)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, length);
  g_autoptr (GError) error = NULL;
  LsPicture *picture = ls_picture_decode (bytes, &error);

  g_assert_no_error (error);
  return picture;
}

static LsPicture *
decode_hex (const char *hex)
{
  g_autoptr (GBytes) bytes = ls_hex_parse (hex, NULL);

  return decode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static LsPicture *
load (const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autoptr (GError) error = NULL;
  LsPicture *picture = ls_picture_load (path, &error);

  g_assert_no_error (error);
  return picture;
}

static guint32
get (LsPicture *picture, guint frame, int x, int y)
{
  return pixbuf_get (picture->frames->pdata[frame], x, y);
}

static gboolean
is_near (guint32 a, guint32 b, int tolerance)
{
  for (int shift = 0; shift < 32; shift += 8)
    if (ABS ((int) (a >> shift & 0xff) - (int) (b >> shift & 0xff)) > tolerance)
      return FALSE;
  return TRUE;
}

/* GdkPixbuf reads the reference, so that a fault of our PNG reader cannot hide another. */
static GdkPixbuf *
load_reference (const char *path)
{
  g_autoptr (GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type ("png", NULL);
  g_autoptr (GBytes) contents = ls_file_read (path, G_MAXINT, NULL);

  g_assert_true (gdk_pixbuf_loader_write_bytes (loader, contents, NULL));
  g_assert_true (gdk_pixbuf_loader_close (loader, NULL));
  return g_object_ref (gdk_pixbuf_loader_get_pixbuf (loader));
}

static void
assert_matches_png (const char *folder, const char *name, const char *reference)
{
  g_autofree char *path = g_build_filename (folder, reference, NULL);
  g_autoptr (GdkPixbuf) expected = load_reference (path);
  g_autoptr (LsPicture) picture = load (folder, name);
  GdkPixbuf *frame = picture->frames->pdata[0];

  g_assert_cmpint (gdk_pixbuf_get_width (frame), ==, gdk_pixbuf_get_width (expected));
  g_assert_cmpint (gdk_pixbuf_get_height (frame), ==, gdk_pixbuf_get_height (expected));
  for (int y = 0; y < gdk_pixbuf_get_height (frame); y++)
    for (int x = 0; x < gdk_pixbuf_get_width (frame); x++)
      if (!is_near (pixbuf_get (frame, x, y), pixbuf_get (expected, x, y), 1))
        g_error ("%s differs at %d,%d", name, x, y);
}

static void
test_bmp_suite (void)
{
  g_autofree char *folder = ls_test_sample ("bmpsuite");
  g_autofree char *list = folder != NULL ? g_build_filename (folder, "pairs.tsv", NULL) : NULL;
  g_autofree char *text = NULL;
  g_auto (GStrv) names = NULL;

  if (folder == NULL)
    return;
  g_assert_true (g_file_get_contents (list, &text, NULL, NULL));
  names = g_strsplit_set (g_strstrip (text), "\t\n", -1);
  g_assert_cmpuint (g_strv_length (names), ==, 2 * 27);
  for (guint i = 0; names[i] != NULL; i += 2)
    assert_matches_png (folder, names[i], names[i + 1]);
}

static void
test_png_suite (void)
{
  g_autofree char *folder = ls_test_sample ("pngsuite");
  g_autoptr (GDir) dir = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  guint count = 0;

  if (folder == NULL)
    return;
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_suffix (name, ".png"))
      {
        assert_matches_png (folder, name, name);
        count++;
      }
  g_assert_cmpuint (count, >, 150);
}

static void
test_gif_samples (void)
{
  g_autofree char *folder = ls_test_sample ("gif");
  g_autoptr (LsPicture) gif = folder != NULL ? load (folder, "animated-red-blue.gif") : NULL;
  g_autoptr (LsPicture) horse = folder != NULL ? load (folder, "muybridge.gif") : NULL;

  if (folder == NULL)
    return;
  g_assert_cmpuint (horse->frames->len, ==, 15);
  g_assert_cmpuint (gif->frames->len, ==, 4);
  for (guint frame = 0; frame < 4; frame++)
    {
      g_autofree char *path = g_strdup_printf ("%s/animated-red-blue.%06u.nie", folder, frame);
      g_autofree guint8 *nie = NULL;

      g_assert_cmpuint (g_array_index (gif->delays, guint, frame), ==, 100 * (frame + 1));
      g_assert_true (g_file_get_contents (path, (char **) &nie, NULL, NULL));
      for (int i = 0; i < 64 * 48; i++)
        {
          const guint8 *bgra = nie + NIE_HEADER_SIZE + 4 * i;

          g_assert_cmphex (get (gif, frame, i % 64, i / 64), ==,
                           (guint32) bgra[2] << 24 | bgra[1] << 16 | bgra[0] << 8 | bgra[3]);
        }
    }
}

static void
test_gif_keeps_its_timing (void)
{
  g_autoptr (LsPicture) gif = decode_hex (small_gif);
  const LsController *kit = controller ("is-dev-kit-7");
  g_autoptr (GPtrArray) legends =
      ls_fit_frames (gif->frames, ls_controller_get_main_display (kit), NULL);
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  LsPacing pacing = ls_pacing_choose (legends, gif->delays, kit, FALSE, 100, "gif", warnings);
  g_autoptr (GPtrArray) frames = pacing.frames;

  g_assert_cmphex (get (gif, 0, 1, 0), ==, BLUE);
  g_assert_cmphex (get (gif, 1, 0, 0), ==, RED);
  g_assert_cmphex (get (gif, 1, 1, 0), ==, RED);

  g_assert_cmpuint (warnings->len, ==, 0);
  g_assert_cmpuint (pacing.frame_ms, ==, 100);
  g_assert_cmpuint (frames->len, ==, 4);
  for (guint i = 0; i < frames->len; i++)
    g_assert_cmphex (ls_image_get_pixel (frames->pdata[i], 50, 24), ==, (i == 0 ? BLUE : RED) >> 8);
}

static void
test_bmp_kinds (void)
{
  g_autoptr (LsPicture) gapped = decode_hex (gapped_bmp);
  g_autoptr (LsPicture) packed = decode_hex (packed_bmp);
  const guint32 expected[] = { BLUE, RED, RED, RED, BLUE, RED };

  g_assert_cmphex (get (gapped, 0, 0, 0), ==, RED);
  g_assert_cmphex (get (gapped, 0, 1, 0), ==, BLUE);
  for (int i = 0; i < 6; i++)
    g_assert_cmphex (get (packed, 0, i % 3, i / 3), ==, expected[i]);
}

static void
test_text_formats (void)
{
  const char *const files[] = {
    "P1\n# remark\n2 1\n1 0",
    "P1 2 1 10",
    "P2 2 1 1000 0 1000\n",
    "P3 2 1 15 0 0 0 15 15 15\n",
    "P4 2 1\n\x80",
    "#define a_width 2\n#define a_height 1\nstatic char a_bits[] = {\n 0x01 };\n",
    "/* x */\r\n#define a_width 2\r\n#define a_height 1\r\nstatic unsigned char a_bits[] = {0x01};",
    "#define a_width 2\n#define a_height 1\nconst uint8_t a_bits[] PROGMEM = { /* { */ 0b01 };",
    "#define a_width 2\n#define a_height 1\nstatic short a_bits[] = { // row\n 0x0101 };",
    "/* XPM */\nstatic char *a[] = {\n\"2 1 2 1\",\n\"# c #000000\",\n\". c white\",\n\"#.\"};\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (LsPicture) picture = decode (files[i], strlen (files[i]));

      g_assert_cmphex (get (picture, 0, 0, 0), ==, BLACK);
      g_assert_cmphex (get (picture, 0, 1, 0), ==, WHITE);
    }
}

static GByteArray *
make_jpeg (void)
{
  g_autoptr (GdkPixbuf) wide = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, 64, 32);
  char *data;
  gsize length;

  gdk_pixbuf_fill (wide, BLUE);
  pixbuf_fill (wide, (LsRect){ 0, 0, 32, 32 }, RED);
  g_assert_true (gdk_pixbuf_save_to_buffer (wide, &data, &length, "jpeg", NULL, NULL));
  return g_byte_array_new_take ((guint8 *) data, length);
}

static void
test_photo_is_turned_upright (void)
{
  /* Orientation 6: the camera was turned, and the left of the file is the top. */
  g_autoptr (GBytes) exif = ls_hex_parse ("FFD8 FFE1 0022 \"Exif\" 0000 \"MM\" 002A 00000008 0001 "
                                          "0112 0003 00000001 0006 0000 00000000",
                                          NULL);
  g_autoptr (GByteArray) jpeg = make_jpeg ();
  g_autoptr (LsPicture) picture = NULL;

  g_byte_array_remove_range (jpeg, 0, 2);
  g_byte_array_prepend (jpeg, g_bytes_get_data (exif, NULL), g_bytes_get_size (exif));
  picture = decode (jpeg->data, jpeg->len);
  g_assert_cmpint (gdk_pixbuf_get_height (picture->frames->pdata[0]), ==, 64);
  g_assert_true (is_near (get (picture, 0, 16, 8), RED, 8));
  g_assert_true (is_near (get (picture, 0, 16, 56), BLUE, 8));
}

static void
test_jpeg_needs_no_end_mark (void)
{
  g_autoptr (GByteArray) jpeg = make_jpeg ();
  g_autoptr (LsPicture) bare = decode (jpeg->data, jpeg->len - 2);
  g_autoptr (LsPicture) trailed = NULL;

  g_byte_array_set_size (jpeg, jpeg->len - 2);
  g_byte_array_append (jpeg, (const guint8 *) "a phone's notes", 15);
  trailed = decode (jpeg->data, jpeg->len);
  g_assert_true (is_near (get (bare, 0, 63, 31), BLUE, 8));
  g_assert_true (is_near (get (trailed, 0, 63, 31), BLUE, 8));
}

static void
test_svg_loads_nothing_else (void)
{
  g_autoptr (GdkPixbuf) black = pixbuf_new (36, 24, BLACK);
  g_autofree char *path = ls_test_path ("in/black.png");
  g_autofree char *svg = g_strdup_printf (
      "<?xml version='1.0'?><svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 36 24'>"
      "<rect x='1' y='2' width='5' height='3'/><image href='black.png' width='36' height='24'/>"
      "<image href='file://%s' width='36' height='24'/></svg>",
      path);
  g_auto (Outcome) outcome = { 0 };

  write_png ("in/black.png", black);
  write_text ("in/art.svg", svg);
  outcome = import ("is-c1603", (LsImportRequest){ .source = "in/art.svg" });
  g_assert_cmpuint (count_dark (ls_page_get_frame (get_page (&outcome, "art"), 0)), ==, 15);
  ls_assert_contains (outcome.warnings, "art.svg: The linked picture “black.png” is not read");
  ls_assert_contains (outcome.warnings, "“file://");
}

static void
assert_cut_is_refused (gconstpointer data, gsize length)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, length);
  g_autoptr (GError) error = NULL;

  g_assert_null (ls_picture_decode (bytes, &error));
  g_assert_error (error, LS_ERROR, LS_ERROR_INPUT);
}

static void
test_cut_files_are_refused (void)
{
  const char *const files[] = { gapped_bmp, packed_bmp, small_gif, "\"P5 4 4 255 \" 00010203" };
  g_autoptr (GByteArray) jpeg = make_jpeg ();
  g_autoptr (GdkPixbuf) picture = pixbuf_new (9, 9, RED);
  g_autofree char *png = NULL;
  gsize length;

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (GBytes) whole = ls_hex_parse (files[i], NULL);

      assert_cut_is_refused (g_bytes_get_data (whole, NULL), g_bytes_get_size (whole) - 3);
      assert_cut_is_refused (g_bytes_get_data (whole, NULL), 8);
    }
  assert_cut_is_refused (jpeg->data, jpeg->len - 30);
  g_assert_true (gdk_pixbuf_save_to_buffer (picture, &png, &length, "png", NULL, NULL));
  assert_cut_is_refused (png, length - 25);
  assert_cut_is_refused ("", 0);
}

LS_TESTS
{
  g_test_add_func ("/pictures/bmp-suite", test_bmp_suite);
  g_test_add_func ("/pictures/png-suite", test_png_suite);
  g_test_add_func ("/pictures/gif-samples", test_gif_samples);
  g_test_add_func ("/pictures/gif-keeps-its-timing", test_gif_keeps_its_timing);
  g_test_add_func ("/pictures/bmp-kinds", test_bmp_kinds);
  g_test_add_func ("/pictures/text-formats", test_text_formats);
  g_test_add_func ("/pictures/photo-is-turned-upright", test_photo_is_turned_upright);
  g_test_add_func ("/pictures/jpeg-needs-no-end-mark", test_jpeg_needs_no_end_mark);
  g_test_add_func ("/pictures/svg-loads-nothing-else", test_svg_loads_nothing_else);
  g_test_add_func ("/pictures/cut-files-are-refused", test_cut_files_are_refused);
}
