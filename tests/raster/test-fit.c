#include "base/ls-color.h"
#include "support/exchange-fixture.h"

#define BLACK 0x000000ff
#define WHITE 0xffffffff
#define CLEAR 0x00000000
#define MONO "is-c1603"
#define N_MONO_PIXELS (36 * 24)

static LsImage *
fit (GdkPixbuf *picture, const char *id, LsFitOptions options)
{
  return ls_fit_pixbuf (picture, ls_controller_get_main_display (controller (id)), &options);
}

static guint
fit_and_count (GdkPixbuf *picture, LsFitOptions options)
{
  g_autoptr (LsImage) legend = fit (picture, MONO, options);

  return count_dark (legend);
}

static void
test_art_is_unchanged (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      const LsController *each = ls_controllers_get (i);
      g_autoptr (LsImage) art = ls_display_new_image (ls_controller_get_main_display (each));
      g_autoptr (LsImage) seen = NULL;
      g_autoptr (GdkPixbuf) small = NULL;

      for (int y = 0; y < ls_controller_get_main_display (each)->height; y++)
        for (int x = 0; x < ls_controller_get_main_display (each)->width; x++)
          ls_image_set_pixel (art, x, y, g_test_rand_bit () ? LS_COLOR_BLACK : LS_COLOR_WHITE);
      seen = ls_fit_as_seen (art, ls_controller_get_main_display (each));
      small = ls_fit_to_pixbuf (seen);

      for (int factor = 1; factor <= 3; factor += 2)
        for (LsDither dither = LS_DITHER_NONE; dither <= LS_DITHER_FLOYD_STEINBERG; dither++)
          {
            g_autoptr (GdkPixbuf) picture = gdk_pixbuf_scale_simple (
                small, ls_controller_get_main_display (each)->width * factor,
                ls_controller_get_main_display (each)->height * factor, GDK_INTERP_NEAREST);
            g_autoptr (LsImage) legend =
                fit (picture, each->id, (LsFitOptions){ .dither = dither });

            g_assert_true (ls_fit_is_legend (picture, ls_controller_get_main_display (each)));
            g_assert_true (ls_image_equal (legend, art));
          }
    }
}

static void
test_modes (void)
{
  g_autoptr (GdkPixbuf) wide = pixbuf_new (144, 48, BLACK);
  g_autoptr (GdkPixbuf) tiny = pixbuf_new (10, 10, BLACK);

  g_assert_cmpuint (fit_and_count (wide, (LsFitOptions){ LS_FIT_CONTAIN }), ==, 36 * 12);
  g_assert_cmpuint (fit_and_count (wide, (LsFitOptions){ LS_FIT_COVER }), ==, N_MONO_PIXELS);
  g_assert_cmpuint (fit_and_count (tiny, (LsFitOptions){ LS_FIT_CONTAIN }), ==, 20 * 20);
  g_assert_cmpuint (fit_and_count (tiny, (LsFitOptions){ LS_FIT_CENTER }), ==, 10 * 10);

  /* Covering cuts the left quarter off, and stretching keeps it. */
  pixbuf_fill (wide, (LsRect){ 36, 0, 108, 48 }, WHITE);
  g_assert_cmpuint (fit_and_count (wide, (LsFitOptions){ LS_FIT_COVER }), ==, 0);
  g_assert_cmpuint (fit_and_count (wide, (LsFitOptions){ LS_FIT_STRETCH }), ==, 9 * 24);
  g_assert_cmpuint (fit_and_count (wide, (LsFitOptions){ .crop = { 30, 0, 36, 24 } }), ==, 6 * 24);
  g_assert_cmpuint (fit_and_count (wide, (LsFitOptions){ .crop = { 999, 999, 50, 50 } }), ==, 0);
}

static void
test_icons_stay_visible (void)
{
  const guint32 inks[] = { BLACK, WHITE, 0xffe000ff, 0x202060ff };

  for (guint i = 0; i < G_N_ELEMENTS (inks); i++)
    {
      g_autoptr (GdkPixbuf) icon = pixbuf_new (72, 48, CLEAR);
      g_autoptr (LsImage) mono = NULL;
      g_autoptr (LsImage) color = NULL;

      pixbuf_fill (icon, (LsRect){ 20, 10, 30, 28 }, inks[i]);
      mono = fit (icon, MONO, (LsFitOptions){ 0 });
      g_assert_cmpuint (count_dark (mono), ==, 15 * 14);
      g_assert_cmphex (ls_image_get_pixel (mono, 0, 0), ==, LS_COLOR_WHITE);

      color = fit (icon, "is-dev-kit-7", (LsFitOptions){ 0 });
      g_assert_cmphex (ls_image_get_pixel (color, 32, 24), ==, inks[i] >> 8);
      g_assert_cmpuint (
          ls_color_distance (ls_image_get_pixel (color, 32, 24), ls_image_get_pixel (color, 2, 24)),
          >, 80 * 80);
    }
}

