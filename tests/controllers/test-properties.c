/* Seeded random projects, for every controller. LS_TEST_SEEDS sets how many. */
#include "analysis/ls-conversion.h"
#include "controllers/ls-oracle.h"
#include "device/ls-decompile.h"
#include "device/ls-entry.h"
#include "device/ls-virtual-link.h"
#include "formats/project/ls-project-file.h"
#include "support/emulator-fixture.h"
#include "support/ls-random-project.h"
#include "transfer/ls-download.h"

#define MAX_PAGES 10
#define N_STEPS 40

static guint32
count_seeds (guint32 usual)
{
  const char *wanted = g_getenv ("LS_TEST_SEEDS");

  return wanted != NULL ? g_ascii_strtoull (wanted, NULL, 10) : usual;
}

/* Each of its legends is some 50,000 bytes on the wire. */
static gboolean
is_slow (const LsController *controller)
{
  return g_str_has_prefix (controller->id, "is-eng-kit-7");
}

static LsProject *
make_project (const LsController *controller, guint32 seed)
{
  g_test_message ("Seed %u", seed);
  return ls_random_project (controller, seed, is_slow (controller) ? MAX_PAGES / 2 : MAX_PAGES);
}

static LsMemory *
compile_soundly (LsProject *project)
{
  LsMemory *memory = ls_compile (project);
  g_autoptr (GError) error = NULL;

  ls_memory_check_sound (memory, &error);
  g_assert_no_error (error);
  return memory;
}

static void
play (LsProject *project, LsEmulator *emulator, guint32 seed)
{
  g_autoptr (LsOracle) oracle = ls_oracle_new (project);
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

  ls_oracle_check (oracle, emulator);
  for (guint i = 0; i < N_STEPS; i++)
    {
      LsStep step = ls_random_step (rand, ls_project_get_switches (project));

      if (ls_controller_has_contact (ls_project_get_controller (project), 0, LS_CONTACT_TOP))
        step.contact = g_rand_int_range (rand, 0, LS_N_CONTACTS);
      ls_oracle_run_step (oracle, step);
      ls_emulator_run_step (emulator, step);
      ls_oracle_check (oracle, emulator);
    }
}

static void
test_compiled_projects_behave (gconstpointer controller)
{
  for (guint32 seed = 0; seed < count_seeds (20); seed++)
    {
      g_autoptr (LsProject) project = make_project (controller, seed);
      g_autoptr (LsMemory) memory = compile_soundly (project);
      g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);

      play (project, emulator, seed);
    }
}

static void
download (LsEmulator *emulator, LsMemory *memory)
{
  g_autoptr (LsLink) link = ls_virtual_link_new (emulator);
  g_autoptr (LsSession) session = ls_session_new (link, ls_controllers_list ());
  g_autoptr (GError) error = NULL;

  ls_download (session, memory, NULL, NULL, &error);
  g_assert_no_error (error);
}

/* A download leaves the timers at no known instant, and power-up does. */
static void
power_up_to_start (LsEmulator *emulator, LsMemory *memory)
{
  LsAddress start[LS_MAX_SWITCHES];

  ls_entry_get_start (memory, start);
  ls_emulator_power_cycle (emulator);
  if (ls_emulator_get_address (emulator, 0) != start[0])
    {
      g_assert_cmpint (ls_emulator_get_next_timer (emulator), <=, 3 * G_USEC_PER_SEC);
      ls_emulator_advance (emulator, ls_emulator_get_next_timer (emulator));
    }
  g_bytes_unref (ls_emulator_take_sent (emulator));
}

/* One controller takes them all in turn, so each project lands on what the last one left. */
static void
test_downloaded_projects_behave (gconstpointer controller)
{
  g_autoptr (LsEmulator) emulator = ls_emulator_new (controller);

  for (guint32 seed = 0; seed < count_seeds (is_slow (controller) ? 1 : 6); seed++)
    {
      g_autoptr (LsProject) project = make_project (controller, seed);
      g_autoptr (LsMemory) memory = compile_soundly (project);

      download (emulator, memory);
      if (!ls_memory_is_hosted (memory))
        power_up_to_start (emulator, memory);
      play (project, emulator, seed);
      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
          ls_emulator_set_contact (emulator, sw, contact, FALSE);
    }
}

