/* Any sequence of edits, undone, restores the same file; and every state on the way saves, loads
 * and saves to the same bytes. */
#include "device/ls-compile.h"
#include "edit/ls-clipping.h"
#include "edit/ls-edit.h"
#include "edit/ls-remount.h"
#include "raster/paint/ls-lettering.h"
#include "support/menu-fixture.h"

#define N_SEEDS 18
#define N_EDITS 40

typedef struct
{
  GRand *rand;
  LsProject *project;
  LsScreen *screen;
  LsPage *page;
  guint sw;
} Dice;

static guint
roll (const Dice *dice, guint sides)
{
  return g_rand_int_range (dice->rand, 0, (int) sides);
}
static gpointer
pick (const Dice *dice, LsList *list)
{
  return ls_list_get (list, roll (dice, MAX (ls_list_get_length (list), 1)));
}

static const char *
pick_word (const Dice *dice)
{
  static const char *const words[] = { "MUTE",   "Main",       "Page",
                                       "a\"b\\", "Zwölf\n<b>", LS_BLANK_PAGE_NAME };

  return words[roll (dice, G_N_ELEMENTS (words))];
}

static void
add_page (const Dice *dice)
{
  ls_edit_add_page (dice->project, dice->screen, dice->sw);
}
static void
remove_page (const Dice *dice)
{
  ls_project_remove_page (dice->project, dice->page);
}
static void
add_screen (const Dice *dice)
{
  ls_project_set_start (dice->project, ls_project_add_screen (dice->project, pick_word (dice)));
}
static void
remove_screen (const Dice *dice)
{
  if (ls_list_get_length (ls_project_get_screens (dice->project)) > 1)
    ls_project_remove_screen (dice->project, dice->screen);
}
static void
rename_one (const Dice *dice)
{
  ls_object_set_name (roll (dice, 2) ? LS_OBJECT (dice->page) : LS_OBJECT (dice->screen),
                      pick_word (dice));
}
static void
reorder (const Dice *dice)
{
  ls_list_move (ls_project_get_pages (dice->project), dice->page, roll (dice, 4));
}
static void
make_toggle (const Dice *dice)
{
  ls_edit_make_toggle (dice->project, dice->screen, dice->sw);
}
static void
make_radio_group (const Dice *dice)
{
  ls_edit_make_radio_group (dice->project, dice->screen, 1u | 2u << dice->sw);
}
static void
make_submenu (const Dice *dice)
{
  ls_edit_make_submenu (dice->project, dice->screen, dice->sw);
}
static void
swap (const Dice *dice)
{
  ls_edit_swap (dice->project, dice->screen, dice->sw, roll (dice, 2));
}

static void
draw (const Dice *dice)
{
  g_autoptr (GPtrArray) drawing = ls_image_array_copy (ls_page_get_drawing (dice->page));
  LsImage *image = ls_image_copy (drawing->pdata[0]);

  for (int i = 0; i < 40; i++)
    {
      int x = (int) roll (dice, 36);

      ls_image_set_pixel (image, x, i % 24, roll (dice, LS_COLOR_WHITE));
    }
  g_ptr_array_insert (drawing, 0, image);
  if (roll (dice, 3) > 0)
    g_ptr_array_remove_index (drawing, 1);
  ls_page_set_drawing (dice->page, drawing);
}

static void
type_text (const Dice *dice)
{
  g_autoptr (LsText) text = ls_text_new (roll (dice, 4) > 0 ? pick_word (dice) : "");

  text->align = roll (dice, 3);
  text->inverse_lines = roll (dice, 4);
  ls_lettering_apply (dice->project, dice->page, text);
  ls_edit_follow_text (dice->project, dice->page, NULL);
}

static void
set_details (const Dice *dice)
{
  g_autoptr (GBytes) report = g_bytes_new ("\0\"\xff", roll (dice, 4));
  LsColor color = roll (dice, LS_COLOR_WHITE);

  ls_page_set_light (dice->page, (LsLight){ color, color / 2, color % 2 == 0, color % 3 == 0 });
  ls_page_set_frame_ms (dice->page, roll (dice, 900));
  ls_page_set_address (dice->page, roll (dice, 40));
  ls_page_set_report (dice->page, roll (dice, LS_N_REPORTS), report);
  ls_page_set_repeats (dice->page, roll (dice, 2) == 0);
  ls_page_set_brightness_step (dice->page, (int) roll (dice, 3) - 1);
  ls_settings_set_report (ls_project_get_settings (dice->project), dice->sw,
                          roll (dice, LS_N_REPORTS), report);
}

static void
set_action (const Dice *dice)
{
  LsTrigger trigger = roll (dice, LS_N_TRIGGERS);
  g_autoptr (LsAction) half =
      ls_action_with_screen (ls_page_get_action (dice->page, trigger), dice->screen);
  g_autoptr (LsAction) action =
      ls_action_with_page (half, dice->sw, pick (dice, ls_project_get_pages (dice->project)));

  ls_page_set_action (dice->page, trigger, action);
}

