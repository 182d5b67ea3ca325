#include "support/image-fixture.h"

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-lettering.h"

static const LsDisplay oled = LS_PLAIN_DISPLAY (LS_PIXELS_COLOR, 64, 48);

static LsText *
new_smooth (const char *string, const char *icon)
{
  LsText *text = ls_text_new (string);

  text->smooth = TRUE;
  text->icon = g_strdup (icon);
  return text;
}

static LsImage *
render (LsText *text, const LsDisplay *display)
{
  g_autoptr (LsImage) blank = ls_display_new_image (display);

  ls_lettering_set (text, NULL, display);
  return ls_text_compose (text, blank);
}

static LsRect
get_ink (LsText *text, const LsDisplay *display)
{
  g_autoptr (LsImage) image = render (text, display);

  return ls_draw_get_ink_bounds (image);
}

static guint
count_shades (const LsText *text)
{
  gsize size;
  const guint8 *coverage = g_bytes_get_data (text->coverage, &size);
  guint count = 0;

  for (int shade = 0; shade <= G_MAXUINT8; shade++)
    count += memchr (coverage, shade, size) != NULL;
  return count;
}

static void
test_words (void)
{
  static const char *const words[] = { "Lautstärke", "Emergency", "Микрофон", "Ρυθμίσεις", "OK" };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (words); i++)
    {
      g_autoptr (LsText) text = new_smooth (words[i / 2], i % 2 ? "gear" : NULL);
      LsRect ink = get_ink (text, &oled);

      g_assert_false (text->overflows || text->is_tiny);
      g_assert_null (text->missing);
      g_assert_cmpuint (count_shades (text), >, 16);
      g_assert_cmpint (ink.x, >=, 2);
      g_assert_cmpint (ABS (2 * ink.x + ink.width - oled.width), <=, 2);
    }
}

static void
test_icons (void)
{
  g_autoptr (GHashTable) seen =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  guint n_icons;
  const LsIcon *icons = ls_icon_list (&n_icons);

  for (guint i = 0; i < n_icons; i++)
    {
      g_autoptr (LsText) text = new_smooth ("", icons[i].id);
      LsRect ink = get_ink (text, &oled);

      g_test_message ("%s", icons[i].id);
      g_assert_cmpint (MAX (ink.width, ink.height), >=, 28);
      g_assert_cmpint (MAX (ink.width, ink.height), <=, 40);
      g_assert_cmpuint (count_shades (text), >, 3);
      g_assert_true (g_hash_table_add (seen, g_bytes_ref (text->coverage)));
    }
}

static void
test_pixel_shape (void)
{
  static const LsDisplay tall = { LS_PIXELS_COLOR, 96, 48, { 0, 0, 96, 48 }, { 2, 3 } };
  g_autoptr (LsText) disc = new_smooth ("", "record");
  g_autoptr (LsText) letter = new_smooth ("O", NULL);
  LsRect round = get_ink (disc, &tall), square = get_ink (letter, &oled),
         wide = get_ink (letter, &tall);

  g_assert_cmpint (ABS (2 * round.width - 3 * round.height), <=, 5);
  g_assert_cmpint (wide.height, ==, square.height);
  g_assert_cmpint (ABS (2 * wide.width - 3 * square.width), <=, 5);
}

static void
test_layers (void)
{
  g_autoptr (LsText) text = new_smooth ("", "stop");
  g_autoptr (LsImage) drawing = ls_display_new_image (&oled);
  g_autoptr (LsImage) frame = NULL;

  ls_text_set_background (text, 0xffc000);
  ls_lettering_set (text, NULL, &oled);
  ls_image_set_pixel (drawing, 1, 0, 0x00ff00);
  ls_image_set_pixel (drawing, 32, 24, 0x00ff00);
  frame = ls_text_compose (text, drawing);
  g_assert_cmphex (ls_image_get_pixel (frame, 0, 0), ==, 0xffc000);
  g_assert_cmphex (ls_image_get_pixel (frame, 1, 0), ==, 0x00ff00);
  g_assert_cmphex (ls_image_get_pixel (frame, 32, 24), ==, LS_COLOR_BLACK);
}

