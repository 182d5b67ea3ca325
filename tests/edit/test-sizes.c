/* Two sizes of display on one panel, and converting between the kinds of display. */
#include "analysis/ls-conversion.h"
#include "device/ls-decompile.h"
#include "edit/ls-convert.h"
#include "edit/ls-edit.h"
#include "edit/ls-remount.h"
#include "formats/picture/ls-png.h"
#include "protocol/ls-test-picture.h"
#include "raster/paint/ls-draw.h"
#include "support/emulator-fixture.h"
#include "support/exchange-fixture.h"
#include "support/menu-fixture.h"
#include "support/plate-fixture.h"

#define FS "is-eng-kit-7-fs"
#define ROCKER "is-eng-kit-8-r"

#define assert_size(rect, columns, rows)                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_cmpint ((rect).width, ==, columns);                                                   \
    g_assert_cmpint ((rect).height, ==, rows);                                                     \
  }                                                                                                \
  G_STMT_END

static const char on_both[] =
    "{'format': 1, 'controller': '" FS "', 'start': 'S', 'screens': [{'name': 'S', 'pages': ['A', "
    "'A']}], 'pages': [{'name': 'A', 'text': 'OK'}]}";

static LsPage *
get_key (LsProject *project, guint sw)
{
  return ls_screen_get_page (ls_project_get_start (project), sw);
}

static LsImage *
get_legend (LsProject *project, guint sw)
{
  return ls_page_get_frame (get_key (project, sw), 0);
}

/* Returns the losses. */
static char *
remount (LsProject *project)
{
  g_autoptr (GPtrArray) losses = ls_findings_new ();

  ls_remount (project, losses);
  return ls_findings_to_string (losses);
}

static LsPage *
draw_on (LsProject *project, guint sw, LsRect rect)
{
  LsPage *page = ls_edit_add_page (project, ls_project_get_start (project), sw);

  plate_draw (page, ls_project_get_switch_display (project, sw), rect);
  return page;
}

static void
test_a_drawing_follows_a_swap_and_comes_back_whole (void)
{
  g_autoptr (LsProject) project = edited_new (FS, 2);
  /* A square on the glass. */
  LsPage *page = draw_on (project, 0, (LsRect){ 24, 14, 48, 36 });
  g_autoptr (LsImage) before = g_object_ref (ls_page_get_frame (page, 0));
  g_autofree char *losses = NULL;

  ls_edit_swap (project, ls_project_get_start (project), 0, 1);
  losses = remount (project);
  ls_assert_contains (losses, "scaled down");
  assert_size (ls_draw_get_bounds (get_legend (project, 1)), 64, 48);
  assert_size (ls_draw_get_ink_bounds (get_legend (project, 1)), 27, 27);
  ls_edit_swap (project, ls_project_get_start (project), 0, 1);
  g_free (remount (project));
  g_assert_true (ls_image_equal (get_legend (project, 0), before));
}

static void
test_a_square_is_square_on_a_turned_switch (void)
{
  g_autoptr (LsProject) project = edited_new (FS, 2);
  LsPage *page = draw_on (project, 0, (LsRect){ 24, 14, 48, 36 });

  plate_set (project, "1> 2");
  g_free (remount (project));
  assert_size (ls_draw_get_ink_bounds (get_legend (project, 0)), 36, 48);
  assert_upright (project, 0, page);
}

static void
test_a_menu_has_its_switches_sizes_and_is_saved_whole (void)
{
  for (guint turned = 0; turned < 2; turned++)
    {
      g_autoptr (LsProject) project = edited_new (FS, 2);
      g_autoptr (LsProject) reopened = NULL;
      g_autoptr (LsMemory) memory = NULL;
      g_autofree char *saved = NULL, *resaved = NULL;
      LsScreen *menu;

      plate_set (project, turned ? "1 2<" : "1 2");
      type_on (project, 1, "AUDIO");
      menu = ls_edit_make_submenu (project, ls_project_get_start (project), 1);
      ls_edit_make_toggle (project, menu, 1);
      g_assert_false (ls_remount_is_needed (project));
      saved = dup_file_text (project);
      reopened = reopen_edited (project, "{", "{");
      resaved = dup_file_text (reopened);
      g_assert_cmpstr (resaved, ==, saved);
      memory = ls_compile (reopened);
      g_assert_cmpuint (ls_memory_get_findings (memory)->len, ==, 0);
      assert_size (ls_draw_get_bounds (get_legend (reopened, 1)), turned ? 48 : 64,
                   turned ? 64 : 48);
    }
}

