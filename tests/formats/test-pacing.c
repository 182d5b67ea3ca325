#include "support/exchange-fixture.h"
#include "support/picture-maker.h"

/* Each step of the page as the number of the GIF's frame that it shows, from 1. */
static void
assert_steps (const Outcome *outcome, const char *expected, guint frame_ms)
{
  GPtrArray *frames = ls_page_get_frames (get_page (outcome, "a"));
  g_autoptr (GString) steps = g_string_new (NULL);

  for (guint i = 0; i < frames->len; i++)
    g_string_append_printf (steps, "%s%u", i > 0 ? " " : "", count_dark (frames->pdata[i]));
  g_assert_cmpstr (steps->str, ==, expected);
  g_assert_cmpuint (ls_page_get_frame_ms (get_page (outcome, "a")), ==, frame_ms);
  g_assert_cmpuint (ls_memory_get_findings (outcome->memory)->len, ==, 0);
}

static Outcome
import_gif (const char *id, guint n_frames, const guint *delays, guint n_delays)
{
  write_gif ("a.gif", n_frames, delays, n_delays);
  return import (id, (LsImportRequest){ .source = "a.gif", .legends.previewed = TRUE });
}

static void
test_pause (void)
{
  const guint delays[] = { 900, 100 };
  g_auto (Outcome) near = import_gif ("is-c1603", 2, delays, 2);
  g_auto (Outcome) exact = import_gif ("is-dev-kit-7", 2, delays, 2);

  assert_steps (&near, "1 1 1 1 1 1 1 2", 120);
  ls_assert_contains (near.warnings, "frame 2 shows for 120 ms in place of 100 ms");
  g_assert_cmpuint (ls_page_get_frames (get_page (&exact, "a"))->len, ==, 10);
  g_assert_cmpuint (ls_page_get_frame_ms (get_page (&exact, "a")), ==, 100);
  g_assert_cmpstr (exact.warnings, ==, "");
}

static void
test_uneven_times (void)
{
  const guint delays[] = { 70, 100, 130 };
  g_auto (Outcome) outcome = import_gif ("is-c1603", 3, delays, 3);

  assert_steps (&outcome, "1 1 2 2 2 3 3 3", 40);
  ls_assert_contains (outcome.warnings, "frame 2 shows for 120 ms in place of 100 ms");
}

static void
test_long_animation_is_thinned (void)
{
  g_auto (Outcome) outcome = import_gif ("is-c1603", 16, (guint[]){ 50 }, 1);

  assert_steps (&outcome, "1 3 5 7 9 11 13 15", 100);
  ls_assert_contains (outcome.warnings, "has 16 frames, too many for the IS-C1603. It keeps 8");
}

static void
test_no_timing_gives_an_error (void)
{
  const guint delays[] = { 20, 30, 70, 100, 500, 900, 5000, 60000, 655350 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 4 * ls_controllers_count (); i++)
    {
      const LsController *each = ls_controllers_get (i / 4);
      /* Colour is slow to compile, and bounded in no other way. */
      gboolean is_mono = ls_controller_get_main_display (each)->pixels == LS_PIXELS_MONO;
      guint n_frames = g_rand_int_range (rand, 2, is_mono && i % 4 == 0 ? 400 : 12), own[3];
      g_auto (Outcome) outcome = { 0 };

      for (guint k = 0; k < G_N_ELEMENTS (own); k++)
        own[k] = delays[g_rand_int_range (rand, 0, is_mono ? G_N_ELEMENTS (delays) : 4)];
      outcome = import_gif (each->id, n_frames, own, G_N_ELEMENTS (own));
      g_assert_no_error (outcome.error);
      g_assert_true (ls_memory_check_sound (outcome.memory, NULL));
    }
}

static void
test_animations_share_a_panel (void)
{
  g_auto (Outcome) one_clock = { 0 };
  g_auto (Outcome) few_addresses = { 0 };

  write_gif ("in/a.gif", 200, (guint[]){ 100 }, 1);
  write_gif ("in/b.gif", 2, (guint[]){ 9000, 40 }, 2);
  write_marked ("in/a2.bmp", "is-c1603", 1);
  one_clock = import ("is-c1603", (LsImportRequest){ .source = "in" });
  g_assert_true (ls_memory_check_sound (one_clock.memory, NULL));
  ls_assert_contains (one_clock.warnings, "beside the other animations");

  few_addresses = import ("is-dev-kit-2", (LsImportRequest){ .source = "in" });
  g_assert_true (ls_memory_check_sound (few_addresses.memory, NULL));
}

LS_TESTS
{
  g_test_add_func ("/pacing/pause", test_pause);
  g_test_add_func ("/pacing/uneven-times", test_uneven_times);
  g_test_add_func ("/pacing/long-animation-is-thinned", test_long_animation_is_thinned);
  g_test_add_func ("/pacing/no-timing-gives-an-error", test_no_timing_gives_an_error);
  g_test_add_func ("/pacing/animations-share-a-panel", test_animations_share_a_panel);
}
