/* The command line and the ports, over real pseudo-terminals and in real time. */
#include <glib/gstdio.h>
#include <unistd.h>

#include "link/ls-port.h"
#include "link/ls-pty-server.h"
#include "link/ls-tty.h"
#include "link/ls-wire.h"
#include "port-fixture.h"
#include "support/ls-random-project.h"

/* More at once would starve each other until an emulator times out in mid-command. */
#define MAX_SIDE_BY_SIDE 5

static void
download_side_by_side (guint first, guint count)
{
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();
  g_autoptr (GPtrArray) projects = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) servers = g_ptr_array_new_with_free_func ((GDestroyNotify) ls_served_free);
  g_autoptr (GPtrArray) downloads = g_ptr_array_new ();

  for (guint i = 0; i < count; i++)
    {
      const LsController *controller = ls_controllers_get (first + i);

      g_ptr_array_add (
          projects,
          ls_random_project (
              controller, first + i,
              ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR ? 1 : 6));
      g_ptr_array_add (servers, ls_served_new (controller->id, "unpaced=1"));
    }
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *path = save (projects->pdata[i]);

      g_ptr_array_add (downloads, start_download (launcher, path, servers->pdata[i]));
    }
  for (guint i = 0; i < count; i++)
    {
      gboolean reads_back = (ls_controllers_get (first + i)->can & LS_CAN_READ_BACK) != 0;

      ASSERT_RUN (finish (downloads->pdata[i]), 0, out, reads_back ? "verified" : "acknowledged");
      assert_served_holds (servers->pdata[i], projects->pdata[i]);
    }
}

static void
test_every_controller_takes_a_download (void)
{
  for (guint first = 0; first < ls_controllers_count (); first += MAX_SIDE_BY_SIDE)
    download_side_by_side (first, MIN (MAX_SIDE_BY_SIDE, ls_controllers_count () - first));
}

static void
test_nkk_demo (gconstpointer id)
{
  const char *name = g_str_equal (id, "is-c3201") ? "C3201 Demo1" : "C32G1 Demo1";
  g_autofree char *path = ls_import_nkk_demo (name, id);

  if (path == NULL)
    return;

  g_autoptr (LsServed) served = ls_served_new (id, "erase-ms=100");
  ASSERT_RUN (ls_test_cli ("download", path, "--port", served->path, NULL), 0, err, "left");
  g_autofree char *shown = ls_served_type (served, "tap:1");
  g_assert_true (g_str_has_prefix (shown, "shown 0002 0003 "));
  g_object_unref (ls_served_stop (served));
  ls_served_assert_holds_nkk_demo (served, name);
}

static GSubprocess *
start_portable_download (const char *project, LsServed *served)
{
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();

  pass_for_serial (launcher);
  g_subprocess_launcher_setenv (launcher, "FAKE_SERIAL_EMPTY_READS_FAIL", "1", TRUE);
  return g_subprocess_launcher_spawn (launcher, NULL, get_portable_cli (), "download", project,
                                      "--port", served->path, NULL);
}

static void
test_portable_silence_is_no_unplug (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 8, 1);
  g_autofree char *path = save (project);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", "baud=19200");

  ASSERT_RUN (finish (start_portable_download (path, served)), 0, out, "verified");
  assert_served_holds (served, project);
}

static void
test_portable_unplug (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-7", 2, 20, 1);
  g_autofree char *path = save (project);
  g_autoptr (LsServed) served = ls_served_new ("is-dev-kit-7", NULL);
  GSubprocess *download = start_portable_download (path, served);

  await_text (g_subprocess_get_stderr_pipe (download), "Writing");
  g_subprocess_force_exit (served->process);
  ASSERT_RUN (finish (download), 3, err, "was unplugged");
}

static void
test_portable_graph_loads_no_plugin (void)
{
  const char *example =
      g_test_get_filename (G_TEST_DIST, "data", "examples", "broadcast-console.panel", NULL);
  g_autofree char *usual = ls_test_path ("usual.svg"), *linked = ls_test_path ("linked.svg");
  g_autofree char *wanted = NULL, *got = NULL;
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();

  g_subprocess_launcher_setenv (launcher, "GVBINDIR", "/nonexistent", TRUE);
  ASSERT_RUN (ls_test_cli ("export", example, "--format", "svg", "-o", usual, NULL), 0, err, "");
  ASSERT_RUN (finish (g_subprocess_launcher_spawn (launcher, NULL, get_portable_cli (), "export",
                                                   example, "--format", "svg", "-o", linked, NULL)),
              0, err, "");
  g_assert_true (g_file_get_contents (usual, &wanted, NULL, NULL));
  g_assert_true (g_file_get_contents (linked, &got, NULL, NULL));
  g_assert_cmpstr (got, ==, wanted);
}

