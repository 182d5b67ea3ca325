#include "support/image-fixture.h"

#include <pango/pangocairo.h>

#include "formats/project/ls-project-file.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-transform.h"

#define assert_ink(text, ...)                                                                      \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *actual_ = describe (get_ink (text));                                          \
    g_autofree char *wanted_ = describe ((LsRect){ __VA_ARGS__ });                                 \
    g_assert_cmpstr (actual_, ==, wanted_);                                                        \
  }                                                                                                \
  G_STMT_END

static char *
describe (LsRect rect)
{
  return g_strdup_printf ("%dx%d at %d,%d", rect.width, rect.height, rect.x, rect.y);
}

static LsImage *
render_for (LsText *text, const LsController *controller)
{
  g_autoptr (LsProject) project = ls_project_new (controller, controller->max_switches);
  g_autoptr (LsImage) blank = ls_display_new_image (ls_controller_get_main_display (controller));

  ls_lettering_set (text, project, ls_project_get_display (project, NULL));
  return ls_text_compose (text, blank);
}

/* On 36x24. */
static LsImage *
render (LsText *text)
{
  return render_for (text, ls_controllers_find ("is-c1603", NULL));
}

static LsRect
get_ink (LsText *text)
{
  g_autoptr (LsImage) image = render (text);

  return ls_draw_get_ink_bounds (image);
}

static void
test_largest_font (void)
{
  static const struct
  {
    const char *string;
    int height;
  } cases[] = {
    { "OK", 20 },      { "MUTE", 10 },       { "CANCEL", 9 },
    { "PREVIEW", 9 },  { "SETTINGS", 5 },    { "VOL UP", 22 },
    { "A\nB\nC", 23 }, { "A\nB\nC\nD", 23 }, { "MUTE \r\n", 10 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsText) text = ls_text_new (cases[i].string);
      LsRect ink = get_ink (text);

      g_assert_cmpint (ink.height, ==, cases[i].height);
      g_assert_cmpint (ink.x, ==, (36 - ink.width) / 2);
      g_assert_cmpint (ink.y, ==, (24 - ink.height) / 2);
      g_assert_false (text->overflows);
      g_assert_null (text->missing);
    }
}

static void
test_alignment (void)
{
  g_autoptr (LsText) text = ls_text_new ("HH");
  g_autoptr (LsText) descending = ls_text_new ("Hg");

  text->font = g_strdup ("5x7");
  text->align = LS_ALIGN_END;
  text->valign = LS_ALIGN_START;
  assert_ink (text, 25, 0, 11, 7);
  text->align = LS_ALIGN_START;
  text->valign = LS_ALIGN_END;
  assert_ink (text, 0, 17, 11, 7);

  /* A descender does not lift the capitals. */
  descending->font = g_strdup ("5x7*2");
  assert_ink (descending, 7, 5, 22, 18);
}

static void
test_inverse_bar (void)
{
  g_autoptr (LsText) text = ls_text_new ("I\nT");
  g_autoptr (LsImage) image = NULL;
  g_autoptr (LsImage) middle = NULL;

  text->font = g_strdup ("small");
  text->inverse_lines = 1 << 1;
  assert_ink (text, 0, 4, 36, 16);
  image = render (text);
  middle = ls_transform_crop (image, (LsRect){ 15, 8, 5, 9 });
  assert_picture (middle, ".###. ..... ..... ##### ##### #...# ##.## ##.## ##.##");
}

static void
test_overflow_and_missing (void)
{
  g_autoptr (LsText) long_word = ls_text_new ("Pneumonoultramicroscopicsilicovolcanoconiosis");
  g_autoptr (LsText) foreign = ls_text_new ("אא");
  g_autoptr (LsText) unassigned = ls_text_new ("\U000e0fff\U000d0000");
  g_autofree char *flood = g_strnfill (100000, 'x');
  g_autoptr (LsText) huge = ls_text_new (flood);
  g_autoptr (LsImage) image = NULL;
  g_autoptr (LsImage) boxes = NULL;

  g_assert_cmpint (get_ink (long_word).x, ==, 0);
  g_assert_true (long_word->overflows);
  g_assert_cmpint (get_ink (huge).width, >=, 35);
  g_assert_true (huge->overflows);

  foreign->font = g_strdup ("small");
  image = render (foreign);
  boxes = ls_transform_crop (image, ls_draw_get_ink_bounds (image));
  assert_picture (boxes, "###.### #.#.#.# #.#.#.# #.#.#.# ###.###");
  g_assert_cmpstr (foreign->missing, ==, "א");

  unassigned->font = g_strdup ("system:Sans");
  g_assert_cmpint (get_ink (unassigned).width, >, 0);
  ls_assert_contains (unassigned->missing, "\U000d0000");
}

