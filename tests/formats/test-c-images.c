/* The bytes here are worked out from NKK's application notes for the bare switches. */
#include "base/ls-color.h"
#include "host-fixture.h"
#include "support/panels.h"

typedef struct
{
  const char *name, *id;
  guint sw;
  LsPoint first; /* the top left pixel that shows */
  /* The size, then each byte that is not 0 as INDEX:VALUE. */
  const char *bytes;
} Case;

/* A picture has the first two pixels of its top row set, and the last of its bottom row. */
static const Case cases[] = {
  { "lcd-36x24", "is-c1603", 0, { 0, 0 }, "36x24 120 4:03 115:08" },
  { "lcd-64x32", "is-c32g1", 0, { 0, 0 }, "64x32 256 7:03 248:80" },
  { "rocker", "is-eng-kit-8-r", 0, { 0, 0 }, "96x64 768 0:C0 767:01" },
  /* Red, then green, and blue. */
  { "oled-64x48", "is-dev-kit-7", 0, { 0, 0 }, "64x48 6144 1:1F 2:07 3:E0 6142:F8" },
  { "oled-52x36", "is-dev-kit-7d", 0, { 6, 0 }, "52x36 3744 1:1F 2:07 3:E0 3742:F8" },
  { "oled-96x64", "is-cuxx01", 0, { 0, 0 }, "96x64 12288 1:1F 2:07 3:E0 12286:F8" },
  { "second-size", "is-eng-kit-7-fs", 1, { 0, 0 }, "64x48 6144 1:1F 2:07 3:E0 6142:F8" },
};

static LsProject *
new_project (const Case *which)
{
  const LsDisplay *display = ls_controller_get_display (controller (which->id), which->sw);
  LsProject *project = ls_project_new (controller (which->id),
                                       MAX (controller (which->id)->min_switches, which->sw + 1));
  LsPage *page = ls_project_add_page (project, "A");
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  LsImage *image = ls_display_new_image (display);
  gboolean is_mono = display->pixels == LS_PIXELS_MONO;

  ls_image_set_pixel (image, which->first.x, 0, is_mono ? LS_COLOR_BLACK : 0xff0000);
  ls_image_set_pixel (image, which->first.x + 1, 0, is_mono ? LS_COLOR_BLACK : 0x00ff00);
  ls_image_set_pixel (image, which->first.x + display->visible.width - 1,
                      display->visible.height - 1, is_mono ? LS_COLOR_BLACK : 0x0000ff);
  g_ptr_array_add (frames, image);
  ls_page_set_drawing (page, frames);
  ls_screen_set_page (ls_project_get_start (project), which->sw, page);
  return project;
}

/* What a program prints that has `l`, the first legend, and `f`, its first frame. */
static char *
print (LsProject *project, const char *statements)
{
  g_autofree char *program = g_strdup_printf (
      "#include <stdio.h>\n#include \"art.h\"\nint main (void) {\n"
      "const art_legend *l = &art_legends[ART_LEGEND_A];\n"
      "const uint8_t *f = art_frames[l->first_frame];\n%s\nreturn f != art_A_frame1; }\n",
      statements);

  g_assert_true (export_to (project, "c-images", "art.h", NULL));
  write_text ("main.c", program);
  return run_in_folder ("cc -std=c99 " STRICT_FLAGS " main.c -o main && ./main");
}

#define PRINT_BYTES                                                                                \
  "printf (\"%dx%d %d\", l->width, l->height, l->size);"                                           \
  "for (int i = 0; i < l->size; i++) if (f[i]) printf (\" %d:%02X\", i, f[i]);"

static void
test_order (gconstpointer which)
{
  g_autoptr (LsProject) project = new_project (which);
  g_autofree char *out = print (project, PRINT_BYTES);

  g_assert_cmpstr (out, ==, ((const Case *) which)->bytes);
}

static void
test_backlight_is_rrggbb11 (void)
{
  g_autoptr (LsProject) project = new_project (&cases[1]);

  ls_page_set_light (panel_page (project, "A"), LS_LIGHT_STEADY (0xff55aa));

  g_autofree char *out = print (
      project,
      "printf (\"%02X %02X %02X\", ART_COMMAND_IMAGE, ART_COMMAND_BACKLIGHT, l->backlight);");
  g_assert_cmpstr (out, ==, "55 40 DB");
}

static void
test_inverse_and_frames (void)
{
  g_autoptr (LsProject) project = new_project (&cases[0]);
  LsPage *page = panel_page (project, "A");
  g_autoptr (GPtrArray) frames = ls_image_array_new ();

  for (guint i = 0; i < 2; i++)
    g_ptr_array_add (frames, g_object_ref (ls_page_get_frame (page, 0)));
  ls_page_set_drawing (page, frames);
  ls_page_set_frame_ms (page, 300);
  ls_page_set_light (page, (LsLight){ 0xffff00, .inverse = TRUE });

  g_autofree char *out =
      print (project, "printf (\"%02X %02X %02X, %d, %d of %d ms, %d\", f[0], f[1], f[4],"
                      "l->backlight == ART_RED + ART_GREEN, l->n_frames, (int) l->frame_ms,"
                      "art_frames[1] == f);");
  g_assert_cmpstr (out, ==, "0F FF FC, 1, 2 of 300 ms, 1");
}

static void
test_turned_switch (void)
{
  g_autoptr (LsProject) project =
      ls_test_project ("{'format': 1, 'controller': 'is-c1603', 'switches': 1, 'start': 'S', "
                       " 'plate': [{'column': 1, 'row': 1, 'turn': 180}],"
                       " 'pages': [{'name': 'A'}], 'screens': [{'name': 'S', 'pages': ['A']}]}");
  g_autoptr (LsProject) drawn = new_project (&cases[0]);

  ls_page_set_drawing (panel_page (project, "A"), ls_page_get_frames (panel_page (drawn, "A")));

  g_autofree char *out = print (project, PRINT_BYTES);
  g_assert_cmpstr (out, ==, "36x24 120 4:01 115:0C");
}

LS_TESTS
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/c-images/order-of-", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_order);
    }
  g_test_add_func ("/c-images/backlight-is-rrggbb11", test_backlight_is_rrggbb11);
  g_test_add_func ("/c-images/inverse-and-frames", test_inverse_and_frames);
  g_test_add_func ("/c-images/turned-switch", test_turned_switch);
}
