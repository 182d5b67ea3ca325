/* The test finds the variant that an emulator was given, and guesses nothing. */
#include "probe/ls-replay.h"

/* What neither bytes nor a glance can tell, as docs/probe.md lists it. */
static const char *const untestable[] = {
  "brightness-levels", "second-start", "slow-card", "buffer", "fault-ends",
  "no-button",         "bank-ms",      "show-busy", NULL,
};

static int
choose_other_value (const LsEmulatorOption *variant, const LsController *controller)
{
  static const struct
  {
    const char *name;
    int value;
  } values[] = {
    { "baud", 19200 },     { "reboot-ms", 2500 },    { "timer-percent", 70 },
    { "erase-ms", 9000 },  { "gap-ms", 250 },        { "blink-ms", 900 },
    { "splash-ms", 5000 }, { "picture-column", 21 }, { "data-timeout-ms", 1500 },
  };

  if (variant->maximum == 1)
    return !variant->fallback;
  if (g_str_equal (variant->name, "firmware"))
    return variant->fallback == 0 ? 3 : variant->fallback - 1;
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    if (g_str_equal (values[i].name, variant->name))
      return values[i].value;
  g_error ("%s has the variant %s, which is neither tested nor listed as untestable",
           controller->id, variant->name);
}

static void
assert_found (const LsProbeReport *report, const char *name, int value)
{
  const LsProbeVerdict *verdict = ls_probe_verdict_find (report->verdicts, name);

  if (verdict->kind != LS_VERDICT_SETTLED || !ls_replay_values_agree (name, verdict->value, value))
    g_error ("%s: %s is %d, but was found %s %d", report->found.controller->id, name, value,
             ls_probe_verdict_get_word (verdict->kind), verdict->value);
}

/* Gives the emulator @given, or nothing, and checks every verdict. */
static void
check_variant (const LsController *controller, const LsEmulatorOption *given)
{
  g_autoptr (LsRig) rig = ls_rig_new (controller->id);
  g_autoptr (GError) error = NULL;
  int value = given != NULL ? choose_other_value (given, controller) : 0;
  const char *name = given != NULL ? given->name : "";

  if (given != NULL)
    ls_rig_set_option (rig, name, value);
  g_test_message ("%s %s=%d", controller->id, name, value);

  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &(LsTestHand){ 0 }, NULL, &error);
  if (g_str_equal (name, "no-version"))
    g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_OTHER_MODEL);
  else
    g_assert_no_error (error);

  for (guint i = 0; i < report->verdicts->len; i++)
    {
      const LsProbeVerdict *verdict = &g_array_index (report->verdicts, LsProbeVerdict, i);
      const LsEmulatorOption *variant = verdict->variant;

      if (variant == given)
        assert_found (report, name, value);
      else if (g_strv_contains (untestable, variant->name))
        g_assert_cmpint (verdict->kind, ==, LS_VERDICT_UNTESTABLE);
      else if (g_str_equal (name, "short-blocks")
               && g_str_equal (variant->name, "short-attributes"))
        assert_found (report, variant->name, TRUE);
      /* A firmware of 0 stands for the latest, and one variant may hide another. */
      else if (!(g_str_equal (variant->name, "firmware") && variant->fallback == 0)
               && (given == NULL || verdict->kind == LS_VERDICT_SETTLED))
        assert_found (report, variant->name, variant->fallback);
      else
        g_assert_cmpint (verdict->kind, !=, LS_VERDICT_UNEXPECTED);
    }

  g_assert_cmpuint (ls_rig_count_writes (rig, "26 44"), ==, 0);
  /* The bootloader of one family, and the way straight to the OLEDs of another. */
  if (g_str_has_prefix (controller->id, "is-c32"))
    g_assert_cmpuint (ls_rig_count_writes (rig, "2B"), ==, 0);
  if (g_str_has_prefix (controller->id, "is-dev-kit-7"))
    g_assert_cmpuint (ls_rig_count_writes (rig, "2F"), ==, 0);
}

static void
test_every_variant_is_found (gconstpointer data)
{
  const LsController *controller = data;
  g_autoptr (GArray) verdicts = ls_probe_verdict_list_new (controller);

  check_variant (controller, NULL);
  /* The KIT-7-DS has all the variants of these two, and smaller legends. */
  if (g_str_has_prefix (controller->id, "is-eng-kit-7-f"))
    return;
  for (guint i = 0; i < verdicts->len; i++)
    if (!g_strv_contains (untestable, g_array_index (verdicts, LsProbeVerdict, i).variant->name))
      check_variant (controller, g_array_index (verdicts, LsProbeVerdict, i).variant);
}

/* Behind a slow adapter, with a first press that misses. */
static void
test_variants_are_found_together (gconstpointer data)
{
  const LsController *controller = data;
  g_autoptr (GArray) given = ls_probe_verdict_list_new (controller);
  g_autoptr (LsRig) rig = ls_rig_new (controller->id);
  g_autoptr (GError) error = NULL;

  ls_rig_set_option (rig, "latency-ms", 16);
  for (guint i = 0; i < given->len; i++)
    {
      LsProbeVerdict *verdict = &g_array_index (given, LsProbeVerdict, i);
      const char *name = verdict->variant->name;

      /* These three end the test, or hide another. */
      if (g_strv_contains (untestable, name)
          || g_strv_contains (
              (const char *[]){ "no-version", "reboot-drops-usb", "firmware", NULL }, name))
        continue;
      verdict->kind = LS_VERDICT_SETTLED;
      verdict->value = choose_other_value (verdict->variant, controller);
      ls_rig_set_option (rig, name, verdict->value);
    }

  LsTestHand hand = { .n_slips = 1 };
  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &hand, NULL, &error);
  g_assert_no_error (error);
  for (guint i = 0; i < given->len; i++)
    if (g_array_index (given, LsProbeVerdict, i).kind == LS_VERDICT_SETTLED)
      assert_found (report, g_array_index (given, LsProbeVerdict, i).variant->name,
                    g_array_index (given, LsProbeVerdict, i).value);

  g_autofree char *text = ls_replay_dup_text (report);
  g_assert_cmpstr (ls_replay_check (text), ==, NULL);
}

