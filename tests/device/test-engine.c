#include "device/ls-compile.h"
#include "device/ls-engine.h"
#include "support/ls-test.h"
#include "support/panels.h"

static LsEngine *
start (LsProject *project)
{
  g_autoptr (LsMemory) memory = NULL;

  ls_project_set_hosted (project, TRUE);
  memory = ls_compile (project);
  g_assert_true (ls_memory_check_sound (memory, NULL));
  return ls_engine_new (memory);
}

static void
assert_shows (LsEngine *engine, const char *expected)
{
  const LsProgram *program = ls_engine_get_program (engine);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint sw = 0; sw < ls_program_get_switches (program); sw++)
    {
      int page = ls_engine_get_origin (engine, sw).page;

      g_string_append_printf (names, "%s%s", sw > 0 ? " " : "",
                              page >= 0 ? ls_program_get_page (program, page)->name : "_");
    }
  g_assert_cmpstr (names->str, ==, expected);
}

static void
tap (LsEngine *engine, guint sw)
{
  ls_engine_set_contact (engine, sw, LS_CONTACT_MIDDLE, TRUE);
  ls_engine_set_contact (engine, sw, LS_CONTACT_MIDDLE, FALSE);
}

static void
test_remembers (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 3,
                 "Main = Go Off _; Sub = Back Other Third; Go > Sub; Back > Main; Off > 2:On; "
                 "On > 2:Off; Main remembers 2");
  g_autoptr (LsEngine) engine = start (project);
  g_autoptr (LsEngine) copy = NULL;

  assert_shows (engine, "Go Off _");
  tap (engine, 1);
  tap (engine, 0);
  assert_shows (engine, "Back Other Third");
  copy = ls_engine_copy (engine);
  ls_engine_restart (engine);
  tap (copy, 0);
  assert_shows (copy, "Go On Third");

  ls_engine_act (engine, ls_program_find_screen (ls_engine_get_program (engine), "Sub"), NULL);
  tap (engine, 0);
  assert_shows (engine, "Go Off Third");
}

static void
test_time_out_repeats (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c3201", 2, "Main = Clock Off; Clock 500> 2:On; On > 2:Off");
  g_autoptr (LsEngine) engine = start (project);

  ls_engine_advance (engine, LS_MS (500) - 1);
  assert_shows (engine, "Clock Off");
  g_assert_cmpint (ls_engine_get_next_event (engine), ==, 1);
  ls_engine_advance (engine, LS_MS (100) + 1);
  assert_shows (engine, "Clock On");
  tap (engine, 1);
  g_assert_cmpint (ls_engine_get_next_event (engine), ==, LS_MS (400));
  ls_engine_advance (engine, LS_MS (400));
  assert_shows (engine, "Clock On");
}

static void
test_hold (void)
{
  g_autoptr (LsProject) project =
      panel_new ("is-c1603", 2, "Main = Key Idle; Key > 2:Short; Idle > 1:Other; Long > 2:Long");
  g_autoptr (LsEngine) engine = NULL;
  LsPage *key = panel_page (project, "Key");

  ls_page_set_action (key, LS_TRIGGER_HOLD,
                      ls_page_get_action (panel_page (project, "Long"), LS_TRIGGER_PRESS));
  ls_page_set_hold_ms (key, 300);
  engine = start (project);

  ls_engine_set_contact (engine, 0, LS_CONTACT_MIDDLE, TRUE);
  ls_engine_advance (engine, LS_MS (300) - 1);
  assert_shows (engine, "Key Idle");
  ls_engine_set_contact (engine, 0, LS_CONTACT_MIDDLE, FALSE);
  assert_shows (engine, "Key Short");
  g_assert_cmpuint (ls_engine_take_holds (engine), ==, 0);

  ls_engine_set_contact (engine, 0, LS_CONTACT_MIDDLE, TRUE);
  g_assert_cmpint (ls_engine_get_next_event (engine), ==, LS_MS (300));
  ls_engine_advance (engine, LS_MS (300));
  ls_engine_set_contact (engine, 0, LS_CONTACT_MIDDLE, FALSE);
  assert_shows (engine, "Key Long");
  g_assert_cmpuint (ls_engine_take_holds (engine), ==, 1);

  /* Another page on the switch drops both the press and the hold. */
  ls_engine_restart (engine);
  ls_engine_set_contact (engine, 0, LS_CONTACT_MIDDLE, TRUE);
  tap (engine, 1);
  g_assert_cmpint (ls_engine_get_next_event (engine), ==, LS_TIME_NEVER);
  ls_engine_set_contact (engine, 0, LS_CONTACT_MIDDLE, FALSE);
  assert_shows (engine, "Other Idle");
}

static void
test_equal_frames_share_an_address (void)
{
  g_autoptr (LsProject) project = panel_new ("is-dev-kit-2", 2, "Main = _ Spin");
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  g_autoptr (LsEngine) engine = NULL;
  LsPage *spin = panel_page (project, "Spin");
  static const LsAddress expected[] = { 0x20, 3, 0x20, 4, 0x20 };

  for (int i = 0; i < 4; i++)
    {
      LsImage *frame = ls_display_new_image (ls_project_get_display (project, spin));

      ls_image_set_pixel (frame, i % 2 * i, 0, LS_COLOR_BLACK);
      g_ptr_array_add (frames, frame);
    }
  ls_page_set_drawing (spin, frames);
  ls_page_set_frame_ms (spin, LS_PAGE_MAX_FRAME_MS);
  ls_page_set_address (spin, 0x20);
  engine = start (project);

  g_assert_cmpuint (ls_engine_get_address (engine, 0), ==, 5);
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      g_assert_cmpuint (ls_engine_get_origin (engine, 1).frame, ==, i % 4);
      g_assert_cmpuint (ls_engine_get_address (engine, 1), ==, expected[i]);
      ls_engine_advance (engine, LS_MS (LS_PAGE_MAX_FRAME_MS));
    }
}

LS_TESTS
{
  g_test_add_func ("/engine/remembers", test_remembers);
  g_test_add_func ("/engine/time-out-repeats", test_time_out_repeats);
  g_test_add_func ("/engine/hold", test_hold);
  g_test_add_func ("/engine/equal-frames-share-an-address", test_equal_frames_share_an_address);
}
