/* Every report in tests/probe/reports is replayed, and one that has been doctored fails. */
#include "base/ls-file.h"
#include "probe/ls-replay.h"

#define MAX_REPORT_SIZE ((gsize) 64 * 1024 * 1024)

static char *
dup_folder (void)
{
  return g_test_build_filename (G_TEST_DIST, "tests", "probe", "reports", NULL);
}

static void
test_report_replays (gconstpointer path)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = ls_file_read (path, MAX_REPORT_SIZE, &error);
  g_autofree char *text = bytes != NULL ? ls_file_decode_text (bytes, NULL, &error) : NULL;
  g_autofree char *name = g_path_get_basename (path);

  g_assert_no_error (error);
  g_assert_cmpstr (ls_replay_check (text), ==, NULL);

  /* Nobody must take an emulator's report for a board's. */
  g_assert_cmpint (g_str_has_prefix (name, "emulated-"), ==,
                   strstr (text, "\nsource serial-port") == NULL);
}

static char *
make_report (const char *id, const char *variant)
{
  g_autoptr (LsRig) rig = ls_rig_new (id);

  ls_rig_set_option (rig, "latency-ms", 16);
  ls_rig_set_option (rig, variant, 1);

  g_autoptr (LsProbeReport) report = ls_replay_probe_rig (rig, &(LsTestHand){ 0 }, NULL, NULL);
  return ls_replay_dup_text (report);
}

/* LS_REMAKE_REPORTS=1 makes the emulators' reports again, after a step has changed. */
static void
remake_reports (void)
{
  static const char *const recipes[][2] = {
    { "is-c1603", "short-timers" },
    { "is-c3201", "act-on-release" },
    { "is-c32g1", "mirrored" },
    { "is-dev-kit-2", "show-keeps-timer" },
    { "is-dev-kit-7", "double-report" },
    { "is-dev-kit-7d", "low-byte-first" },
    { "is-cuxx01", "list-reports" },
    { "is-eng-kit-5", "bicolor" },
    { "is-eng-kit-8-r", "ascii-addresses" },
  };
  g_autofree char *folder = dup_folder ();

  for (guint i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autofree char *text = make_report (recipes[i][0], recipes[i][1]);
      g_autofree char *path = g_strdup_printf ("%s/emulated-%s.txt", folder, recipes[i][0]);

      g_assert_true (g_file_set_contents (path, text, -1, NULL));
    }
}

static char *
replace (const char *text, const char *pattern, const char *replacement)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  char *changed = g_regex_replace (regex, text, -1, 0, replacement, 0, NULL);

  g_assert_cmpstr (changed, !=, text);
  return changed;
}

static void
assert_doctored (const char *text, const char *pattern, const char *replacement,
                 const char *complaint)
{
  g_autofree char *doctored = replace (text, pattern, replacement);
  g_autofree char *difference = ls_replay_check (doctored);

  g_assert_nonnull (difference);
  ls_assert_contains (difference, complaint);
}

static void
test_a_doctored_report_fails (void)
{
  g_autofree char *text = make_report ("is-c32g1", "mirrored");
  g_autofree char *mailed = replace (text, "\n", "\r\n");

  ls_assert_contains (text, "\n# This comes from an emulator");
  g_assert_cmpstr (ls_replay_check (mailed), ==, NULL);

  assert_doctored (text, "settled mirrored 1", "settled mirrored 0", "does not bear out");
  assert_doctored (text, "settled erase-ms \\d+", "settled erase-ms 20", "does not bear out");
  assert_doctored (text, "settled mirrored 1\n", "", "lacks");
  assert_doctored (text, "answer mirror mirrored", "answer mirror normal", "does not bear out");
  assert_doctored (text, "> 2155AA5252AA", "> 2155AA5252DD", "where the driver has");
  assert_doctored (text, "\n[^\n]*> 2155AA5252AA", "", "where the driver has");
  assert_doctored (text, "< 6E", "< 79", "where the driver has");
  assert_doctored (text, "\n[^\n]*answer usb yes", "", "where the driver has");
  assert_doctored (text, "(?s)\n[^\n]*> 24\n.*", "\n", "where the driver has");
  assert_doctored (text, "^legendsmith", "", "not the report");
}

/* These agree with themselves, but tell of a board that the emulator cannot be. */
static void
test_a_board_unlike_the_emulator_fails (void)
{
  g_autofree char *text = make_report ("is-c32g1", "mirrored");
  g_autofree char *odd = replace (text, "answer mirror mirrored", "answer mirror other");

  assert_doctored (odd, "settled mirrored 1", "open mirrored unexpected", "No value of mirrored");
  assert_doctored (text, "[^\n]*< 61\n([^\n]*< 6E\n)", "\\1", "The emulator does not answer");
}

LS_TESTS
{
  g_autofree char *folder = dup_folder ();
  const char *name;

  if (g_getenv ("LS_REMAKE_REPORTS") != NULL)
    remake_reports ();

  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_assert_nonnull (dir);
  while ((name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *test = g_strconcat ("/reports/kept/", name, NULL);
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_test_add_data_func (test, g_intern_string (path), test_report_replays);
    }
  g_test_add_func ("/reports/doctored", test_a_doctored_report_fails);
  g_test_add_func ("/reports/unlike", test_a_board_unlike_the_emulator_fails);
}