static void
test_light_card_keeps_its_lettering (void)
{
  g_autoptr (GdkPixbuf) card = pixbuf_new (36, 24, WHITE);

  pixbuf_fill (card, (LsRect){ 0, 0, 2, 2 }, CLEAR);
  pixbuf_fill (card, (LsRect){ 10, 10, 8, 2 }, BLACK);
  g_assert_cmpuint (fit_and_count (card, (LsFitOptions){ 0 }), ==, 16);
}

static void
test_transparency_is_blended (void)
{
  g_autoptr (GdkPixbuf) veil = pixbuf_new (64, 48, 0xff000080);
  g_autoptr (LsImage) legend =
      fit (veil, "is-dev-kit-7", (LsFitOptions){ .has_background = TRUE, .background = 0x0000ff });

  g_assert_cmphex (ls_image_get_pixel (legend, 5, 5), ==, 0x80007f);
}

static void
test_threshold (void)
{
  g_autoptr (GdkPixbuf) faint = pixbuf_new (36, 24, 0xe0e0e0ff);

  pixbuf_fill (faint, (LsRect){ 0, 0, 10, 24 }, 0xb0b0b0ff);
  g_assert_cmpuint (fit_and_count (faint, (LsFitOptions){ 0 }), ==, 240);
  g_assert_cmpuint (fit_and_count (faint, (LsFitOptions){ .threshold = 0xb0 }), ==, 0);
  g_assert_cmpuint (fit_and_count (faint, (LsFitOptions){ .threshold = 0xb1 }), ==, 240);
  g_assert_cmpuint (fit_and_count (faint, (LsFitOptions){ .invert = TRUE }), ==,
                    N_MONO_PIXELS - 240);
}

static void
test_dithering_keeps_the_tone (void)
{
  g_autoptr (GdkPixbuf) grey = pixbuf_new (36, 24, 0x404040ff);
  guint spread = fit_and_count (grey, (LsFitOptions){ .dither = LS_DITHER_FLOYD_STEINBERG });

  g_assert_cmpuint (fit_and_count (grey, (LsFitOptions){ 0 }), ==, N_MONO_PIXELS);
  g_assert_cmpuint (fit_and_count (grey, (LsFitOptions){ .dither = LS_DITHER_ORDERED }), ==,
                    N_MONO_PIXELS * 3 / 4);
  g_assert_cmpfloat_with_epsilon (spread, N_MONO_PIXELS * 0.75, 20);
}

static void
test_visible_window (void)
{
  g_autoptr (GdkPixbuf) photo = pixbuf_new (520, 360, 0xff0000ff);
  g_autoptr (LsImage) legend = fit (photo, "is-dev-kit-7d", (LsFitOptions){ 0 });

  for (int y = 0; y < 48; y++)
    for (int x = 0; x < 64; x++)
      g_assert_cmphex (ls_image_get_pixel (legend, x, y), ==,
                       x >= 6 && x <= 57 && y <= 35 ? 0xff0000 : LS_COLOR_BLACK);
}

static void
test_frames_share_a_threshold (void)
{
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) frames = NULL;

  g_ptr_array_add (pictures, pixbuf_new (36, 24, 0xa0a0a0ff));
  g_ptr_array_add (pictures, pixbuf_new (36, 24, 0xf0f0f0ff));
  frames = ls_fit_frames (pictures, ls_controller_get_main_display (controller (MONO)), NULL);
  g_assert_cmpuint (count_dark (frames->pdata[0]), ==, N_MONO_PIXELS);
  g_assert_cmpuint (count_dark (frames->pdata[1]), ==, 0);
}

/* A disc that fills the picture's height, with a square mark in its middle. */
static GdkPixbuf *
make_badge (guint32 ground, guint32 disc, guint32 mark)
{
  GdkPixbuf *badge = pixbuf_new (72, 72, ground);

  for (int y = 0; y < 72; y++)
    for (int x = 0; x < 72; x++)
      if ((x - 36) * (x - 36) + (y - 36) * (y - 36) < 34 * 34)
        pixbuf_fill (badge, (LsRect){ x, y, 1, 1 }, disc);
  pixbuf_fill (badge, (LsRect){ 27, 27, 18, 18 }, mark);
  return badge;
}

static guint
count_changes (LsImage *legend, int y)
{
  guint count = 0;

  for (int x = 1; x < ls_image_get_width (legend); x++)
    count += ls_image_get_pixel (legend, x, y) != ls_image_get_pixel (legend, x - 1, y);
  return count;
}

static void
test_badges_keep_their_mark (void)
{
  const guint32 discs[] = { 0x4caf50ff, 0xe01b24ff, 0x3584e4ff, 0xf6d32dff,
                            0xff7800ff, 0x00bcd4ff, 0x9a9996ff, 0x203080ff };
  const guint32 others[] = { WHITE, BLACK, CLEAR };

  for (guint i = 0; i < G_N_ELEMENTS (discs) * 6; i++)
    {
      g_autoptr (GdkPixbuf) badge = make_badge (others[i % 3], discs[i / 6], others[i / 3 % 2]);
      g_autoptr (LsImage) legend = fit (badge, MONO, (LsFitOptions){ 0 });

      g_assert_cmphex (ls_image_get_pixel (legend, 18, 12), !=, ls_image_get_pixel (legend, 18, 5));
      /* The disc shows too, filled or as an outline. */
      g_assert_cmphex (ls_image_get_pixel (legend, 18, 1), !=, ls_image_get_pixel (legend, 7, 1));
    }
}