static void
test_a_page_on_both_is_stored_in_both_until_it_is_parted (void)
{
  g_autoptr (LsProject) project = ls_test_project (on_both);
  g_autoptr (LsMemory) shared = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (shared);
  g_autoptr (LsMemory) parted = NULL;
  const LsFinding *note = find_finding (ls_memory_get_findings (shared), LS_FINDING_MOUNTING);
  LsAddress address = ls_memory_get_placement (shared, 0)->address;
  g_autofree char *losses = remount (project);

  g_assert_cmpint (note->severity, ==, LS_SEVERITY_NOTE);
  ls_assert_contains (note->message, "switch 2 shows it fitted to 64×48");
  g_assert_cmpuint (g_bytes_get_size (ls_memory_get (shared, LS_REGION_IMAGES, address)), ==,
                    12288);
  g_assert_cmpuint (g_bytes_get_size (ls_memory_get (shared, LS_REGION_OTHER_IMAGES, address)), ==,
                    6144);

  ls_assert_contains (losses, "own copy");
  g_assert_true (get_key (project, 0) != get_key (project, 1));
  g_assert_cmpstr (ls_page_get_text (get_key (project, 1))->string, ==, "OK");
  g_assert_true (
      ls_image_equal (ls_emulator_get_face (emulator, 1).image, get_legend (project, 1)));
  parted = ls_compile (project);
  g_assert_cmpuint (ls_memory_get_findings (parted)->len, ==, 0);
}

static void
test_values_need_a_page_for_each_size (void)
{
  g_autoptr (LsMemory) memory = compile_text (
      "{'format': 1, 'controller': '" FS
      "', 'start': 'S', 'screens': [{'name': 'S', 'pages': ['A', "
      "'A']}], 'pages': [{'name': 'A', 'text': {'string': '{t}', 'values': {'t': '1'}}}]}");

  g_assert_cmpint (find_finding (ls_memory_get_findings (memory), LS_FINDING_MOUNTING)->severity,
                   ==, LS_SEVERITY_ERROR);
}

static void
test_a_hosted_film_on_both_has_each_frame_in_both (void)
{
  g_autoptr (LsProject) project = edited_new (FS, 2);
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GPtrArray) addresses = NULL;
  g_autoptr (LsImage) second = NULL;
  LsPage *page = draw_on (project, 0, (LsRect){ 24, 14, 48, 36 });
  g_autoptr (GPtrArray) frames = ls_image_array_copy (ls_page_get_drawing (page));

  g_ptr_array_insert (frames, 0, ls_display_new_image (ls_project_get_display (project, page)));
  ls_page_set_drawing (page, frames);
  ls_screen_set_page (ls_project_get_start (project), 1, page);
  ls_project_set_hosted (project, TRUE);
  memory = ls_compile (project);
  addresses = ls_memory_list_addresses (memory);
  second = ls_entry_dup_image (memory, g_array_index ((GArray *) addresses->pdata[0], LsAddress, 1),
                               ls_project_get_switch_display (project, 1));
  assert_size (ls_draw_get_ink_bounds (second), 27, 27);
}