static void
test_through_libserialport (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 8, 1);
  g_autofree char *path = save (project);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", "baud=19200");
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();

  /* Flow control that another program left on would eat the 11 and 13 of a binary reply. */
  g_autoptr (GSubprocess) stty = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "stty", "-F",
                                                   served->path, "sane", "ixon", "crtscts", NULL);
  g_assert_true (g_subprocess_wait_check (stty, NULL, NULL));

  pass_for_serial (launcher);
  g_subprocess_launcher_setenv (launcher, "LIBSERIALPORT_DEBUG", "1", TRUE);
  g_auto (LsTestRun) run = finish (start_download (launcher, path, served));
  ls_assert_contains (run.out, "verified");
  ls_assert_contains (run.err, "sp_nonblocking_write(");
  ls_assert_contains (run.err, ", 57600) called");

  /* The port is free again, and has no flow control. */
  g_autoptr (GSubprocess) shown =
      g_subprocess_launcher_spawn (launcher, NULL, "stty", "-a", "-F", served->path, NULL);
  g_auto (LsTestRun) settings = finish (g_steal_pointer (&shown));
  ls_assert_contains (settings.out, "-ixon");
  ls_assert_contains (settings.out, "-crtscts");
  assert_served_holds (served, project);
}

static void
test_changed_compare_and_read_back (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 2, 4, 1);
  g_autofree char *path = save (project);
  g_autofree char *copy = ls_test_path ("copy.panel");
  g_autofree char *log = ls_test_path ("traffic.txt");
  g_autofree char *traffic = NULL;
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);

  ASSERT_RUN (
      ls_test_cli ("download", path, "--port", served->link, "--changed", "--no-verify", NULL), 0,
      err, "everything was sent");
  ls_change_legend (project, 3);
  g_free (save (project));
  ASSERT_RUN (ls_test_cli ("compare", path, "--port", served->link, NULL), 1, out,
              "Page 4: The legend differs");
  ASSERT_RUN (
      ls_test_cli ("download", path, "--port", served->path, "--changed", "--log", log, NULL), 0,
      out, "1 changed block downloaded and verified");
  g_assert_true (g_file_get_contents (log, &traffic, NULL, NULL));
  ls_assert_contains (traffic, "> Store the legend at address 04 (Page 4): 28 30 34 ");

  ASSERT_RUN (ls_test_cli ("read-back", "--port", served->link, "--controller", "is-c1603",
                           "--range", "1-8", "-o", copy, NULL),
              0, out, "Read 4 pages");
  ASSERT_RUN (ls_test_cli ("compare", copy, "--port", served->link, NULL), 0, err,
              "holds every legend");
  assert_served_holds (served, project);
}

static void
test_ctrl_c_puts_the_rate_back (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c1603", 16, 255, 1);
  g_autofree char *path = save (project);
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();
  GSubprocess *download = start_download (launcher, path, served);

  await_text (g_subprocess_get_stderr_pipe (download), "Writing");
  ASSERT_RUN (ls_test_cli ("send", "--port", served->path, "version", NULL), 3, err, "is busy");
  g_subprocess_send_signal (download, SIGINT);
  ASSERT_RUN (finish (download), 3, err, "Cancelled. The controller holds ");
  ASSERT_RUN (ls_test_cli ("send", "--port", served->path, "version", NULL), 0, out, ", 9600 baud");
}

static void
test_an_unplug_ends_it (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-dev-kit-7", 2, 20, 1);
  g_autofree char *path = save (project);
  g_autoptr (LsServed) served = ls_served_new ("is-dev-kit-7", NULL);
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();
  GSubprocess *download = start_download (launcher, path, served);

  await_text (g_subprocess_get_stderr_pipe (download), "Writing");
  g_subprocess_force_exit (served->process);
  ASSERT_RUN (finish (download), 3, err, "was unplugged. The controller holds only part");
}

