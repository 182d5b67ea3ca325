/* Downloads over a line that goes wrong. LS_FAULT_RUNS sets the number of seeded runs per family,
 * and LS_FAULT_SEED the first seed. */
#include "protocol/ls-driver.h"
#include "support/download-fixture.h"
#include "support/ls-random-project.h"

/* On the virtual clock. Only an erase whose end is lost takes minutes. */
#define LONGEST_RUN (10 * G_TIME_SPAN_MINUTE)

typedef struct
{
  guint n_faults, n_done, n_unplugged, n_failed, n_undetected;
} Totals;

static void
judge_success (LsRig *rig, LsMemory *memory, const LsDownloadResult *result, Totals *totals)
{
  LsFaultLink *link = LS_FAULT_LINK (ls_session_get_link (rig->session));
  gboolean reads_back = (ls_memory_get_controller (memory)->can & LS_CAN_READ_BACK) != 0;
  g_autoptr (LsMemory) held = ls_emulator_dump (rig->emulator);
  g_autofree char *readable = ls_find_difference (held, memory, LS_READABLE_REGIONS);
  g_autofree char *any = ls_find_difference (held, memory, LS_ALL_REGIONS);

  totals->n_done++;
  totals->n_undetected += any != NULL;
  g_assert_cmpint (result->verified, ==, reads_back);
  if (reads_back)
    g_assert_cmpstr (readable, ==, NULL);

  /* Without a checksum, only a changed byte can pass for a good one. A reboot at the last moment
   * loses the settings that are not stored. */
  if (ls_fault_link_count (link, LS_FAULT_FLIP) + ls_fault_link_count (link, LS_FAULT_INSERT)
          + ls_fault_link_count (link, LS_FAULT_DROP)
      == 0)
    g_assert_cmpstr (ls_fault_link_count (link, LS_FAULT_REBOOT) > 0 ? readable : any, ==, NULL);
}

static void
run_seed (const LsController *controller, guint seed, Totals *totals)
{
  guint max_pages = ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR ? 2 : 6;
  g_autoptr (LsProject) first = ls_random_project (controller, seed + 1000000, max_pages);
  g_autoptr (LsProject) project = ls_random_project (controller, seed, max_pages);
  g_autoptr (LsMemory) before = ls_compile (seed % 4 == 0 ? project : first);
  g_autoptr (LsRig) rig = ls_rig_new_running (before);
  LsDownloadOptions options = { seed % 2 == 0 ? LS_SCOPE_CHANGED : LS_SCOPE_EVERYTHING };
  g_autoptr (GError) error = NULL;
  LsDownloadResult result;

  /* Half of the runs have a record; half of those change one legend. */
  if (options.scope == LS_SCOPE_CHANGED)
    ls_rig_download (rig, before, EVERYTHING);
  ls_change_legend (project, 0);
  g_autoptr (LsMemory) memory = ls_compile (project);

  guint kinds = seed % 5 == 0 ? LS_FAULTS_ALL : LS_FAULTS_ALL & ~(1u << LS_FAULT_UNPLUG);
  ls_rig_reopen (rig, &(LsFaultPlan){ seed, kinds, 0.05 + 0.05 * (seed % 7), 1 + seed % 9 });
  LsFaultLink *link = LS_FAULT_LINK (ls_session_get_link (rig->session));
  gboolean done = ls_download (rig->session, memory, &options, &result, &error);

  g_assert_cmpint (ls_link_get_time (rig->wire), <, LONGEST_RUN);
  for (LsFault kind = 0; kind < LS_N_FAULTS; kind++)
    totals->n_faults += ls_fault_link_count (link, kind);
  if (done)
    judge_success (rig, memory, &result, totals);
  else
    {
      g_assert_true (error->domain == LS_LINK_ERROR);
      ls_assert_contains (error->message, "The controller holds ");
      if (ls_fault_link_count (link, LS_FAULT_UNPLUG) > 0)
        {
          totals->n_unplugged++;
          g_assert_cmpint (error->code, ==, LS_LINK_ERROR_UNPLUGGED);
          g_assert_cmpint (ls_link_get_time (rig->wire) - ls_fault_link_get_unplug_time (link), <,
                           2 * G_TIME_SPAN_SECOND);
        }
      else
        {
          totals->n_failed++;
          g_test_message ("seed %u: %s", seed, error->message);
        }
    }

  /* The next download recovers, even one that asks for the changes only. */
  ls_rig_reopen (rig, NULL);
  ls_rig_download (rig, memory, done ? EVERYTHING : CHANGED);
}

