#include "edit/ls-clipping.h"
#include "edit/ls-edit.h"
#include "edit/ls-font-matching.h"
#include "edit/ls-shade.h"
#include "edit/ls-styling.h"
#include "raster/paint/ls-draw.h"
#include "support/menu-fixture.h"

#define START ls_project_get_start (project)
#define BLUE 0x0000ff
#define RED 0xff0000

static const LsLook tally = { "small", LS_ALIGN_START, .has_color = { TRUE, TRUE },
                              .colors = { BLUE, RED } };

static void
apply (LsProject *project, LsStyle *style, const char *name)
{
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();

  g_ptr_array_add (pages, find_page (project, name));
  ls_styling_apply (project, style, pages);
}

/* The toggle MUTE and the plain key CUT in the style Tally, and FADE in none. */
static LsProject *
styled_new (const char *controller)
{
  LsProject *project = edited_new (controller, 2);
  LsStyle *style = ls_styling_make (project, type_on (project, 0, "MUTE"), "Tally");

  ls_edit_make_toggle (project, START, 0);
  type_on (project, 1, "FADE");
  type_on (project, 1, "CUT");
  apply (project, style, "MUTE");
  apply (project, style, "CUT");
  ls_styling_change (project, style, &tally);
  return project;
}

static void
assert_look (LsProject *project, const char *name, const char *font, LsColor color)
{
  g_assert_cmpstr (ls_page_get_text (find_page (project, name))->font, ==, font);
  g_assert_cmphex (ls_shade_get_color (project, find_page (project, name)), ==, color);
}

static void
test_every_key_follows_its_style (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      /* The rocker has one switch, and no colours. */
      if (ls_controllers_get (i)->max_switches < 2)
        continue;

      g_autoptr (LsProject) project = styled_new (ls_controllers_get (i)->id);
      LsColor usual = ls_shade_get_usual_color (project, LS_SHADE_OFF);

      assert_look (project, "MUTE", "small", BLUE);
      assert_look (project, "MUTE on", "small", RED);
      assert_look (project, "CUT", "small", BLUE);
      assert_look (project, "FADE", NULL, usual);
      ls_edit_make_toggle (project, START, 1);
      assert_look (project, "CUT on", "small", RED);
      retype (project, find_page (project, "CUT"), "");
      retype (project, find_page (project, "Page"), "TAKE");
      assert_look (project, "TAKE", "small", BLUE);
      assert_look (project, "TAKE on", "small", RED);

      for (guint steps = 0; steps < 4; steps++)
        ls_history_undo (ls_project_get_history (project));
      assert_look (project, "CUT", NULL, usual);
    }
}

static void
test_a_style_is_made_from_a_key_and_deleted (void)
{
  g_autoptr (LsProject) project = styled_new ("is-c1603");
  LsStyle *style = ls_styling_make (project, find_page (project, "MUTE on"), "Tally");

  g_assert_cmpstr (ls_style_get_name (style), ==, "Tally 2");
  g_assert_cmphex (ls_style_get_look (style)->colors[LS_SHADE_ON], ==, RED);
  apply (project, style, "FADE");
  ls_project_remove_style (project, style);
  g_assert_null (ls_page_get_style (find_page (project, "FADE")));
  assert_look (project, "FADE", "small", BLUE);
}

static void
test_a_scripts_change_takes_effect (void)
{
  g_autoptr (LsProject) project = styled_new ("is-c1603");
  g_autoptr (LsProject) recolored = NULL;
  g_autoptr (LsProject) refonted = NULL;
  g_autoptr (LsProject) joined = NULL;

  ls_page_set_light (find_page (project, "CUT"), LS_LIGHT_STEADY (0xffff00));
  g_assert_true (ls_styling_differs (project, find_page (project, "CUT")));
  g_assert_false (ls_styling_differs (project, find_page (project, "MUTE on")));

  recolored = reopen_edited (project, "\"on\": \"#ff0000\"", "\"on\": \"#00ffff\"");
  assert_look (recolored, "MUTE on", "small", 0x00ffff);
  refonted = reopen_edited (project, "\"font\": \"small\"", "\"font\": \"5x7\"");
  assert_look (refonted, "CUT", "5x7", 0xffff00);
  g_assert_cmpint (
      ls_draw_get_ink_bounds (ls_page_get_frame (find_page (refonted, "CUT"), 0)).height, ==, 7);
  joined =
      reopen_edited (project, "\"name\": \"FADE\",", "\"name\": \"FADE\", \"style\": \"Tally\",");
  assert_look (joined, "FADE", "small", BLUE);
  assert_look (joined, "CUT", "small", 0xffff00);
}