static void
set_panel (const Dice *dice)
{
  const LsController *controller = ls_project_get_controller (dice->project);
  const LsSettingSpec *spec = &controller->settings[roll (dice, controller->n_settings)];

  ls_project_set_switches (dice->project, MIN (2 + roll (dice, 4), controller->max_switches));
  ls_project_set_columns (dice->project, 1 + roll (dice, 4));
  ls_settings_set (ls_project_get_settings (dice->project), spec,
                   spec->type == LS_SETTING_FLAG ? !spec->fallback : spec->fallback);
}

static void
put_glyph (const Dice *dice)
{
  LsList *fonts = ls_project_get_typefaces (dice->project);
  g_autoptr (LsFont) font = ls_font_new ("Own", 3);
  g_autoptr (LsImage) image = ls_image_new (LS_PIXELS_MONO, 1 + (int) roll (dice, 4), 3);

  ls_image_set_pixel (image, 0, (int) roll (dice, 3), LS_COLOR_BLACK);
  if (ls_list_get_length (fonts) == 0)
    ls_list_append (fonts, font);
  ls_font_put_glyphs (ls_list_get (fonts, 0), &(LsGlyph){ 'A' + roll (dice, 3), image, -1, 4 }, 1);
}

static void
add_scenario (const Dice *dice)
{
  g_autoptr (LsScenario) scenario = ls_scenario_new ("Try");

  ls_list_append (ls_project_get_scenarios (dice->project), scenario);
  ls_scenario_set_steps (scenario, &(LsScenarioStep){ { LS_STEP_TAP, dice->sw }, { dice->page } },
                         1);
}

static void
duplicate (const Dice *dice)
{
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();
  g_autoptr (LsProject) clipping = NULL;
  LsPasted pasted;

  g_ptr_array_add (pages, dice->page);
  clipping = roll (dice, 2) ? ls_clipping_new_for_screen (dice->project, dice->screen)
                            : ls_clipping_new_for_pages (dice->project, pages, dice->screen);
  pasted = ls_clipping_paste (clipping, dice->project, dice->screen, (int) roll (dice, 3) - 1);
  ls_clipping_clear_pasted (&pasted);
}

static void (*const edits[]) (const Dice *dice) = {
  add_page,    remove_page,      add_screen,   remove_screen, rename_one,   reorder,
  make_toggle, make_radio_group, make_submenu, swap,          draw,         type_text,
  set_details, set_action,       set_panel,    put_glyph,     add_scenario, duplicate,
};

static void
edit_at_random (LsProject *project, GRand *rand)
{
  LsHistory *history = ls_project_get_history (project);
  Dice dice = { rand, project };
  g_autoptr (GPtrArray) losses = ls_findings_new ();
  g_autoptr (LsMemory) memory = NULL;

  dice.screen = pick (&dice, ls_project_get_screens (project));
  dice.page = pick (&dice, ls_project_get_pages (project));
  dice.sw = roll (&dice, ls_project_get_switches (project));
  ls_history_begin_merging (history, "Edit", roll (&dice, 2) ? project : NULL);
  edits[dice.page != NULL ? roll (&dice, G_N_ELEMENTS (edits)) : 0](&dice);
  /* These two as the window does after each edit. */
  ls_remount (project, losses);
  ls_history_end (history);
  memory = ls_compile (project);
  ls_compile_keep_addresses (project, memory);
}

static void
assert_file_is (LsProject *project, const char *expected)
{
  g_autofree char *text = dup_file_text (project);

  g_assert_cmpstr (text, ==, expected);
}

static void
assert_reloads (LsProject *project, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  g_autoptr (LsProject) loaded = ls_project_file_parse (bytes, &error);

  g_assert_no_error (error);
  assert_file_is (loaded, text);
  for (guint i = 0; i < ls_list_get_length (ls_project_get_pages (project)); i++)
    {
      GPtrArray *drawn = ls_page_get_drawing (ls_list_get (ls_project_get_pages (project), i));
      GPtrArray *read = ls_page_get_drawing (ls_list_get (ls_project_get_pages (loaded), i));

      for (guint frame = 0; frame < drawn->len; frame++)
        g_assert_true (ls_image_equal (drawn->pdata[frame], read->pdata[frame]));
    }
}

static void
test_undo_and_redo_restore_the_file (void)
{
  for (guint seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (LsProject) project =
          ls_project_new (ls_controllers_get (seed % ls_controllers_count ()), 2);
      LsHistory *history = ls_project_get_history (project);
      g_autofree char *first = dup_file_text (project);
      g_autofree char *last = NULL;
      guint steps = 0;

      g_test_message ("seed %u", seed);
      ls_history_set_recording (history, TRUE);
      for (guint i = 0; i < N_EDITS; i++)
        {
          if (g_rand_int_range (rand, 0, 8) == 0)
            ls_history_undo (history);
          edit_at_random (project, rand);
        }
      last = dup_file_text (project);
      g_assert_cmpstr (last, !=, first);
      assert_reloads (project, last);
      while (ls_history_undo (history))
        steps++;
      assert_file_is (project, first);
      while (steps-- > 0)
        ls_history_redo (history);
      assert_file_is (project, last);
    }
}

LS_TESTS
{
  g_test_add_func ("/random-edits/undo-and-redo-restore-the-file",
                   test_undo_and_redo_restore_the_file);
}