static void
test_send_and_monitor (void)
{
  g_autoptr (LsServed) served = ls_served_new ("is-c3201", "erase-ms=100");
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();
  g_autofree char *cli = ls_test_cli_path ();

  ASSERT_RUN (
      ls_test_cli ("send", "--port", served->link, "--baud", "115200", "show", "4", "9", NULL), 0,
      out, "> Show address 0009 on switch 4: 2D 51 30 33 30 30 30 39");
  ASSERT_RUN (
      ls_test_cli ("send", "--port", served->link, "--controller", "is-c3201", "26 52", NULL), 0,
      out, "30 30 30 33 30 30 30 39 30 30 30 35");
  ASSERT_RUN (
      ls_test_cli ("send", "--port", served->link, "--controller", "is-c3201", "erase", NULL), 2,
      err, "Add --yes");
  ASSERT_RUN (ls_test_cli ("send", "--port", served->link, "--controller", "is-c3201", "--yes",
                           "erase", NULL),
              0, out, "< Done: 79");

  GSubprocess *monitor = g_subprocess_launcher_spawn (
      launcher, NULL, cli, "monitor", "--port", served->link, "--controller", "is-c3201", NULL);
  await_text (g_subprocess_get_stderr_pipe (monitor), "Listening");
  g_free (ls_served_type (served, "nonsense down:3 wait:10 up:3"));
  await_text (g_subprocess_get_stdout_pipe (monitor),
              "< Switch 3 pressed: 50 30 30 30 30 30 30 30 34");
  await_text (g_subprocess_get_stdout_pipe (monitor), "Switch 3 released");
  g_subprocess_send_signal (monitor, SIGINT);
  ASSERT_RUN (finish (monitor), 0, err, "Ctrl+C stops");
}

static GByteArray *
ask (LsLink *link, guint baud, const char *command, guint n_wanted, gint64 timeout)
{
  GByteArray *answer = g_byte_array_new ();
  gint64 deadline = g_get_monotonic_time () + timeout;
  guint8 byte;

  g_assert_true (ls_link_set_baud (link, baud, NULL));
  g_assert_true (ls_link_write (link, (const guint8 *) command, strlen (command), NULL));
  while (answer->len < n_wanted && ls_link_read (link, &byte, 1, deadline, NULL) > 0)
    g_byte_array_append (answer, &byte, 1);
  return answer;
}

static void
test_emulate_is_a_wire (void)
{
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);
  g_autoptr (LsLink) link = ls_port_open (served->link, NULL, NULL);

  g_assert_true (g_output_stream_close (g_subprocess_get_stdin_pipe (served->process), NULL, NULL));

  /* It can be slow on a busy machine, but never faster than the wire. */
  gint64 start = g_get_monotonic_time ();
  g_autoptr (GByteArray) legend = ask (link, 9600, ")01", 127, G_TIME_SPAN_MINUTE);
  g_assert_cmpint (g_get_monotonic_time () - start, >=, ls_wire_time (127, 9600));
  g_assert_cmpuint (legend->len, ==, 127);
  g_assert_cmphex (legend->data[126], ==, 0x79);

  g_autoptr (GByteArray) garbled = ask (link, 57600, "\x01", 1, 300 * G_TIME_SPAN_MILLISECOND);
  g_assert_cmpuint (garbled->len, ==, 0);
  g_object_unref (ls_served_stop (served));
}

static void
test_a_link_never_replaces_a_file (void)
{
  g_autofree char *file = ls_test_write ("notes.txt", "mine");
  g_autofree char *stale = ls_test_path ("stale");

  ASSERT_RUN (ls_test_cli ("emulate", "--controller", "is-c1603", "--link", file, NULL), 1, err,
              "Cannot make the link");
  g_assert_true (g_file_test (file, G_FILE_TEST_IS_REGULAR));

  g_assert_cmpint (symlink ("nowhere", stale), ==, 0);
  g_autoptr (LsServer) server = ls_pty_server_new (9600, stale, NULL);
  g_autofree char *target = g_file_read_link (stale, NULL);
  g_assert_cmpstr (target, ==, ls_server_get_port (server));
}

static void
test_errors_name_the_cure (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-c3201", 2, 2, 1);
  g_autofree char *path = save (project);
  g_autofree char *missing = ls_test_path ("missing");

  ASSERT_RUN (ls_test_cli ("download", path, "--port", missing, NULL), 3, err, "Plug the cable in");
  ASSERT_RUN (ls_test_cli ("download", path, "--port", path, NULL), 3, err, "is not a serial port");
  ASSERT_RUN (ls_test_cli ("download", missing, "--port", missing, NULL), 1, err, "missing");
  ASSERT_RUN (ls_test_cli ("download", path, NULL), 2, err, "--port");
  ASSERT_RUN (ls_test_cli ("download", path, "--port", missing, "--baud", "12345", NULL), 2, err,
              "standard rate");
  ASSERT_RUN (
      ls_test_cli ("read-back", "--port", missing, "--controller", "is-c3201", "-o", missing, NULL),
      2, err, "no command that reads");
  ASSERT_RUN (ls_test_cli ("send", "--port", missing, NULL), 2, err, "test-picture SWITCH");
  ASSERT_RUN (ls_test_cli ("emulate", "--controller", "is-dev-kit-2", "--set", "help", NULL), 2,
              err, "short-blocks=0");
}

