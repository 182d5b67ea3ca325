/* Whatever is done to keys and styles, each edit is one undo step, the keys are still there, and a
 * switch whose presses change pages is always part of one. */
#include "edit/ls-clipping.h"
#include "edit/ls-edit-key.h"
#include "edit/ls-edit-stepper.h"
#include "edit/ls-edit.h"
#include "edit/ls-sharing.h"
#include "edit/ls-styling.h"
#include "model/ls-controller.h"
#include "support/menu-fixture.h"

#define N_SEEDS 6
#define N_EDITS 30

typedef struct
{
  GRand *rand;
  LsProject *project;
  LsScreen *screen;
  guint sw;
  LsSwitchSet switches;
  const LsKey *key; /* of `sw`, or NULL */
} Turn;

static int
choose (const Turn *turn, guint count)
{
  return g_rand_int_range (turn->rand, 0, (int) count);
}

static void
make_key (const Turn *turn)
{
  int kind = choose (turn, 4);

  if (kind == LS_KEY_TOGGLE)
    ls_edit_make_toggle (turn->project, turn->screen, turn->sw);
  else if (kind == LS_KEY_RADIO && ls_switch_set_count (turn->switches) > 1)
    ls_edit_make_radio_group (turn->project, turn->screen, turn->switches);
  else if (kind == LS_KEY_ASK)
    ls_edit_ask_first (turn->project, turn->screen, turn->sw, NULL);
  else
    ls_edit_stepper_make (turn->project, turn->screen, turn->switches, NULL);
}

static void
remove_key (const Turn *turn)
{
  if (choose (turn, 2))
    ls_edit_key_release (turn->project, turn->screen, ls_switch_set_of (turn->sw));
  else
    ls_edit_key_delete (turn->project, turn->key);
}

static void
move (const Turn *turn)
{
  ls_edit_key_move (turn->project, turn->screen, turn->switches, choose (turn, 5) - 2);
}

static void
change_states (const Turn *turn)
{
  g_autoptr (LsLadder) ladder =
      turn->key->kind == LS_KEY_STEPPER ? ls_ladder_read (turn->key) : NULL;

  if (ladder == NULL || choose (turn, 4) == 0)
    ls_edit_key_set_start (turn->project, turn->key, choose (turn, turn->key->states->len));
  else if (choose (turn, 3) == 0)
    ls_edit_stepper_resize (turn->project, turn->key, 1 + choose (turn, 3), NULL);
  else
    {
      ladder->wraps = choose (turn, 2);
      ls_ladder_set_range (
          ladder, &(LsRange){ 25 * choose (turn, 5), 25 * choose (turn, 5), 25, "" }, NULL);
      ls_edit_stepper_set_steps (turn->project, turn->key, ladder, NULL);
    }
}

static void
change_legend (const Turn *turn)
{
  static const char *const words[] = { "MUTE", "", "OFF", "A\nB" };
  LsPage *page = ls_key_get_page (turn->key, choose (turn, turn->key->states->len), turn->sw);

  if (choose (turn, 2))
    retype (turn->project, page, words[choose (turn, G_N_ELEMENTS (words))]);
  else if (ls_sharing_is_joined (turn->project, turn->key, turn->sw))
    ls_sharing_part (turn->project, turn->key, turn->sw);
  else
    ls_sharing_join (turn->project, turn->key, turn->sw, page);
}

static GPtrArray *
list_shown (const Turn *turn)
{
  GPtrArray *pages = g_ptr_array_new ();

  LS_FOR_EACH_SWITCH (sw, turn->key->switches)
    g_ptr_array_add (pages, ls_screen_get_page (turn->screen, sw));
  return pages;
}