static void
test_where_it_does_not_apply (void)
{
  static const LsDisplay lcd = LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 36, 24);
  g_autoptr (LsText) text = new_smooth ("Go", NULL);

  ls_lettering_set (text, NULL, &oled);
  g_assert_nonnull (text->coverage);
  ls_lettering_set (text, NULL, &lcd);
  g_assert_null (text->coverage);
  text->font = g_strdup ("5x7");
  ls_lettering_set (text, NULL, &oled);
  g_assert_null (text->coverage);
}

static void
test_stays_visible (void)
{
  static const LsDisplay window = { LS_PIXELS_COLOR, 64, 48, { 6, 0, 52, 36 }, LS_SQUARE_PIXELS };
  static const char *const words[] = { "", "W", "Gypsy Å", "A\n\nB\nC\nD\nE\nF\nG\nH",
                                       "Incomprehensibilities" };
  static const char *const fonts[] = { NULL, NULL, "system:Serif 40px", "bdf:gone" };
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-dev-kit-7d", NULL), 1);
  g_autoptr (LsImage) blank = ls_display_new_image (&window);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 60; i++)
    {
      g_autoptr (LsText) text =
          new_smooth (words[i % G_N_ELEMENTS (words)], g_rand_boolean (rand) ? "power" : NULL);
      g_autoptr (LsImage) image = NULL;
      LsRect ink, shown;

      text->font = g_strdup (fonts[i % G_N_ELEMENTS (fonts)]);
      text->icon_place = g_rand_int_range (rand, 0, 4);
      text->icon_scale = g_rand_int_range (rand, 0, LS_TEXT_MAX_ICON_SCALE + 1);
      text->align = g_rand_int_range (rand, 0, 3);
      text->valign = g_rand_int_range (rand, 0, 3);
      text->inverse_lines = g_rand_int (rand);
      text->bar = g_rand_boolean (rand) ? 40 : LS_TEXT_NO_BAR;
      ls_lettering_set (text, project, &window);
      image = ls_text_compose (text, blank);
      ink = ls_draw_get_ink_bounds (image);
      shown = ls_rect_intersect (ink, window.visible);
      g_assert_cmpmem (&ink, sizeof ink, &shown, sizeof shown);
      g_assert_cmpint (ink.width == 0, ==, ls_text_is_empty (text));
    }
}

static void
test_shared_size (void)
{
  g_autoptr (LsText) brief = new_smooth ("HI", NULL);
  g_autoptr (LsText) longer = new_smooth ("THEME", NULL);
  int height = get_ink (longer, &oled).height;

  g_assert_cmpint (get_ink (brief, &oled).height, >, height);
  brief->shared_font =
      ls_lettering_choose_font ((const LsText *[]){ brief, longer }, 2, NULL, &oled);
  g_assert_cmpint (get_ink (brief, &oled).height, ==, height);
}

LS_TESTS
{
  g_test_add_func ("/smooth/words-are-whole-centred-and-soft-edged", test_words);
  g_test_add_func ("/smooth/every-icon-has-a-shape-of-its-own", test_icons);
  g_test_add_func ("/smooth/a-circle-is-round-on-tall-pixels", test_pixel_shape);
  g_test_add_func ("/smooth/the-drawing-lies-between-background-and-ink", test_layers);
  g_test_add_func ("/smooth/mono-displays-and-pixel-fonts-stay-crisp",
                   test_where_it_does_not_apply);
  g_test_add_func ("/smooth/nothing-leaves-the-visible-window", test_stays_visible);
  g_test_add_func ("/smooth/texts-can-share-a-size", test_shared_size);
}