static void
test_seeded (gconstpointer id)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  guint n_runs = get_env_number ("LS_FAULT_RUNS", count_runs (controller, 40, 10));
  /* A lone run gets a seed with the highest rate of faults. */
  guint first = get_env_number ("LS_FAULT_SEED", n_runs == 1 ? 13 : 1);
  Totals totals = { 0 };

  for (guint seed = first; seed < first + n_runs; seed++)
    {
      g_debug ("seed %u", seed);
      run_seed (controller, seed, &totals);
    }
  g_test_message ("%s: %u runs met %u faults: %u succeeded, %u were unplugged, %u gave up; %u "
                  "successes hid damage to what cannot be read back",
                  controller->id, n_runs, totals.n_faults, totals.n_done, totals.n_unplugged,
                  totals.n_failed, totals.n_undetected);
  g_assert_cmpuint (totals.n_faults, >, 0);
  g_assert_cmpuint (totals.n_failed, <=, n_runs / 10);
}

typedef struct
{
  GCancellable *cancellable;
  guint after_bytes;
  guint n_legends; /* begun by then */
} Stop;

static void
cancel_in_time (LsRig *rig)
{
  Stop *stop = rig->data;

  if (rig->n_bytes >= stop->after_bytes && !g_cancellable_is_cancelled (stop->cancellable))
    {
      stop->n_legends = ls_rig_count_writes (rig, "28") + ls_rig_count_writes (rig, "29");
      g_cancellable_cancel (stop->cancellable);
    }
}

static void
test_a_cancel_ends_within_one_command (gconstpointer id)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  gboolean is_colour = ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR;
  /* Where nothing is verified, a cancel in the last legend comes too late. */
  guint n_colour_pages = (controller->can & LS_CAN_READ_BACK) != 0 ? 2 : 7;
  g_autoptr (LsMemory) memory = compile_noise (id, 2, is_colour ? n_colour_pages : 12, 1);
  g_autoptr (LsRig) whole = ls_rig_new (id);

  ls_rig_download (whole, memory, EVERYTHING);
  for (guint percent = 0; percent < 90; percent += percent < 4 ? 2 : 40)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      g_autoptr (LsRig) rig = ls_rig_new (id);
      g_autoptr (GError) error = NULL;
      Stop stop = { cancellable, whole->n_bytes * percent / 100 };

      rig->meddle = cancel_in_time;
      rig->data = &stop;
      ls_session_set_cancellable (rig->session, cancellable);
      g_assert_false (ls_download (rig->session, memory, NULL, NULL, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      g_assert_cmpuint (ls_rig_count_writes (rig, "28") + ls_rig_count_writes (rig, "29"), ==,
                        stop.n_legends);
      g_assert_cmpuint (ls_emulator_get_baud (rig->emulator), ==,
                        ls_driver_get_wire_baud (controller->driver, controller->bauds[0]));
      ls_assert_contains (error->message, percent == 0    ? "what it held before"
                                          : percent == 44 ? "only part of the project"
                                                          : "The controller holds");

      rig->meddle = NULL;
      ls_rig_reopen (rig, NULL);
      g_assert_false (ls_rig_download (rig, memory, CHANGED).only_changes);
    }
}

