/* A running panel, on every controller and on virtual time. */
#include "device/ls-compile.h"
#include "protocol/ls-driver.h"
#include "support/ls-rig.h"
#include "support/panels.h"
#include "transfer/run/run-fixture.h"

#define MENU                                                                                       \
  "Main = Go Off; Sub = Back Other; Go > Sub; Back > Main; Off > 2:On; On > 2:Off; "               \
  "Main remembers 2"
/* Longer than any controller's reboot, and than noticing it. */
#define RECOVERY_MS 9000

typedef void (*Check) (const LsController *controller, gboolean is_hosted);

static void
for_each_pair (gconstpointer check)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    for (gboolean is_hosted = ls_controllers_get (i)->needs_host; is_hosted <= TRUE; is_hosted++)
      if (ls_controllers_get (i)->max_switches >= 2)
        ((Check) check) (ls_controllers_get (i), is_hosted);
}

static LsProject *
new_panel (const LsController *controller, gboolean is_hosted, const char *lines)
{
  LsProject *project = panel_new (controller->id, 2, lines);
  LsList *pages = ls_project_get_pages (project);

  /* Legends that differ, each of the size of its switch. */
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      gboolean is_second = strchr ("OL", ls_page_get_name (page)[0]) != NULL;
      g_autoptr (LsImage) image =
          ls_display_new_image (ls_controller_get_display (controller, is_second));

      ls_image_set_pixel (image, 10 + i, 1, ls_image_get_ink (image));
      ls_page_set_drawing_frame (page, 0, image);
    }
  ls_project_set_hosted (project, is_hosted);
  return project;
}

static Stage *
start_panel (const LsController *controller, gboolean is_hosted, const char *lines)
{
  g_autoptr (LsProject) project = new_panel (controller, is_hosted, lines);

  return stage_start (project);
}

static void
check_presses (const LsController *controller, gboolean is_hosted)
{
  g_autoptr (Stage) stage = start_panel (controller, is_hosted, MENU);

  stage_play (stage, "down:2 wait:100 up:2 wait:100 down:1 wait:100 up:1 wait:100");
  stage_assert_events (stage, "press 2 Off; shown Go,On; release 2 Off; "
                              "press 1 Go; shown Back,Other; release 1 Go; ");
  stage_assert_shows (stage, "Back,Other");
  stage_play (stage, "down:1 wait:100 up:1 wait:5000");
  stage_assert_events (stage, "press 1 Back; shown Go,On; release 1 Back; ");
  stage_assert_shows (stage, "Go,On");
}

/* No press puts Lamp on the remembered switch, so no variant brings it back. */
static void
check_actions_are_remembered (const LsController *controller, gboolean is_hosted)
{
  g_autoptr (Stage) stage = start_panel (controller, is_hosted, MENU "; Spare = Go Lamp");

  stage_order (stage, "{'switches': {'2': 'Lamp'}}");
  stage_wait (stage, 100);
  stage_order (stage, "{'screen': 'Sub'}");
  stage_wait (stage, 100);
  stage_order (stage, "{'screen': 'Sub'}");
  stage_play (stage, "wait:100 down:1 wait:100 up:1 wait:100");
  stage_assert_events (
      stage, "shown Go,Lamp; shown Back,Other; press 1 Back; shown Go,Lamp; release 1 Back; ");
  stage_assert_shows (stage, "Go,Lamp");
}

static void
check_starts_at_start (const LsController *controller, gboolean is_hosted)
{
  g_autoptr (LsProject) project = new_panel (controller, is_hosted, MENU);
  g_autoptr (Stage) stage = stage_new (project, NULL);

  ls_emulator_show (stage->emulator, 0, ls_memory_get_placement (stage->memory, 2)->address);
  stage_assert_shows (stage, "Back");
  g_assert_true (stage_try_start (stage));
  stage_assert_shows (stage, "Go,Off");
  stage_assert_events (stage, "");
}

static void
check_reboot (const LsController *controller, gboolean is_hosted)
{
  g_autoptr (Stage) stage = start_panel (controller, is_hosted, MENU);

  stage_play (stage, "tap:2 wait:100 tap:1 wait:3000");
  g_string_truncate (stage->events, 0);
  ls_emulator_power_cycle (stage->emulator);
  stage_wait (stage, RECOVERY_MS);
  stage_assert_events (stage, "lost; ready; ");
  stage_assert_shows (stage, "Back,Other");

  stage_play (stage, "down:1 wait:100 up:1 wait:100");
  stage_assert_events (stage, "press 1 Back; shown Go,On; release 1 Back; ");
  stage_assert_shows (stage, "Go,On");
}

