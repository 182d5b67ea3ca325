/* Opening what passes for a real serial port: its lock, under both ways of libserialport, and its
 * latency. */
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "port-fixture.h"

typedef struct
{
  gboolean is_portable;
  gboolean library_locks;
} Build;

static const Build old_library = { FALSE, FALSE }, new_library = { FALSE, TRUE },
                   portable = { TRUE, TRUE };

typedef struct
{
  const Build *build;
  LsServed *served;
  GSubprocessLauncher *launcher;
  int fd; /* another program's */
} Fixture;

static void
set_up (Fixture *self, gconstpointer build)
{
  self->build = build;
  self->served = ls_served_new ("is-c1603", NULL);
  self->launcher = new_launcher ();
  self->fd = open (self->served->path, O_RDWR | O_NOCTTY | O_CLOEXEC);
  g_assert_cmpint (self->fd, >=, 0);
  pass_for_serial (self->launcher);
  if (self->build->library_locks)
    g_subprocess_launcher_setenv (self->launcher, "FAKE_SERIAL_LOCKS", "1", TRUE);
}

static void
tear_down (Fixture *self, gconstpointer build)
{
  close (self->fd);
  g_object_unref (self->launcher);
  ls_served_free (self->served);
}

/* @word may be NULL. */
static GSubprocess *
start (Fixture *self, const char *command, const char *word)
{
  g_autofree char *cli = ls_test_cli_path ();

  return g_subprocess_launcher_spawn (
      self->launcher, NULL, self->build->is_portable ? get_portable_cli () : cli, command, "--port",
      self->served->path, "--controller", "is-c1603", "--baud", "9600", word, NULL);
}

static LsTestRun
ask_version (Fixture *self)
{
  return finish (start (self, "send", "version"));
}

static gboolean
is_exclusive (Fixture *self)
{
  int exclusive;

  g_assert_no_errno (ioctl (self->fd, TIOCGEXCL, &exclusive));
  return exclusive != 0;
}

/* Any opening by libserialport would turn ICRNL off. */
static void
assert_busy_and_undisturbed (Fixture *self)
{
  struct termios settings;

  g_assert_no_errno (tcgetattr (self->fd, &settings));
  settings.c_iflag |= ICRNL;
  cfsetspeed (&settings, B1200);
  g_assert_no_errno (tcsetattr (self->fd, TCSANOW, &settings));

  ASSERT_RUN (ask_version (self), 3, err, "is busy");
  g_assert_no_errno (tcgetattr (self->fd, &settings));
  g_assert_true (settings.c_iflag & ICRNL);
  g_assert_cmpuint (cfgetospeed (&settings), ==, B1200);
}

static void
test_opens_and_holds (Fixture *self, gconstpointer build)
{
  GSubprocess *monitor = start (self, "monitor", NULL);

  await_text (g_subprocess_get_stderr_pipe (monitor), "Listening");
  g_assert_cmpint (flock (self->fd, LOCK_EX | LOCK_NB), ==, -1);
  g_assert_true (self->build->is_portable || is_exclusive (self));
  g_subprocess_send_signal (monitor, SIGINT);
  ASSERT_RUN (finish (monitor), 0, err, "");

  g_assert_false (is_exclusive (self));
  ASSERT_RUN (ask_version (self), 0, out, ", 9600 baud");
}

static void
test_leaves_a_locked_port (Fixture *self, gconstpointer build)
{
  g_assert_no_errno (flock (self->fd, LOCK_EX | LOCK_NB));
  assert_busy_and_undisturbed (self);
}

static void
test_leaves_an_exclusive_port (Fixture *self, gconstpointer build)
{
  g_assert_no_errno (ioctl (self->fd, TIOCEXCL));
  assert_busy_and_undisturbed (self);
  g_assert_true (is_exclusive (self));
}

static void
test_loses_a_race_gracefully (Fixture *self, gconstpointer build)
{
  g_subprocess_launcher_setenv (self->launcher, "FAKE_SERIAL_RIVAL", self->served->path, TRUE);
  assert_busy_and_undisturbed (self);
  g_assert_true (is_exclusive (self));
}

/* 2000 is ASYNC_LOW_LATENCY, and 0040 a flag that must be left alone. */
static void
assert_flags_set (Fixture *self, const char *at_first, const char *wanted)
{
  g_autoptr (GString) seen = g_string_new (NULL);

  g_subprocess_launcher_setenv (self->launcher, "FAKE_SERIAL_FLAGS", at_first, TRUE);
  g_auto (LsTestRun) run = ask_version (self);
  g_assert_cmpint (run.status, ==, 0);
  for (const char *at = run.err; (at = strstr (at, "flags=")) != NULL; at++)
    g_string_append_printf (seen, "%.4s ", at + strlen ("flags="));
  g_assert_cmpstr (g_strchomp (seen->str), ==, wanted);
}

static void
test_low_latency (Fixture *self, gconstpointer build)
{
  assert_flags_set (self, "0040", "2040 0040");
  assert_flags_set (self, "2040", "");
  g_subprocess_launcher_setenv (self->launcher, "FAKE_SERIAL_FLAGS_FIXED", "1", TRUE);
  assert_flags_set (self, "0040", "2040");
}

static void
add (const char *name, const Build *build, void (*test) (Fixture *, gconstpointer))
{
  g_autofree char *path = g_strconcat ("/serial/", name, NULL);

  g_test_add (path, Fixture, build, set_up, test, tear_down);
}

LS_TESTS
{
  add ("0.1.1-opens-and-holds", &old_library, test_opens_and_holds);
  add ("0.1.1-leaves-a-locked-port", &old_library, test_leaves_a_locked_port);
  add ("0.1.1-leaves-an-exclusive-port", &old_library, test_leaves_an_exclusive_port);
  add ("0.1.2-opens-and-holds", &new_library, test_opens_and_holds);
  add ("0.1.2-leaves-a-locked-port", &new_library, test_leaves_a_locked_port);
  add ("0.1.2-loses-a-race-gracefully", &new_library, test_loses_a_race_gracefully);
  add ("0.1.2-portable-opens-and-holds", &portable, test_opens_and_holds);
  add ("0.1.2-portable-leaves-a-locked-port", &portable, test_leaves_a_locked_port);
  add ("low-latency-is-asked-for-and-put-back", &old_library, test_low_latency);
}
