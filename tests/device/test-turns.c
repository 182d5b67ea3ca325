#include "device/ls-compile.h"
#include "device/ls-emulator.h"
#include "device/ls-pixels.h"
#include "support/panels.h"
#include "support/plate-fixture.h"

/* The bytes of a page's stored pixels that are not zero, as "offset:value". */
static char *
describe_stored (LsProject *project, const char *name)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GString) text = g_string_new (NULL);
  int index = ls_list_index_of (ls_project_get_pages (project), panel_page (project, name));
  GBytes *chunk =
      ls_memory_get (memory, LS_REGION_IMAGES, ls_memory_get_placement (memory, index)->address);
  const guint8 *bytes = g_bytes_get_data (chunk, NULL);

  g_assert_true (ls_memory_check_sound (memory, NULL));
  for (guint i = 0; i < ls_pixels_get_size (ls_project_get_display (project, NULL)); i++)
    if (bytes[i] != 0)
      g_string_append_printf (text, " %u:%02X", i, bytes[i]);
  return g_strdup (g_strchug (text->str));
}

/* The legend is two pixels, along the top from the left. On a switch turned to the right, the
 * user's top left is the switch's bottom left, and the user's right is its up. The Kit-7D shows
 * columns 6 to 57 of rows 0 to 35. */
static void
test_each_turn_gives_its_bytes (void)
{
  static const char *const plates[LS_N_TURNS] = { "2 1", "2 1>", "2 1v", "2 1<" };
  static const struct
  {
    const char *controller;
    const char *bytes[LS_N_TURNS];
  } cases[] = {
    { "is-c1603", { "0:C0", "110:80 115:80", "119:30", "4:10 9:10" } },
    { "is-c3201", { "0:C0", "110:80 115:80", "119:30", "4:10 9:10" } },
    { "is-dev-kit-2", { "0:C0", "110:80 115:80", "119:30", "4:10 9:10" } },
    { "is-c32g1", { "0:C0", "240:80 248:80", "255:03", "7:01 15:01" } },
    { "is-dev-kit-7", { "1:1F 3:1F", "5889:1F 6017:1F", "6141:1F 6143:1F", "127:1F 255:1F" } },
    { "is-dev-kit-7d", { "13:1F 15:1F", "4365:1F 4493:1F", "4593:1F 4595:1F", "115:1F 243:1F" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    for (LsTurn turn = 0; turn < LS_N_TURNS; turn++)
      {
        g_autoptr (LsProject) project = panel_new (cases[i].controller, 2, "Main = Mark Other");
        g_autofree char *stored = NULL;

        plate_set (project, plates[turn]);
        plate_draw (panel_page (project, "Mark"), ls_project_get_switch_display (project, 0),
                    (LsRect){ 0, 0, 2, 1 });
        stored = describe_stored (project, "Mark");
        g_assert_cmpstr (stored, ==, cases[i].bytes[turn]);
        assert_upright (project, 0, panel_page (project, "Mark"));
      }
}

static void
test_a_page_is_stored_for_the_switch_that_shows_it (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 2, "Main = Go Off; Go > 2:On; Host > Main");
  g_autofree char *by_action = NULL, *by_host = NULL;

  plate_set (project, "1v 2<");
  plate_draw (panel_page (project, "On"), ls_project_get_switch_display (project, 1),
              (LsRect){ 0, 0, 2, 1 });
  plate_draw (panel_page (project, "Host"), ls_project_get_switch_display (project, 0),
              (LsRect){ 0, 0, 2, 1 });
  by_action = describe_stored (project, "On");
  by_host = describe_stored (project, "Host");
  g_assert_cmpstr (by_action, ==, "4:10 9:10");
  g_assert_cmpstr (by_host, ==, "119:30");
}

static void
test_remembered_pages_are_turned_too (void)
{
  g_autoptr (LsProject) project = panel_new (
      "is-c3201", 2,
      "Main = Menu Off; Sub = Back Other; Menu > Sub; Back > Main; Off > 2:On; On > 2:Off");
  g_autoptr (LsMemory) memory = NULL;
  guint n_variants = 0;

  plate_set (project, "1> 2");
  ls_screen_set_remember (ls_project_get_start (project), ls_switch_set_of (1));
  plate_draw (panel_page (project, "Back"), ls_project_get_switch_display (project, 0),
              (LsRect){ 0, 0, 2, 1 });
  memory = ls_compile (project);
  for (LsAddress address = 1; address < ls_memory_get_end (memory, LS_REGION_IMAGES); address++)
    if (g_strcmp0 (ls_memory_get_page_name (memory, address), "Back") == 0)
      {
        const guint8 *bytes =
            g_bytes_get_data (ls_memory_get (memory, LS_REGION_IMAGES, address), NULL);

        g_assert_cmphex (bytes[110], ==, 0x80);
        g_assert_cmphex (bytes[115], ==, 0x80);
        n_variants++;
      }
  g_assert_cmpuint (n_variants, ==, 2);
}

static void
assert_refused (LsProject *project, const char *part)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GError) error = NULL;

  g_assert_false (ls_memory_check_sound (memory, &error));
  ls_assert_contains (error->message, part);
}

static void
test_a_page_that_cannot_be_upright_is_refused (void)
{
  g_autoptr (LsProject) project = panel_new ("is-c1603", 3, "Main = Both Both Own");
  const LsDisplay *upright = ls_project_get_display (project, NULL);

  plate_set (project, "1 2v 3");
  plate_draw (panel_page (project, "Both"), upright, (LsRect){ 0, 0, 2, 1 });
  assert_refused (project, "“Both” shows on switches 1 and 2, which are turned differently");

  /* It looks the same upside down. */
  plate_draw (panel_page (project, "Both"), upright, (LsRect){ 16, 10, 4, 4 });
  assert_upright (project, 1, panel_page (project, "Both"));

  plate_set (project, "1 2v 3>");
  plate_draw (panel_page (project, "Own"), upright, (LsRect){ 0, 0, 2, 1 });
  assert_refused (project, "“Own” is drawn 36×24, but switch 3 is mounted to show 24×36");
}

LS_TESTS
{
  g_test_add_func ("/turns/bytes", test_each_turn_gives_its_bytes);
  g_test_add_func ("/turns/by-switch", test_a_page_is_stored_for_the_switch_that_shows_it);
  g_test_add_func ("/turns/remembered", test_remembered_pages_are_turned_too);
  g_test_add_func ("/turns/refused", test_a_page_that_cannot_be_upright_is_refused);
}