static void
test_a_failed_write_to_flash_is_erased_again (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c3201", 2, 6, 1);
  guint n_erased_again = 0;

  for (guint seed = 0; seed < 30; seed++)
    {
      g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");

      ls_rig_reopen (rig, &(LsFaultPlan){ seed, 1u << LS_FAULT_DROP, 0.2, 1 });
      ls_rig_download (rig, memory, EVERYTHING);
      n_erased_again += ls_rig_count_writes (rig, "21 55 AA 52 52 DD");
    }
  g_assert_cmpuint (n_erased_again, >, 0);
}

static void
test_a_controller_that_stays_busy (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-c3201", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");
  g_autoptr (GError) error = NULL;

  ls_rig_set_option (rig, "busy", 5);
  ls_rig_download (rig, memory, EVERYTHING);

  ls_rig_set_option (rig, "busy", 1000);
  g_assert_false (ls_download (rig->session, memory, NULL, NULL, &error));
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_BUSY);
}

static void
test_kit7_pauses_are_honoured (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-7", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-dev-kit-7");

  ls_rig_set_option (rig, "slow-card", 900);
  g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 0);
}

static void
test_kit7_silent_corruption_is_mended (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-7", 2, 3, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-dev-kit-7");
  g_autoptr (GError) error = NULL;

  ls_rig_set_option (rig, "corrupt-images", 2);
  g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, >, 0);

  g_autoptr (LsMemory) single = compile_noise ("is-dev-kit-7", 2, 1, 2);
  ls_rig_set_option (rig, "corrupt-images", 1);
  g_assert_false (ls_download (rig->session, single, NULL, NULL, &error));
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_MISMATCH);
  ls_assert_contains (error->message, "(Page 1) still reads back wrong");
}

static void
test_kit7_card_faults (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-dev-kit-7", 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-dev-kit-7");
  g_autoptr (GError) error = NULL;

  ls_rig_set_option (rig, "card-faults", 2);
  g_assert_cmpuint (ls_rig_download (rig, memory, EVERYTHING).n_troubles, ==, 2);

  ls_rig_set_option (rig, "card-faults", 1000);
  g_assert_false (ls_download (rig->session, memory, NULL, NULL, &error));
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_STORAGE);
  ls_assert_contains (error->message, "microSD");
}

static void
test_without_verifying_it_is_only_acknowledged (gconstpointer id)
{
  g_autoptr (LsMemory) memory = compile_noise (id, 2, 2, 1);
  g_autoptr (LsRig) rig = ls_rig_new (id);
  LsDownloadResult result =
      ls_rig_download (rig, memory, (LsDownloadOptions){ .skip_verify = TRUE });
  g_autofree char *summary = ls_download_summarize (&result);

  ls_assert_contains (summary, "acknowledged");
  /* The legend that takes the mark is read, so as to keep it. */
  g_assert_cmpuint (ls_rig_count_writes (rig, "29") - ls_rig_count_writes (rig, "29 \"FF\"")
                        + ls_rig_count_writes (rig, "2B \"02\"")
                        + ls_rig_count_writes (rig, "2B \"00\""),
                    ==, 0);
}

LS_TESTS
{
  add_for_ids ("/faults/seeded", EACH_FAMILY " is-cuxx01 " ENG_KITS, test_seeded);
  add_for_ids ("/faults/a-cancel-ends-within-one-command", EACH_FAMILY " is-cuxx01 is-eng-kit-5",
               test_a_cancel_ends_within_one_command);
  g_test_add_func ("/faults/a-failed-write-to-flash-is-erased-again",
                   test_a_failed_write_to_flash_is_erased_again);
  g_test_add_func ("/faults/a-controller-that-stays-busy", test_a_controller_that_stays_busy);
  g_test_add_func ("/faults/kit7-pauses-are-honoured", test_kit7_pauses_are_honoured);
  g_test_add_func ("/faults/kit7-silent-corruption-is-mended",
                   test_kit7_silent_corruption_is_mended);
  g_test_add_func ("/faults/kit7-card-faults", test_kit7_card_faults);
  add_for_ids ("/download/without-verifying-it-is-only-acknowledged", READABLE,
               test_without_verifying_it_is_only_acknowledged);
}