static void
assert_open (const LsProbeReport *report, const char *name, LsProbeVerdictKind kind)
{
  g_assert_cmpstr (ls_probe_verdict_get_word (ls_probe_verdict_find (report->verdicts, name)->kind),
                   ==, ls_probe_verdict_get_word (kind));
}

static void
test_what_is_skipped_stays_open (void)
{
  g_autoptr (LsRig) rig = ls_rig_new ("is-c32g1");
  g_autoptr (LsProbeReport) report =
      ls_replay_probe_rig (rig, &(LsTestHand){ .skips = TRUE }, NULL, NULL);
  g_autoptr (GArray) offers = ls_probe_report_list_offers (report, NULL);

  assert_open (report, "mirrored", LS_VERDICT_SKIPPED);
  assert_open (report, "act-on-release", LS_VERDICT_SKIPPED);
  assert_open (report, "keeps-settings", LS_VERDICT_SKIPPED);
  assert_open (report, "reboot-drops-usb", LS_VERDICT_SKIPPED);
  assert_found (report, "erase-ms", 1000);
  g_assert_cmpuint (offers->len, ==, 0);
}

static void
test_a_press_of_another_switch_settles_nothing (void)
{
  g_autoptr (LsRig) rig = ls_rig_new ("is-c3201");
  g_autoptr (LsProbeReport) report =
      ls_replay_probe_rig (rig, &(LsTestHand){ .n_slips = 99 }, NULL, NULL);

  assert_open (report, "act-on-release", LS_VERDICT_SKIPPED);
  assert_open (report, "mask-rotated", LS_VERDICT_SKIPPED);
}

static void
test_settings_follow_as_one_undo_step (void)
{
  g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 4, 4, 1);
  g_autoptr (LsProject) foreign = ls_noise_project ("is-c3201", 4, 4, 1);

  ls_rig_set_option (rig, "short-timers", 1);
  ls_rig_set_option (rig, "repeat-needs-address", 1);

  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &(LsTestHand){ 0 }, NULL, NULL);
  g_autoptr (GArray) none = ls_probe_report_list_offers (report, foreign);
  g_autoptr (GArray) without_repeats = ls_probe_report_list_offers (report, project);
  g_assert_cmpuint (none->len, ==, 0);
  g_assert_cmpuint (without_repeats->len, ==, 1);

  ls_page_set_repeats (ls_list_get (ls_project_get_pages (project), 0), TRUE);
  ls_history_set_recording (ls_project_get_history (project), TRUE);

  g_autoptr (GArray) offers = ls_probe_report_list_offers (report, project);
  ls_probe_report_apply_offers (offers, project);
  g_assert_true (ls_project_get_setting (project, "short_timers"));
  g_assert_true (ls_project_get_setting (project, "report_press_address"));
  ls_history_undo (ls_project_get_history (project));
  g_assert_false (ls_project_get_setting (project, "short_timers"));
  g_assert_false (ls_project_get_setting (project, "report_press_address"));
}

static void
test_the_lamps_are_seen (void)
{
  g_autoptr (LsRig) rig = ls_rig_new ("is-c1603");
  LsTestHand hand = { .declines = TRUE, .missing_lamps = 0x0000ff };
  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &hand, NULL, NULL);
  g_autofree char *text = ls_replay_dup_text (report);

  ls_assert_contains (text, "\nseen backlights bicolor\n");
  g_assert_cmpstr (ls_replay_check (text), ==, NULL);

  g_autoptr (GArray) offers = ls_probe_report_list_offers (report, NULL);
  g_assert_cmpuint (offers->len, ==,
                    ls_controller_find_setting (report->found.controller, "backlights") != NULL);
  for (guint i = 0; i < offers->len; i++)
    g_assert_cmpstr (g_array_index (offers, LsOffer, i).choice->id, ==, "bicolor");
}

LS_TESTS
{
  for (const LsController *const *at = ls_controllers_list (); *at != NULL; at++)
    {
      g_autofree char *alone = g_strconcat ("/verdicts/alone/", (*at)->id, NULL);
      g_autofree char *together = g_strconcat ("/verdicts/together/", (*at)->id, NULL);

      g_test_add_data_func (alone, *at, test_every_variant_is_found);
      g_test_add_data_func (together, *at, test_variants_are_found_together);
    }
  g_test_add_func ("/verdicts/skipped", test_what_is_skipped_stays_open);
  g_test_add_func ("/verdicts/wrong-switch", test_a_press_of_another_switch_settles_nothing);
  g_test_add_func ("/verdicts/lamps", test_the_lamps_are_seen);
  g_test_add_func ("/verdicts/settings", test_settings_follow_as_one_undo_step);
}