static void
test_a_missing_style_is_named (void)
{
  static const char text[] =
      "{\"format\": 1, \"controller\": \"is-c1603\", \"start\": \"M\", "
      "\"screens\": [{\"name\": \"M\"}], \"styles\": [{\"name\": \"Soft\"}], "
      "\"pages\": [{\"name\": \"P\", \"style\": \"Loud\"}]}";
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (GError) error = NULL;

  g_assert_null (ls_project_file_parse (bytes, &error));
  ls_assert_contains (error->message, "There is no style named “Loud”");
}

static void
test_a_style_goes_with_copies (void)
{
  g_autoptr (LsProject) project = styled_new ("is-c1603");
  g_autoptr (LsProject) copy = ls_project_copy (project);
  g_autoptr (LsProject) other = edited_new ("is-c1603", 2);
  g_autoptr (LsProject) clipping = ls_clipping_new_for_screen (project, START);
  g_autoptr (LsStyle) namesake = ls_style_new ("Tally", &(LsLook){ "5x7" });
  g_auto (LsPasted) pasted = { NULL };

  g_assert_true (ls_page_get_style (find_page (copy, "CUT"))
                 == ls_list_get (ls_project_get_styles (copy), 0));
  ls_list_append (ls_project_get_styles (other), namesake);
  pasted = ls_clipping_paste (clipping, other, ls_project_get_start (other), 0);
  g_assert_true (ls_page_get_style (find_page (other, "CUT")) == namesake);
  assert_look (other, "MUTE on", "5x7", RED);
}

static int
get_height (LsProject *project, const char *name)
{
  return ls_draw_get_ink_bounds (ls_page_get_frame (find_page (project, name), 0)).height;
}

static void
test_keys_that_belong_together_match (void)
{
  g_autoptr (LsProject) project = edited_new ("is-c3201", 6);
  int alone;

  type_on (project, 0, "SLOW");
  type_on (project, 1, "MID");
  ls_edit_make_radio_group (project, START, 0x3);
  alone = get_height (project, "MID");
  g_assert_cmpint (get_height (project, "SLOW"), <, alone);

  ls_font_matching_enable (project, TRUE);
  g_assert_cmpint (get_height (project, "MID on"), ==, get_height (project, "SLOW"));
  retype (project, find_page (project, "SLOW"), "MID");
  g_assert_cmpint (get_height (project, "MID on"), ==, alone);

  /* Plain keys match, but not down to the smallest font. */
  type_on (project, 2, "MIX");
  type_on (project, 3, "AUDIO");
  type_on (project, 4, "ONE TWO THREE SIX TEN");
  g_assert_cmpint (get_height (project, "MIX"), ==, get_height (project, "AUDIO"));
  g_assert_cmpint (get_height (project, "MIX"), >=, 7);
  ls_font_matching_enable (project, FALSE);
  g_assert_cmpint (get_height (project, "MIX"), >, get_height (project, "AUDIO"));
}

LS_TESTS
{
  g_test_add_func ("/styles/every-key-follows-its-style", test_every_key_follows_its_style);
  g_test_add_func ("/styles/a-style-is-made-from-a-key-and-deleted",
                   test_a_style_is_made_from_a_key_and_deleted);
  g_test_add_func ("/styles/a-scripts-change-takes-effect", test_a_scripts_change_takes_effect);
  g_test_add_func ("/styles/a-missing-style-is-named", test_a_missing_style_is_named);
  g_test_add_func ("/styles/a-style-goes-with-copies", test_a_style_goes_with_copies);
  g_test_add_func ("/styles/keys-that-belong-together-match", test_keys_that_belong_together_match);
}