static void
test_no_permission_names_the_group (void)
{
  g_autoptr (LsServer) server = ls_pty_server_new (9600, NULL, NULL);
  const char *path = ls_server_get_port (server);
  g_autoptr (GSubprocessLauncher) launcher = new_launcher ();
  g_auto (LsTestRun) group =
      finish (g_subprocess_launcher_spawn (launcher, NULL, "stat", "-c", "%G", path, NULL));
  g_autofree char *cure = g_strdup_printf ("usermod -aG %s ", g_strchomp (group.out));
  g_autoptr (GError) error = NULL;
  gboolean is_root = geteuid () == 0;

  /* The owner is shut out; root, whom nothing shuts out, goes as somebody else for a moment. */
  g_assert_cmpint (g_chmod (path, 0060), ==, 0);
  if (is_root && (chown (path, 1, -1) != 0 || seteuid (1) != 0))
    {
      g_test_skip ("Root cannot become another user here");
      return;
    }
  g_autoptr (LsLink) link = ls_port_open (path, NULL, &error);
  g_assert_true (!is_root || seteuid (0) == 0);

  g_assert_null (link);
  g_assert_error (error, LS_LINK_ERROR, LS_LINK_ERROR_PERMISSION);
  ls_assert_contains (error->message, cure);
}

static void
add_sysfs_entry (const char *sysfs, const char *name, gboolean has_device, const char *type)
{
  g_autofree char *folder = g_build_filename (sysfs, name, has_device ? "device" : NULL, NULL);
  g_autofree char *type_path = g_build_filename (sysfs, name, "type", NULL);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (type == NULL || g_file_set_contents (type_path, type, -1, NULL));
}

static void
test_only_real_ports_are_listed (void)
{
  g_autofree char *sysfs = ls_test_path ("tty");

  g_assert_null (ls_tty_list_devices (sysfs));
  add_sysfs_entry (sysfs, "tty1", FALSE, NULL);
  add_sysfs_entry (sysfs, "ttyS0", TRUE, "4\n");
  add_sysfs_entry (sysfs, "ttyS1", TRUE, "0\n");
  add_sysfs_entry (sysfs, "ttyUSB0", TRUE, NULL);

  g_auto (GStrv) devices = ls_tty_list_devices (sysfs);
  g_assert_cmpuint (g_strv_length (devices), ==, 2);
  g_assert_true (g_strv_contains ((const char *const *) devices, "/dev/ttyS0"));
  g_assert_true (g_strv_contains ((const char *const *) devices, "/dev/ttyUSB0"));
  ASSERT_RUN (ls_test_cli ("ports", "extra", NULL), 2, err, "too many");
}

LS_TESTS
{
  g_test_add_func ("/pty/every-controller-takes-a-download",
                   test_every_controller_takes_a_download);
  g_test_add_data_func ("/pty/nkk-demo/is-c3201", "is-c3201", test_nkk_demo);
  g_test_add_data_func ("/pty/nkk-demo/is-c32g1", "is-c32g1", test_nkk_demo);
  g_test_add_func ("/pty/through-libserialport", test_through_libserialport);
  g_test_add_func ("/pty/changed-compare-and-read-back", test_changed_compare_and_read_back);
  g_test_add_func ("/pty/ctrl-c-puts-the-rate-back", test_ctrl_c_puts_the_rate_back);
  g_test_add_func ("/pty/an-unplug-ends-it", test_an_unplug_ends_it);
  g_test_add_func ("/pty/send-and-monitor", test_send_and_monitor);
  g_test_add_func ("/portable/silence-is-no-unplug", test_portable_silence_is_no_unplug);
  g_test_add_func ("/portable/an-unplug-ends-it", test_portable_unplug);
  g_test_add_func ("/portable/graph-loads-no-plugin", test_portable_graph_loads_no_plugin);
  g_test_add_func ("/emulate/is-a-wire", test_emulate_is_a_wire);
  g_test_add_func ("/emulate/a-link-never-replaces-a-file", test_a_link_never_replaces_a_file);
  g_test_add_func ("/port/errors-name-the-cure", test_errors_name_the_cure);
  g_test_add_func ("/port/no-permission-names-the-group", test_no_permission_names_the_group);
  g_test_add_func ("/port/only-real-ports-are-listed", test_only_real_ports_are_listed);
}