static void
change_style (const Turn *turn)
{
  g_autoptr (GPtrArray) pages = list_shown (turn);
  LsStyle *style = ls_list_get (ls_project_get_styles (turn->project), 0);

  if (style == NULL)
    ls_styling_make (turn->project, pages->pdata[0], "Style");
  else if (ls_page_get_style (pages->pdata[0]) == NULL)
    ls_styling_apply (turn->project, style, pages);
  else if (choose (turn, 4) == 0)
    ls_project_remove_style (turn->project, style);
  else
    ls_styling_change (turn->project, style,
                       &(LsLook){ choose (turn, 2) ? "small" : NULL, choose (turn, 3),
                                  .has_color = { TRUE }, .colors = { 0xff00ff } });
}

static void
paste (const Turn *turn)
{
  g_autoptr (GPtrArray) pages = list_shown (turn);
  g_autoptr (LsProject) clipping = ls_clipping_new_for_pages (turn->project, pages, turn->screen);
  LsPasted pasted = ls_clipping_paste (clipping, turn->project, turn->screen,
                                       choose (turn, ls_project_get_switches (turn->project)));

  ls_clipping_clear_pasted (&pasted);
}

static void
assert_keys_are_whole (LsProject *project, LsScreen *screen)
{
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      LsPage *page = ls_screen_get_page (screen, sw);
      g_autoptr (LsKey) key = ls_key_find (project, screen, sw);

      if (page != NULL && ls_page_get_action (page, LS_TRIGGER_PRESS) != NULL)
        g_assert_nonnull (key);
      g_assert_true (key == NULL || key->start >= 0);
    }
}

static void
take_turn (LsProject *project, GRand *rand)
{
  static void (*const edits[]) (const Turn *) = { make_key,      make_key,      remove_key,
                                                  move,          change_states, change_states,
                                                  change_legend, change_legend, change_style,
                                                  change_style,  paste };
  Turn turn = { rand, project, ls_project_get_start (project) };
  guint n_switches = ls_project_get_switches (project);
  g_autoptr (LsKey) key = NULL;

  turn.sw = choose (&turn, n_switches);
  turn.switches = ls_switch_set_of (turn.sw);
  for (guint i = 0; i < 2; i++)
    turn.switches |= ls_switch_set_of (choose (&turn, n_switches));
  turn.key = key = ls_key_find (project, turn.screen, turn.sw);
  edits[key != NULL ? choose (&turn, G_N_ELEMENTS (edits)) : 0](&turn);
  assert_keys_are_whole (project, turn.screen);
}

static void
test_each_edit_is_one_step_and_leaves_whole_keys (void)
{
  for (guint seed = 0; seed < (g_test_thorough () ? 20 * N_SEEDS : N_SEEDS); seed++)
    {
      const LsController *controller = ls_controllers_get (seed % ls_controllers_count ());
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (LsProject) project =
          edited_new (controller->id, MIN (6, controller->max_switches));
      LsHistory *history = ls_project_get_history (project);
      g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_free);
      g_autoptr (LsProject) reopened = NULL;
      g_autofree char *resaved = NULL;

      ls_project_set_matches_fonts (project, seed % 2);
      g_ptr_array_add (files, dup_file_text (project));
      for (guint i = 0; i < N_EDITS; i++)
        {
          LsRevision before = ls_history_get_revision (history);

          take_turn (project, rand);
          if (ls_history_get_revision (history) != before)
            g_ptr_array_add (files, dup_file_text (project));
        }
      reopened = reopen_edited (project, "{", "{");
      resaved = dup_file_text (reopened);
      g_assert_cmpstr (resaved, ==, files->pdata[files->len - 1]);
      for (guint i = files->len - 1; i-- > 0;)
        {
          g_autofree char *file = NULL;

          g_assert_true (ls_history_undo (history));
          file = dup_file_text (project);
          g_assert_cmpstr (file, ==, files->pdata[i]);
        }
    }
}

LS_TESTS
{
  g_test_add_func ("/random-keys/each-edit-is-one-step-and-leaves-whole-keys",
                   test_each_edit_is_one_step_and_leaves_whole_keys);
}