/* Asks Pango, so that a fault of ours cannot pass for a font that is missing. */
static gboolean
is_installed (const char *string)
{
  PangoFontMap *fonts = pango_cairo_font_map_new ();
  PangoContext *context = pango_font_map_create_context (fonts);
  PangoLayout *layout = pango_layout_new (context);

  pango_layout_set_text (layout, string, -1);

  int n_unknown = pango_layout_get_unknown_glyphs_count (layout);
  g_object_unref (layout);
  g_object_unref (context);
  g_object_unref (fonts);
  return n_unknown == 0;
}

static void
test_other_scripts (gconstpointer string)
{
  g_autoptr (LsText) text = ls_text_new (string);
  LsRect ink = get_ink (text);

  if (!is_installed (string))
    {
      g_test_skip ("no installed font has this script");
      return;
    }
  g_assert_null (text->missing);
  g_assert_false (text->overflows);
  g_assert_cmpint (ink.width, >=, 28);
  g_assert_cmpint (ink.x, ==, (36 - ink.width) / 2);
}

static void
test_decomposed (void)
{
  g_autoptr (LsText) whole = ls_text_new ("Caf\u00e9");
  g_autoptr (LsText) parts = ls_text_new ("Cafe\u0301");
  g_autoptr (LsImage) first = render (whole);
  g_autoptr (LsImage) second = render (parts);

  g_assert_true (ls_image_equal (first, second));
}

static void
test_icon (void)
{
  g_autoptr (LsText) alone = ls_text_new ("");
  g_autoptr (LsText) beside = ls_text_new ("GO");
  g_autoptr (LsImage) icon = ls_icon_render ("home", 1);

  alone->icon = g_strdup ("home");
  assert_ink (alone, 7, 1, 22, 22);

  beside->icon = g_strdup ("home");
  for (beside->icon_place = LS_ICON_ABOVE; beside->icon_place <= LS_ICON_BELOW;
       beside->icon_place++)
    {
      static const LsPoint places[] = { [LS_ICON_ABOVE] = { 12, 0 },
                                        [LS_ICON_LEFT] = { 0, 6 },
                                        [LS_ICON_RIGHT] = { 24, 6 },
                                        [LS_ICON_BELOW] = { 12, 12 } };
      LsPoint at = places[beside->icon_place];
      g_autoptr (LsImage) image = render (beside);
      g_autoptr (LsImage) part =
          ls_transform_crop (image, (LsRect){ at.x, at.y, LS_ICON_SIZE, LS_ICON_SIZE });

      g_assert_true (ls_image_equal (part, icon));
      g_assert_false (beside->overflows);
    }
}

static void
test_bar_graph (void)
{
  static const int levels[][2] = { { 0, 0 }, { 1, 1 }, { 50, 16 }, { 99, 31 }, { 100, 32 } };

  for (guint i = 0; i < G_N_ELEMENTS (levels); i++)
    {
      g_autoptr (LsText) text = ls_text_new ("VOL");
      g_autoptr (LsImage) image = NULL;
      g_autoptr (LsImage) inside = NULL;

      text->bar = levels[i][0];
      image = render (text);
      inside = ls_transform_crop (image, (LsRect){ 1, 19, 34, 4 });
      g_assert_cmpint (ls_draw_get_ink_bounds (inside).width, ==, levels[i][1]);
    }
}