static void
check_cable (const LsController *controller, gboolean is_hosted)
{
  g_autoptr (Stage) stage = start_panel (controller, is_hosted, MENU);

  for (Cable cable = CABLE_CUT; cable <= CABLE_UNPLUGGED; cable++)
    {
      stage_order (stage, "{'screen': 'Sub'}");
      stage_play (stage, "wait:100 down:2 wait:100");
      stage->cable = cable;
      stage_wait (stage, 2000);
      stage_assert_events (stage, "shown Back,Other; press 2 Other; release 2 Other; lost; ");

      /* What the controller does by itself meanwhile is undone. */
      stage_order (stage, "{'screen': 'Main', 'switches': {'2': 'On'}}");
      stage_play (stage, "up:2 tap:1 tap:1 wait:5000");
      stage->cable = CABLE_IN;
      stage_wait (stage, RECOVERY_MS);
      stage_assert_events (stage, "ready; shown Go,On; ");
      stage_assert_shows (stage, "Go,On");
    }
}

static void
check_time_out (const LsController *controller, gboolean is_hosted)
{
  if (!is_hosted && (controller->can & LS_CAN_TIME_OUT) == 0)
    return;

  g_autoptr (Stage) stage = start_panel (controller, is_hosted, MENU "; Back 3690> Main");

  for (gboolean by_host = FALSE; by_host <= TRUE; by_host++)
    {
      if (by_host)
        stage_order (stage, "{'screen': 'Sub'}");
      else
        stage_play (stage, "tap:2 wait:100 tap:1");
      stage_wait (stage, 3600);
      g_string_truncate (stage->events, 0);
      stage_assert_shows (stage, "Back,Other");
      stage_wait (stage, 250);
      stage_assert_events (stage, "shown Go,On; ");
      stage_assert_shows (stage, "Go,On");
    }
}

static void
check_hold (const LsController *controller, gboolean is_hosted)
{
  if (!is_hosted)
    return;

  g_autoptr (LsProject) project = new_panel (controller, TRUE, MENU);
  LsPage *off = panel_page (project, "Off");

  ls_page_set_action (off, LS_TRIGGER_HOLD,
                      ls_page_get_action (panel_page (project, "Go"), LS_TRIGGER_PRESS));
  ls_page_set_hold_ms (off, 3000);

  g_autoptr (Stage) stage = stage_start (project);
  stage_play (stage, "down:2 wait:3100 up:2 wait:100");
  stage_assert_events (stage, "press 2 Off; hold 2 Off; shown Back,Other; release 2 Off; ");
  g_assert_cmpint (stage->event_times[LS_EVENT_HOLD] - stage->event_times[LS_EVENT_PRESS], ==,
                   LS_MS (3000));

  /* A release that the runner makes up runs nothing. */
  stage_order (stage, "{'screen': 'Main'}");
  stage_play (stage, "wait:100 down:2 wait:100");
  stage->cable = CABLE_UNPLUGGED;
  stage_play (stage, "wait:1000 up:2 wait:100");
  stage->cable = CABLE_IN;
  stage_wait (stage, RECOVERY_MS);
  stage_assert_events (stage, "shown Go,Off; press 2 Off; release 2 Off; lost; ready; ");
}

static void
assert_same_contents (LsMemory *before, LsEmulator *emulator)
{
  g_autoptr (LsMemory) after = ls_emulator_dump (emulator);
  g_autofree char *difference =
      ls_find_difference (after, before, LS_ALL_REGIONS & ~(1u << LS_REGION_SETUP));

  g_assert_cmpstr (difference, ==, NULL);
}

static void
check_values (const LsController *controller, gboolean is_hosted)
{
  g_autoptr (LsProject) project = new_panel (controller, is_hosted, MENU);
  gboolean can_paint = controller->live != LS_LIVE_NONE;

  if (can_paint)
    give_value (project, panel_page (project, "Other"));

  g_autoptr (Stage) stage = stage_start (project);
  g_autoptr (LsMemory) before = ls_emulator_dump (stage->emulator);
  g_autoptr (GError) error = stage_try_order (stage, "{'set': {'v': 23}}");
  if (!can_paint)
    {
      g_assert_error (error, LS_RUNNER_ERROR, LS_RUNNER_ERROR_UNSUPPORTED);
      return;
    }

  /* A page that is not showing costs nothing. */
  g_assert_no_error (error);
  stage_wait (stage, 400);
  g_assert_cmpuint (stage->writes->len, ==, 0);

  stage_play (stage, "tap:1 wait:500");
  g_assert_true (stage_shows_value (stage, 1, "23"));
  stage_order (stage, "{'set': {'v': 'x'}}");
  stage_play (stage, "tap:1 wait:300 tap:1 wait:3000");
  g_assert_true (stage_shows_value (stage, 1, "x"));

  ls_emulator_power_cycle (stage->emulator);
  stage_wait (stage, RECOVERY_MS);
  g_assert_true (stage_shows_value (stage, 1, "x"));
  stage_order (stage, "{'set': {'v': 1}}");
  stage_wait (stage, 500);
  g_assert_true (stage_shows_value (stage, 1, "1"));
  assert_same_contents (before, stage->emulator);
}

