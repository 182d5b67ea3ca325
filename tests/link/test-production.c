/* `download` with several ports, and its JSON. */
#include <json-glib/json-glib.h>

#include "port-fixture.h"

static JsonArray *
parse_records (const char *text, guint n_wanted)
{
  g_autoptr (JsonNode) root = json_from_string (text, NULL);

  g_assert_nonnull (root);
  g_assert_cmpuint (json_array_get_length (json_node_get_array (root)), ==, n_wanted);
  return json_node_dup_array (root);
}

static const char *
get_text (JsonArray *records, guint index, const char *key)
{
  return json_object_get_string_member (json_array_get_object_element (records, index), key);
}

/* One of @result and @cause is NULL. */
static void
assert_record (JsonArray *records, guint index, const char *port, const char *result,
               const char *cause)
{
  JsonObject *record = json_array_get_object_element (records, index);
  g_autoptr (GDateTime) started =
      g_date_time_new_from_iso8601 (get_text (records, index, "started"), NULL);

  g_assert_cmpstr (get_text (records, index, "port"), ==, port);
  g_assert_cmpstr (get_text (records, index, "cause"), ==, cause);
  g_assert_cmpstr (get_text (records, index, "result"), ==, result);
  g_assert_cmpint (json_object_get_boolean_member (record, "ok"), ==, cause == NULL);
  g_assert_cmpint (json_object_get_null_member (record, "error"), ==, cause == NULL);
  g_assert_cmpint (json_object_get_int_member (record, "duration_ms"), >=, cause == NULL);
  g_assert_nonnull (started);
}

static void
test_each_has_its_result_and_its_log (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 3, 1);
  g_autofree char *path = save (project);
  g_autofree char *log = ls_test_path ("traffic.txt"), *traffic = NULL;
  LsServed *served[] = { ls_served_new ("is-c1603", NULL),
                         ls_served_new ("is-c1603", "baud=19200") };
  g_auto (LsTestRun) run = ls_test_cli ("download", path, "--port", served[0]->link, "--port",
                                        served[1]->link, "--log", log, "--changed", NULL);

  g_assert_cmpint (run.status, ==, 0);
  ls_assert_contains (run.err, "0 of 2 finished. ");
  ls_assert_contains (run.err, "\nNo record matches this controller");
  g_assert_true (g_file_get_contents (log, &traffic, NULL, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (served); i++)
    {
      g_autofree char *line = g_strconcat (served[i]->link, ": Downloaded and verified in", NULL);
      g_autofree char *port = g_regex_escape_string (served[i]->link, -1);
      g_autofree char *logged = g_strdup_printf ("^%s: .* > Store the legend at address 03", port);

      ls_assert_contains (run.out, line);
      g_assert_true (g_regex_match_simple (logged, traffic, G_REGEX_MULTILINE, 0));
      assert_served_holds (served[i], project);
      ls_served_free (served[i]);
    }
}

static void
test_a_failure_stops_no_other (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c3201", 2, 3, 1);
  g_autofree char *path = save (project), *missing = ls_test_path ("missing");
  g_autoptr (LsServed) good = ls_served_new ("is-c3201", "erase-ms=100");
  g_autoptr (LsServed) other = ls_served_new ("is-c32g1", NULL);
  g_auto (LsTestRun) run = ls_test_cli ("download", path, "--json", "--port", good->link, "--port",
                                        missing, "--port", other->link, NULL);
  g_autoptr (JsonArray) records = parse_records (run.out, 3);
  g_autofree char *failed = g_strdup_printf ("2 of 3 failed: %s, %s\n", missing, other->link);

  g_assert_cmpint (run.status, ==, 3);
  ls_assert_contains (run.err, failed);
  assert_record (records, 0, good->link, "acknowledged", NULL);
  g_assert_cmpstr (get_text (records, 0, "model"), ==, "is-c3201");
  ls_assert_contains (get_text (records, 0, "firmware"), "v0001.");
  assert_record (records, 1, missing, NULL, "port");
  g_assert_null (get_text (records, 1, "model"));
  g_assert_null (get_text (records, 1, "firmware"));
  assert_record (records, 2, other->link, NULL, "other-model");
  ls_assert_contains (get_text (records, 2, "error"), "is an IS-C32G1");
  assert_served_holds (good, project);
}

static void
test_one_port (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 2, 1);
  g_autofree char *path = save (project);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  g_auto (LsTestRun) json = ls_test_cli ("download", path, "--port", served->link, "--json", NULL);
  g_autoptr (JsonArray) records = parse_records (json.out, 1);
  g_auto (LsTestRun) plain = ls_test_cli ("download", path, "--port", served->link, NULL);

  g_assert_cmpint (json.status, ==, 0);
  assert_record (records, 0, served->link, "verified", NULL);
  g_assert_true (g_str_has_prefix (plain.out, "Downloaded and verified in "));
}

static void
test_a_port_twice_is_refused (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 2, 1);
  g_autofree char *path = save (project);
  g_autofree char *missing = ls_test_path ("missing"), *respelt = ls_test_path ("./missing");
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();

  ASSERT_RUN (ls_test_cli ("download", path, "--port", served->link, "--port", missing, "--port",
                           served->path, NULL),
              2, err, "are the same port");
  ASSERT_RUN (ls_test_cli ("download", path, "--port", missing, "--port", respelt, NULL), 2, err,
              "are the same port");
  ASSERT_RUN (
      finish (g_subprocess_launcher_spawn (launcher, NULL, get_portable_cli (), "download", path,
                                           "--port", served->link, "--port", served->path, NULL)),
      2, err, "are the same port");
}

/* Either would take 20 s, so both having answered shows that they were served at once. */
static void
test_ctrl_c_stops_all (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 16, 255, 1);
  g_autofree char *path = save (project), *cli = ls_test_cli_path ();
  g_autoptr (LsServed) first = ls_served_new ("is-c1603", NULL);
  g_autoptr (LsServed) second = ls_served_new ("is-c1603", NULL);
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();
  GSubprocess *download =
      g_subprocess_launcher_spawn (launcher, NULL, cli, "download", path, "--json", "--port",
                                   first->link, "--port", second->link, NULL);

  await_text (g_subprocess_get_stderr_pipe (download), "0 of 2 finished. Writing");
  g_subprocess_send_signal (download, SIGINT);

  g_auto (LsTestRun) run = finish (download);
  g_autoptr (JsonArray) records = parse_records (run.out, 2);
  g_assert_cmpint (run.status, ==, 3);
  assert_record (records, 0, first->link, NULL, "cancelled");
  assert_record (records, 1, second->link, NULL, "cancelled");
  g_assert_cmpstr (get_text (records, 0, "model"), ==, "is-c1603");
  g_assert_cmpstr (get_text (records, 1, "model"), ==, "is-c1603");
}

LS_TESTS
{
  g_test_add_func ("/production/each-has-its-result-and-its-log",
                   test_each_has_its_result_and_its_log);
  g_test_add_func ("/production/a-failure-stops-no-other", test_a_failure_stops_no_other);
  g_test_add_func ("/production/one-port", test_one_port);
  g_test_add_func ("/production/a-port-twice-is-refused", test_a_port_twice_is_refused);
  g_test_add_func ("/production/ctrl-c-stops-all", test_ctrl_c_stops_all);
}