static void
test_stays_visible (void)
{
  static const char *const words[] = { "", "W", "Gypsy Å", "A\n\nB\nC\nD\nE\nF\nG\nH",
                                       "Incomprehensibilities" };
  static const char *const fonts[] = { NULL, "7x10*4", "narrow", "bdf:gone", "7x10*0" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int i = 0; i < 300; i++)
    {
      const LsController *controller = ls_controllers_get (i % ls_controllers_count ());
      g_autoptr (LsText) text =
          ls_text_new (words[g_rand_int_range (rand, 0, G_N_ELEMENTS (words))]);
      g_autoptr (LsImage) image = NULL;
      LsRect ink, shown;

      text->font = g_strdup (fonts[g_rand_int_range (rand, 0, G_N_ELEMENTS (fonts))]);
      text->icon = g_strdup (g_rand_boolean (rand) ? "power" : NULL);
      text->icon_place = g_rand_int_range (rand, 0, 4);
      text->align = g_rand_int_range (rand, 0, 3);
      text->valign = g_rand_int_range (rand, 0, 3);
      text->inverse_lines = g_rand_int (rand);
      text->bar = g_rand_boolean (rand) ? 40 : LS_TEXT_NO_BAR;
      image = render_for (text, controller);
      ink = ls_draw_get_ink_bounds (image);
      shown = ls_rect_intersect (ink, ls_controller_get_main_display (controller)->visible);
      g_assert_cmpmem (&ink, sizeof ink, &shown, sizeof shown);
      g_assert_cmpint (ink.width == 0, ==, ls_text_is_empty (text));
    }
}

static void
test_survives_without_its_font (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-c1603", NULL), 1);
  g_autoptr (LsFont) typeface = ls_font_new ("Own", 2);
  g_autoptr (LsImage) shape = picture_new ("#.# .#.");
  g_autoptr (LsText) text = ls_text_new ("v");
  g_autofree char *path = ls_test_path ("own.panel");
  g_autoptr (LsProject) reopened = NULL;
  g_autoptr (LsImage) ink = NULL;
  LsPage *page = ls_project_add_page (project, "Page");

  ls_font_put_glyphs (typeface, &(LsGlyph){ 'v', shape, 0, 4 }, 1);
  ls_list_append (ls_project_get_typefaces (project), typeface);
  text->font = g_strdup ("bdf:Own");
  ls_lettering_apply (project, page, text);
  ls_list_remove (ls_project_get_typefaces (project), typeface);
  g_assert_true (ls_project_file_save (project, path, NULL));

  reopened = ls_project_file_load (path, NULL);
  page = ls_list_find (ls_project_get_pages (reopened), "Page");
  ink = ls_transform_crop (ls_page_get_frame (page, 0),
                           ls_draw_get_ink_bounds (ls_page_get_frame (page, 0)));
  assert_picture (ink, "#.# .#.");
  g_assert_cmpstr (ls_page_get_text (page)->string, ==, "v");
  g_assert_false (ls_lettering_has_font (reopened, "bdf:Own"));
  g_assert_false (ls_lettering_has_font (reopened, "system:No Such Family"));
  g_assert_true (ls_lettering_has_font (reopened, "system:Sans Bold"));
}

LS_TESTS
{
  g_test_add_func ("/lettering/text-is-centred-in-the-largest-font-that-fits", test_largest_font);
  g_test_add_func ("/lettering/alignment", test_alignment);
  g_test_add_func ("/lettering/an-inverse-bar-spans-the-legend", test_inverse_bar);
  g_test_add_func ("/lettering/overflow-and-missing-glyphs-are-shown", test_overflow_and_missing);
  g_test_add_data_func ("/lettering/cyrillic-needs-no-choice-of-font", "СТОП", test_other_scripts);
  g_test_add_data_func ("/lettering/japanese-needs-no-choice-of-font", "音量", test_other_scripts);
  g_test_add_func ("/lettering/a-separate-accent-joins-its-letter", test_decomposed);
  g_test_add_func ("/lettering/an-icon-stands-alone-or-on-any-side", test_icon);
  g_test_add_func ("/lettering/a-bar-graph-shows-its-level", test_bar_graph);
  g_test_add_func ("/lettering/nothing-leaves-the-visible-window", test_stays_visible);
  g_test_add_func ("/lettering/a-legend-survives-without-its-font", test_survives_without_its_font);
}