static void
test_two_pictures_at_an_address_come_back_as_two_pages (void)
{
  g_autoptr (LsMemory) memory = compile_text (on_both);
  g_autoptr (LsProject) project = ls_decompile (memory, NULL, NULL);
  LsAddress address = ls_memory_get_placement (memory, 0)->address;

  g_assert_cmpuint (ls_list_get_length (ls_project_get_pages (project)), ==, 2);
  for (guint sw = 0; sw < 2; sw++)
    {
      g_autoptr (LsImage) stored =
          ls_entry_dup_image (memory, address, ls_project_get_switch_display (project, sw));

      g_assert_true (ls_image_equal (get_legend (project, sw), stored));
    }
}

static void
test_a_frame_of_neither_size_names_both (void)
{
  g_autoptr (LsImage) image = ls_image_new (LS_PIXELS_COLOR, 52, 36);
  g_autoptr (GBytes) png = ls_png_encode (image);
  g_autofree char *base64 = g_base64_encode (g_bytes_get_data (png, NULL), g_bytes_get_size (png));
  g_autofree char *text = g_strdelimit (
      g_strdup_printf ("{'format': 1, 'controller': '" FS "', 'start': 'S', 'screens': [{'name': "
                       "'S'}], 'pages': [{'name': 'A', 'frames': ['%s']}]}",
                       base64),
      "'", '"');
  g_autoptr (GBytes) file = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;

  g_assert_null (ls_project_file_parse (file, &error));
  ls_assert_contains (error->message, "either all 96×64 or all 64×48");
}

static void
test_the_test_picture_has_both_sizes (void)
{
  LsAddress address;
  g_autoptr (LsMemory) memory = ls_test_picture_compile (controller (FS), &address);
  g_autoptr (LsImage) small =
      ls_entry_dup_image (memory, address, ls_controller_get_display (controller (FS), 1));

  assert_size (ls_draw_get_ink_bounds (small), 64, 48);
}

static void
test_pictures_go_to_the_switch_of_their_size (void)
{
  g_autoptr (GdkPixbuf) small = pixbuf_new (64, 48, 0xff0000ff);
  g_autoptr (GdkPixbuf) large = pixbuf_new (96, 64, 0x00ff00ff);
  g_auto (Outcome) outcome = { 0 };

  write_png ("in/a.png", small);
  write_png ("in/b.png", large);
  outcome = import (FS, (LsImportRequest){ .source = "in" });
  g_assert_cmpstr (outcome.warnings, ==, "");
  g_assert_cmpstr (ls_page_get_name (get_key (outcome.project, 0)), ==, "b");
  assert_size (ls_draw_get_ink_bounds (get_legend (outcome.project, 1)), 64, 48);
}