static void
test_light_and_dark_marks_both_show (void)
{
  g_autoptr (GdkPixbuf) badge = make_badge (CLEAR, 0x4caf50ff, BLACK);
  g_autoptr (LsImage) legend = NULL;

  pixbuf_fill (badge, (LsRect){ 12, 27, 9, 18 }, WHITE);
  legend = fit (badge, MONO, (LsFitOptions){ 0 });
  g_assert_cmpuint (count_changes (legend, 12), ==, 6);
}

static void
test_two_tones_both_show (void)
{
  const guint32 pairs[][2] = { { BLACK, 0xffa500ff },
                               { BLACK, WHITE },
                               { 0x101040ff, 0xffff00ff } };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autoptr (GdkPixbuf) icon = pixbuf_new (72, 48, CLEAR);
      g_autoptr (LsImage) color = NULL;
      g_autoptr (LsImage) touching = NULL;
      guint ground;

      pixbuf_fill (icon, (LsRect){ 4, 4, 24, 40 }, pairs[i][0]);
      pixbuf_fill (icon, (LsRect){ 44, 12, 20, 24 }, pairs[i][1]);
      g_assert_cmpuint (fit_and_count (icon, (LsFitOptions){ 0 }), ==, 12 * 20 + 10 * 12);
      g_assert_cmpuint (fit_and_count (icon, (LsFitOptions){ .invert = TRUE }), ==,
                        N_MONO_PIXELS - 12 * 20 - 10 * 12);
      g_assert_cmpuint (fit_and_count (icon, (LsFitOptions){ .threshold = 128 }), ==, 12 * 20);

      color = fit (icon, "is-dev-kit-7", (LsFitOptions){ 0 });
      ground = ls_color_luma (ls_image_get_pixel (color, 32, 24));
      g_assert_cmpint (
          ABS ((int) ls_color_luma (ls_image_get_pixel (color, 12, 24)) - (int) ground), >, 48);
      g_assert_cmpint (
          ABS ((int) ls_color_luma (ls_image_get_pixel (color, 48, 24)) - (int) ground), >, 48);

      /* Side by side, the lighter one is an outline. */
      pixbuf_fill (icon, (LsRect){ 28, 4, 36, 40 }, pairs[i][1]);
      touching = fit (icon, MONO, (LsFitOptions){ 0 });
      g_assert_cmpuint (count_changes (touching, 12), ==, 4);
    }
}

static void
test_colors_of_one_lightness (void)
{
  g_autoptr (GdkPixbuf) flag = pixbuf_new (72, 48, 0x008200ff);

  pixbuf_fill (flag, (LsRect){ 20, 10, 30, 28 }, 0xff0000ff);
  g_assert_cmpuint (fit_and_count (flag, (LsFitOptions){ 0 }), ==, N_MONO_PIXELS - 15 * 14);
}

static void
test_dark_outline_keeps_the_black_ground (void)
{
  g_autoptr (GdkPixbuf) icon = pixbuf_new (64, 48, CLEAR);
  g_autoptr (LsImage) legend = NULL;

  pixbuf_fill (icon, (LsRect){ 10, 6, 44, 36 }, BLACK);
  pixbuf_fill (icon, (LsRect){ 12, 8, 40, 32 }, 0xf6d32dff);
  pixbuf_fill (icon, (LsRect){ 24, 16, 16, 16 }, BLACK);
  legend = fit (icon, "is-dev-kit-7", (LsFitOptions){ 0 });
  g_assert_cmphex (ls_image_get_pixel (legend, 0, 0), ==, LS_COLOR_BLACK);
}

LS_TESTS
{
  g_test_add_func ("/fit/badges-keep-their-mark", test_badges_keep_their_mark);
  g_test_add_func ("/fit/light-and-dark-marks-both-show", test_light_and_dark_marks_both_show);
  g_test_add_func ("/fit/two-tones-both-show", test_two_tones_both_show);
  g_test_add_func ("/fit/colors-of-one-lightness", test_colors_of_one_lightness);
  g_test_add_func ("/fit/dark-outline-keeps-the-black-ground",
                   test_dark_outline_keeps_the_black_ground);
  g_test_add_func ("/fit/art-is-unchanged", test_art_is_unchanged);
  g_test_add_func ("/fit/modes", test_modes);
  g_test_add_func ("/fit/icons-stay-visible", test_icons_stay_visible);
  g_test_add_func ("/fit/light-card-keeps-its-lettering", test_light_card_keeps_its_lettering);
  g_test_add_func ("/fit/transparency-is-blended", test_transparency_is_blended);
  g_test_add_func ("/fit/threshold", test_threshold);
  g_test_add_func ("/fit/dithering-keeps-the-tone", test_dithering_keeps_the_tone);
  g_test_add_func ("/fit/visible-window", test_visible_window);
  g_test_add_func ("/fit/frames-share-a-threshold", test_frames_share_a_threshold);
}