static void
test_decompiling_gives_the_same_memory (gconstpointer controller)
{
  for (guint32 seed = 0; seed < count_seeds (15); seed++)
    {
      g_autoptr (LsProject) project = make_project (controller, seed);
      g_autoptr (LsMemory) memory = compile_soundly (project);
      g_autoptr (GPtrArray) findings = ls_findings_new ();
      g_autoptr (LsProject) recovered = ls_decompile (memory, NULL, findings);
      g_autoptr (LsMemory) again = compile_soundly (recovered);

      g_assert_cmpstr (findings->len > 0 ? ((LsFinding *) findings->pdata[0])->message : NULL, ==,
                       NULL);
      assert_same_chunks (memory, again);
    }
}

static void
check_probe (LsEmulator *emulator, guint sw, guint n_switches)
{
  g_autoptr (LsEmulator) pressed = ls_emulator_copy (emulator);
  LsAddress targets[LS_MAX_SWITCHES];

  ls_emulator_probe (pressed, sw, ls_emulator_get_address (emulator, sw), LS_TRIGGER_PRESS, targets,
                     NULL);
  ls_emulator_run_step (pressed, (LsStep){ LS_STEP_TAP, sw });
  for (guint other = 0; other < n_switches; other++)
    assert_shows (pressed, other,
                  targets[other] != LS_ADDRESS_NONE ? targets[other]
                                                    : ls_emulator_get_address (emulator, other));
}

static void
test_a_probe_foretells_a_press (gconstpointer controller)
{
  for (guint32 seed = 0; seed < count_seeds (5); seed++)
    {
      g_autoptr (LsProject) project = make_project (controller, seed);
      g_autoptr (LsMemory) memory = compile_soundly (project);
      g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
      guint n_switches = ls_project_get_switches (project);

      for (guint i = 0; i < N_STEPS; i++)
        {
          check_probe (emulator, i % n_switches, n_switches);
          ls_emulator_run_step (emulator, (LsStep){ LS_STEP_TAP, i % n_switches });
          wait_ms (emulator, 130);
        }
    }
}

static void
test_conversions_are_sound_and_undoable (gconstpointer controller)
{
  for (guint32 seed = 0; seed < count_seeds (ls_controllers_count ()); seed++)
    {
      g_autoptr (LsProject) project = make_project (controller, seed);
      g_autoptr (GBytes) before = ls_project_file_serialize (project);
      g_autoptr (LsConversion) conversion =
          ls_conversion_new (project, ls_controllers_get (seed % ls_controllers_count ()));
      g_autoptr (GBytes) promised =
          ls_project_file_serialize (ls_conversion_get_result (conversion));

      ls_history_set_recording (ls_project_get_history (project), TRUE);
      ls_convert_follow (project, ls_conversion_get_result (conversion));

      g_autoptr (GBytes) after = ls_project_file_serialize (project);
      g_autoptr (GError) error = NULL;
      g_autoptr (LsProject) reopened = ls_project_file_parse (after, &error);
      g_assert_no_error (error);
      g_assert_true (g_bytes_equal (after, promised));
      g_object_unref (compile_soundly (reopened));

      ls_history_undo (ls_project_get_history (project));
      g_autoptr (GBytes) undone = ls_project_file_serialize (project);
      g_assert_true (g_bytes_equal (undone, before));
    }
}

LS_TESTS
{
  static const struct
  {
    const char *name;
    GTestDataFunc run;
  } tests[] = {
    { "compiled-projects-behave", test_compiled_projects_behave },
    { "downloaded-projects-behave", test_downloaded_projects_behave },
    { "decompiling-gives-the-same-memory", test_decompiling_gives_the_same_memory },
    { "a-probe-foretells-a-press", test_a_probe_foretells_a_press },
    { "conversions-are-sound-and-undoable", test_conversions_are_sound_and_undoable },
  };

  for (guint i = 0; i < G_N_ELEMENTS (tests); i++)
    for (guint k = 0; k < ls_controllers_count (); k++)
      {
        g_autofree char *path =
            g_strdup_printf ("/properties/%s/%s", tests[i].name, ls_controllers_get (k)->id);

        g_test_add_data_func (path, ls_controllers_get (k), tests[i].run);
      }
}