static void
test_converting_keeps_a_square_and_its_ink (void)
{
  static const struct
  {
    const char *from, *to;
    LsRect drawn;
    int width, height;
    gboolean shrinks;
  } cases[] = {
    { "is-dev-kit-7", "is-eng-kit-7-ff", { 16, 8, 32, 32 }, 48, 36 },
    { "is-eng-kit-7-ff", "is-dev-kit-7", { 0, 0, 64, 48 }, 36, 36, TRUE },
    { "is-eng-kit-7-ff", "is-cuxx01", { 1, 1, 5, 7 }, 5, 7 },
    { "is-eng-kit-7-ff", ROCKER, { 0, 0, 64, 48 }, 48, 48, TRUE },
    { ROCKER, "is-eng-kit-7-ff", { 8, 8, 32, 32 }, 32, 24, TRUE },
    { "is-eng-kit-5", ROCKER, { 4, 4, 10, 10 }, 20, 20 },
    { ROCKER, "is-eng-kit-6", { 8, 8, 20, 20 }, 10, 10, TRUE },
    { "is-dev-kit-7d", "is-eng-kit-7-ds", { 1, 1, 5, 7 }, 5, 7 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const LsController *from = controller (cases[i].from);
      g_autoptr (LsProject) project = ls_project_new (from, from->min_switches);
      g_autoptr (GPtrArray) losses = ls_findings_new ();
      g_autofree char *text = NULL;

      g_test_message ("%s to %s", cases[i].from, cases[i].to);
      draw_on (project, 0, cases[i].drawn);
      ls_convert (project, controller (cases[i].to), losses);
      text = ls_findings_to_string (losses);
      assert_size (ls_draw_get_ink_bounds (get_legend (project, 0)), cases[i].width,
                   cases[i].height);
      g_assert_cmpint (strstr (text, "scaled down") != NULL, ==, cases[i].shrinks);
    }
}

static void
test_converting_parts_a_page_between_sizes_in_one_step (void)
{
  g_autoptr (LsProject) project = edited_new ("is-dev-kit-2", 2);
  g_autoptr (LsConversion) conversion = NULL;
  g_autofree char *before = NULL, *after = NULL;

  ls_screen_set_page (ls_project_get_start (project), 1, type_on (project, 0, "GO"));
  before = dup_file_text (project);
  conversion = ls_conversion_new (project, controller (FS));
  ls_convert_follow (project, ls_conversion_get_result (conversion));
  assert_size (ls_draw_get_bounds (get_legend (project, 0)), 96, 64);
  assert_size (ls_draw_get_bounds (get_legend (project, 1)), 64, 48);
  ls_history_undo (ls_project_get_history (project));
  after = dup_file_text (project);
  g_assert_cmpstr (after, ==, before);
}

static void
test_a_toggle_stays_readable_without_colours (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c1603", 2);
  LsPage *off = type_on (project, 0, "MUTE");
  LsPage *on = ls_edit_make_toggle (project, ls_project_get_start (project), 0);
  g_autoptr (LsConversion) conversion = ls_conversion_new (project, controller (ROCKER));
  g_autofree char *losses = ls_findings_to_string (ls_conversion_get_losses (conversion));

  g_assert_true (ls_image_equal (ls_page_get_frame (off, 0), ls_page_get_frame (on, 0)));
  ls_convert_follow (project, ls_conversion_get_result (conversion));
  ls_assert_contains (losses, "Colours are lost");
  g_assert_cmpuint (count_dark (ls_page_get_frame (on, 0)), >,
                    count_dark (ls_page_get_frame (off, 0)));
}

LS_TESTS
{
  g_test_add_func ("/sizes/a-drawing-follows-a-swap-and-comes-back-whole",
                   test_a_drawing_follows_a_swap_and_comes_back_whole);
  g_test_add_func ("/sizes/a-square-is-square-on-a-turned-switch",
                   test_a_square_is_square_on_a_turned_switch);
  g_test_add_func ("/sizes/a-menu-has-its-switches-sizes-and-is-saved-whole",
                   test_a_menu_has_its_switches_sizes_and_is_saved_whole);
  g_test_add_func ("/sizes/a-page-on-both-is-stored-in-both-until-it-is-parted",
                   test_a_page_on_both_is_stored_in_both_until_it_is_parted);
  g_test_add_func ("/sizes/values-need-a-page-for-each-size",
                   test_values_need_a_page_for_each_size);
  g_test_add_func ("/sizes/a-hosted-film-on-both-has-each-frame-in-both",
                   test_a_hosted_film_on_both_has_each_frame_in_both);
  g_test_add_func ("/sizes/two-pictures-at-an-address-come-back-as-two-pages",
                   test_two_pictures_at_an_address_come_back_as_two_pages);
  g_test_add_func ("/sizes/a-frame-of-neither-size-names-both",
                   test_a_frame_of_neither_size_names_both);
  g_test_add_func ("/sizes/the-test-picture-has-both-sizes", test_the_test_picture_has_both_sizes);
  g_test_add_func ("/sizes/pictures-go-to-the-switch-of-their-size",
                   test_pictures_go_to_the_switch_of_their_size);
  g_test_add_func ("/sizes/converting-keeps-a-square-and-its-ink",
                   test_converting_keeps_a_square_and_its_ink);
  g_test_add_func ("/sizes/converting-parts-a-page-between-sizes-in-one-step",
                   test_converting_parts_a_page_between_sizes_in_one_step);
  g_test_add_func ("/sizes/a-toggle-stays-readable-without-colours",
                   test_a_toggle_stays_readable_without_colours);
}