static void
check_handing_back (const LsController *controller, gboolean is_hosted)
{
  if (is_hosted)
    return;

  g_autoptr (Stage) stage = start_panel (controller, FALSE, MENU);

  stage_play (stage, "down:2 wait:100");
  stage_stop (stage);
  g_assert_no_error (stage->error);
  stage_assert_events (stage, "press 2 Off; shown Go,On; release 2 Off; ");
  stage_play (stage, "up:2 wait:5000 tap:1 wait:100");
  stage_assert_shows (stage, "Back,Other");
}

static void
check_other_model (const LsController *controller, gboolean is_hosted)
{
  if (!is_hosted)
    return;

  const char *id = g_str_equal (controller->id, "is-c3201") ? "is-c32g1" : "is-c3201";
  g_autoptr (LsProject) project = new_panel (controller, TRUE, MENU);
  g_autoptr (LsProject) other = panel_new (id, 2, MENU);
  g_autoptr (LsMemory) held = ls_compile (other);
  g_autoptr (Stage) stage = stage_new (project, held);

  g_assert_false (stage_try_start (stage));
  g_assert_error (stage->error, LS_LINK_ERROR, LS_LINK_ERROR_OTHER_MODEL);
  stage_assert_events (stage, "");
}

/* The other project has its pages in another order and, where there are any, other backlights. */
static void
check_other_contents (const LsController *controller, gboolean is_hosted)
{
  const LsDriver *driver = controller->driver;
  g_autoptr (LsProject) project = new_panel (controller, is_hosted, MENU);
  g_autoptr (LsProject) other = new_panel (controller, FALSE, "Main = Go Lamp; Lamp > 1:Back");

  if (driver->new_read == NULL && (driver->running == NULL || driver->running->check == NULL))
    return;
  ls_page_set_light (panel_page (other, "Go"), LS_LIGHT_STEADY (0x00ff00));

  g_autoptr (LsMemory) held = ls_compile (other);
  g_autoptr (Stage) stage = stage_new (project, held);
  g_assert_false (stage_try_start (stage));
  g_assert_error (stage->error, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH);

  /* It is left running its own. */
  stage_stop (stage);
  stage_play (stage, "wait:5000 tap:2 wait:100");
  g_assert_cmphex (ls_emulator_get_address (stage->emulator, 0), ==,
                   ls_memory_get_placement (held, 2)->address);

  g_autoptr (Stage) trusting = stage_new (project, held);
  trusting->options.skip_check = TRUE;
  g_assert_true (stage_try_start (trusting));
}

static void
check_downloaded (const LsController *controller, gboolean is_hosted)
{
  if (!is_hosted && ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR)
    return;

  g_autoptr (LsProject) project = new_panel (controller, is_hosted, "Main = Go Go");
  g_autoptr (Stage) stage = stage_new (project, NULL);
  g_autoptr (LsSession) elsewhere = ls_session_new (stage->wire, ls_controllers_list ());
  const LsDownloadOptions options = { .skip_verify = TRUE };

  g_assert_true (ls_download (elsewhere, stage->memory, &options, NULL, NULL));
  g_assert_true (stage_try_start (stage));
  stage_assert_events (stage, "");
}

LS_TESTS
{
  static const struct
  {
    const char *path;
    Check check;
  } checks[] = {
    { "/running/presses", check_presses },
    { "/running/actions-are-remembered", check_actions_are_remembered },
    { "/running/starts-at-start", check_starts_at_start },
    { "/running/reboot", check_reboot },
    { "/running/cable", check_cable },
    { "/running/time-out", check_time_out },
    { "/running/hold", check_hold },
    { "/running/values", check_values },
    { "/running/handing-back", check_handing_back },
    { "/running/other-model", check_other_model },
    { "/running/other-contents", check_other_contents },
    { "/running/downloaded-elsewhere", check_downloaded },
  };

  for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
    g_test_add_data_func (checks[i].path, checks[i].check, for_each_pair);
}
