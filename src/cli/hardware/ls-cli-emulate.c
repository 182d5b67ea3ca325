/* An emulator on a pseudo-terminal or a TCP port, in real time, with its switches on standard
 * input. */
#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n.h>

#include "cli/hardware/ls-cli-port.h"
#include "device/ls-bench.h"
#include "link/ls-pty-server.h"
#include "link/ls-tcp-server.h"
#include "link/ls-wire.h"
#include "transfer/ls-dump.h"

#define MAX_WORD 256

typedef struct
{
  LsBench *bench;
  LsEmulator *emulator; /* the unit that standard input speaks to */
  LsServer *server;
  const char *link_path, *local, *dump_path; /* each may be NULL */
  gint64 time;                               /* the monotonic time that the emulator has reached */
  GSource *timer;
  gboolean stopping;

  GString *input;
  guint input_source;
  guint wait_source;
} Emulation;

static void
pass_on (Emulation *self)
{
  g_autoptr (GBytes) sent = ls_bench_take_sent (self->bench);
  gint64 next = ls_bench_get_next_event (self->bench);

  ls_server_send (self->server, sent);
  ls_server_set_baud (self->server, ls_bench_get_baud (self->bench));
  g_source_set_ready_time (self->timer, next != LS_TIME_NEVER ? self->time + next : -1);
}

static void
advance_to (Emulation *self, gint64 time)
{
  ls_bench_advance (self->bench, MAX (time - self->time, 0));
  self->time = MAX (time, self->time);
  ls_server_set_baud (self->server, ls_bench_get_baud (self->bench));
  pass_on (self);
}

static void
on_received (LsServer *server, GBytes *bytes, gint64 when, Emulation *self)
{
  advance_to (self, when);
  ls_bench_receive (self->bench, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  pass_on (self);
}

static gboolean
on_timer (GSource *source, GSourceFunc callback, gpointer user_data)
{
  Emulation *self = user_data;

  advance_to (self, ls_server_catch_up (self->server));
  return G_SOURCE_CONTINUE;
}

/* A file gets each unit's memory, the first under its own name and the others with .2, .3 and so
 * on. */
static gboolean
dump (Emulation *self, GError **error)
{
  for (guint i = 0; i < ls_bench_count_units (self->bench); i++)
    {
      LsEmulator *unit = ls_bench_get_unit (self->bench, i);
      g_autoptr (LsMemory) memory = ls_emulator_dump (unit);
      GString *text = g_string_new (NULL);

      ls_dump_append (text, memory);

      g_autoptr (GBytes) contents = g_string_free_to_bytes (text);
      if (self->dump_path != NULL)
        {
          g_autofree char *path = i == 0 ? g_strdup (self->dump_path)
                                         : g_strdup_printf ("%s.%u", self->dump_path, i + 1);

          if (!ls_cli_write (path, contents, LS_OUTPUT_DERIVED, error))
            return FALSE;
        }
      else if (unit == self->emulator)
        ls_cli_print ("%.*s", (int) g_bytes_get_size (contents),
                      (const char *) g_bytes_get_data (contents, NULL));
    }
  return TRUE;
}

static gboolean
choose_unit (Emulation *self, const char *text, GError **error)
{
  guint n_units = ls_bench_count_units (self->bench);
  guint64 number;

  if (!g_ascii_string_to_unsigned (text, 10, 1, n_units, &number, NULL))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("The line has units 1 to %u."), n_units);
  self->emulator = ls_bench_get_unit (self->bench, number - 1);
  return TRUE;
}

static void
print_shown (Emulation *self, guint n_switches)
{
  int digits = ls_emulator_get_controller (self->emulator)->address_digits;
  g_autoptr (GString) line = g_string_new ("shown");

  for (guint sw = 0; sw < n_switches; sw++)
    g_string_append_printf (line, " %0*X", digits, ls_emulator_get_address (self->emulator, sw));
  ls_cli_print ("%s", line->str);
}

static void obey_input (Emulation *self);

static gboolean
on_waited (gpointer user_data)
{
  Emulation *self = user_data;

  self->wait_source = 0;
  obey_input (self);
  return G_SOURCE_REMOVE;
}

static gboolean
obey (Emulation *self, const char *word, GError **error)
{
  g_autoptr (LsMemory) memory = ls_emulator_dump (self->emulator);
  LsStep step;

  if (g_str_has_prefix (word, "unit:"))
    return choose_unit (self, word + strlen ("unit:"), error);
  if (g_str_equal (word, "dump"))
    return dump (self, error);
  if (g_str_equal (word, "shown"))
    print_shown (self, ls_memory_get_switches (memory));
  else if (g_str_equal (word, "power-cycle"))
    ls_emulator_power_cycle (self->emulator);
  else if (!ls_step_parse (word, ls_memory_get_switches (memory), &step, error)
           || !ls_step_check_contact (step, ls_memory_get_controller (memory), error))
    return FALSE;
  else if (step.kind == LS_STEP_WAIT)
    self->wait_source = g_timeout_add (step.ms, on_waited, self);
  else
    ls_emulator_run_step (self->emulator, step);
  return TRUE;
}

static void
obey_input (Emulation *self)
{
  gsize length;

  while (
      self->wait_source == 0
      && ((length = strcspn (self->input->str, " \t\r\n")) < self->input->len || length > MAX_WORD))
    {
      g_autofree char *word = g_utf8_make_valid (self->input->str, MIN (length, MAX_WORD));
      g_autoptr (GError) error = NULL;

      g_string_erase (self->input, 0, MIN (length + 1, self->input->len));
      advance_to (self, ls_server_catch_up (self->server));
      if (length > 0 && !obey (self, word, &error))
        ls_cli_say ("legendsmith-cli: %s", error->message);
      pass_on (self);
    }
}

static gboolean
on_input (int fd, GIOCondition condition, gpointer user_data)
{
  Emulation *self = user_data;
  char data[1024];
  gssize length = read (fd, data, sizeof data);

  if (length < 0 && (errno == EINTR || errno == EAGAIN))
    return G_SOURCE_CONTINUE;

  /* At its end, the last word is whole, and the emulator goes on without presses. */
  g_string_append_len (self->input, length > 0 ? data : "\n", MAX (length, 1));
  if (length <= 0)
    self->input_source = 0;
  obey_input (self);
  return length > 0;
}

static gboolean
on_signal (gpointer user_data)
{
  ((Emulation *) user_data)->stopping = TRUE;
  return G_SOURCE_CONTINUE;
}

/* Ends whatever terminal or connection there was, as a board does that drops off USB. */
static gboolean
plug_in (Emulation *self, GError **error)
{
  guint baud = ls_bench_get_baud (self->bench);

  if (LS_IS_TCP_SERVER (self->server))
    {
      ls_tcp_server_hang_up (LS_TCP_SERVER (self->server));
      return TRUE;
    }

  g_clear_object (&self->server);
  self->server = self->local != NULL ? ls_tcp_server_new (baud, self->local, error)
                                     : ls_pty_server_new (baud, self->link_path, error);
  if (self->server == NULL)
    return FALSE;
  if (LS_IS_TCP_SERVER (self->server) && ls_tcp_server_is_public (LS_TCP_SERVER (self->server)))
    ls_cli_say (_ ("Other computers can connect to it, and need no password."));
  g_signal_connect (self->server, "received", G_CALLBACK (on_received), self);
  ls_cli_print ("%s", ls_server_get_port (self->server));
  return TRUE;
}

static gboolean
serve (Emulation *self, GError **error)
{
  static GSourceFuncs timer_functions = { .dispatch = on_timer };
  static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
  gboolean plugged = TRUE;
  guint n_drops = 0;
  g_autoptr (GString) input = g_string_new (NULL);

  /* In the background, reading the terminal would stop the process; and whoever took the path from
   * standard output may have stopped reading. */
  signal (SIGTTIN, SIG_IGN);
  signal (SIGPIPE, SIG_IGN);
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_unix_signal_add (signals[i], on_signal, self);

  if (!plug_in (self, error))
    return FALSE;

  self->input = input;
  self->time = g_get_monotonic_time ();
  self->timer = g_source_new (&timer_functions, sizeof (GSource));
  g_source_set_callback (self->timer, NULL, self, NULL);
  g_source_attach (self->timer, NULL);

  self->input_source = g_unix_fd_add (STDIN_FILENO, G_IO_IN | G_IO_HUP, on_input, self);
  pass_on (self);

  const char *name = ls_emulator_get_controller (self->emulator)->name;
  if (ls_bench_get_baud (self->bench) == LS_BAUD_ANY)
    ls_cli_say (
        _ ("Serving a virtual %s at any baud rate. Type tap:1 to press a switch; Ctrl+C stops."),
        name);
  else
    ls_cli_say (_ ("Serving a virtual %s at %u baud. Type tap:1 to press a switch; Ctrl+C stops."),
                name, ls_bench_get_baud (self->bench));
  while (plugged && !self->stopping)
    {
      g_main_context_iteration (NULL, TRUE);
      if (ls_bench_count_drops (self->bench) != n_drops)
        plugged = plug_in (self, error);
      n_drops = ls_bench_count_drops (self->bench);
    }

  g_source_destroy (self->timer);
  g_source_unref (self->timer);
  g_clear_handle_id (&self->input_source, g_source_remove);
  g_clear_handle_id (&self->wait_source, g_source_remove);

  gboolean done = plugged && (self->dump_path == NULL || dump (self, error));
  g_clear_object (&self->server);
  return done;
}

static gboolean
fail_variant (LsEmulator *emulator, GError **error)
{
  g_autoptr (GString) text = g_string_new (_ ("--set takes NAME=NUMBER, for one of these:"));

  const LsEmulatorOption *lists[] = { ls_emulator_list_options (emulator),
                                      ls_bench_list_options () };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (const LsEmulatorOption *option = lists[i]; option->name != NULL; option++)
      g_string_append_printf (text, "\n  %s=%d\t%s", option->name, option->fallback,
                              _ (option->summary));
  return ls_error_set (error, LS_ERROR_USAGE, "%s", text->str);
}

static gboolean
set_variants (LsBench *bench, char **variants, GError **error)
{
  for (guint i = 0; variants != NULL && variants[i] != NULL; i++)
    {
      g_auto (GStrv) parts = g_strsplit (variants[i], "=", 2);
      gint64 value;

      if (g_strv_length (parts) != 2
          || !g_ascii_string_to_signed (parts[1], 10, G_MININT, G_MAXINT, &value, NULL))
        return fail_variant (ls_bench_get_unit (bench, 0), error);
      if (!ls_bench_set_option (bench, parts[0], value, error))
        return FALSE;
    }
  return TRUE;
}

static LsEmulator *
new_unit (const char *id, const char *project, GError **error)
{
  g_autoptr (LsMemory) memory = NULL;
  const LsController *controller;

  if (!ls_cli_get_target (id, project, &controller, &memory, error)
      || (memory != NULL && !ls_memory_check_sound (memory, error)))
    return NULL;
  return memory != NULL ? ls_emulator_new_running (memory) : ls_emulator_new (controller);
}

/* @units, which may be NULL, has the projects of those that follow the first. */
static LsBench *
new_bench (const char *id, const char *project, char **units, GError **error)
{
  if (id == NULL && project == NULL && units != NULL)
    project = *units++;
  if (project == NULL && !ls_cli_require (id, "--controller", error))
    return NULL;

  g_autoptr (LsEmulator) first = new_unit (id, project, error);
  g_autoptr (LsBench) bench = first != NULL ? ls_bench_new (first) : NULL;
  for (; bench != NULL && units != NULL && *units != NULL; units++)
    {
      g_autoptr (LsEmulator) unit = new_unit (NULL, *units, error);

      if (unit == NULL)
        return NULL;
      ls_bench_add_unit (bench, unit);
    }
  return g_steal_pointer (&bench);
}

static gboolean
check_one_port (const char *link_path, const char *local, GError **error)
{
  return link_path == NULL || local == NULL
         || ls_error_set (error, LS_ERROR_USAGE,
                          _ ("--link is for a pseudo-terminal, and --listen for a TCP port. Give "
                             "one of them."));
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *id = NULL;
  g_autofree char *link_path = NULL;
  g_autofree char *local = NULL;
  g_autofree char *project = NULL;
  g_autofree char *dump_path = NULL;
  g_auto (GStrv) variants = NULL;
  g_auto (GStrv) units = NULL;
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &id, N_ ("The controller’s id"), "ID" },
    { "link", 0, 0, G_OPTION_ARG_FILENAME, &link_path,
      N_ ("Make a symbolic link to the pseudo-terminal"), "PATH" },
    { "listen", 0, 0, G_OPTION_ARG_STRING, &local,
      N_ ("Serve on this TCP port instead; 0 picks one"), "[HOST:]PORT" },
    { "project", 0, 0, G_OPTION_ARG_FILENAME, &project, N_ ("Start with a project downloaded"),
      "FILE" },
    { "unit", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &units,
      N_ ("Add a controller that runs this project to the line"), "FILE" },
    { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &variants,
      N_ ("Choose a variant or a fault; “--set help” lists them"), "NAME=N" },
    { "dump", 0, 0, G_OPTION_ARG_FILENAME, &dump_path, N_ ("Write its memory to a file at the end"),
      "FILE" },
    { NULL },
  };
  g_autoptr (LsBench) bench = NULL;
  g_autoptr (GError) error = NULL;

  /* If standard input is closed, nothing else may take its place. */
  if (fcntl (STDIN_FILENO, F_GETFD) < 0 && open ("/dev/null", O_RDONLY) != STDIN_FILENO)
    return LS_EXIT_USAGE;

  if (!ls_cli_parse (command, entries, &argc, &argv, 0, 0, &error)
      || !check_one_port (link_path, local, &error)
      || (bench = new_bench (id, project, units, &error)) == NULL
      || !set_variants (bench, variants, &error)
      || (dump_path != NULL && !ls_cli_check_output (dump_path, &error))
      || !serve (&(Emulation){ bench, ls_bench_get_unit (bench, 0), .link_path = link_path,
                               .local = local, .dump_path = dump_path },
                 &error))
    return ls_cli_fail (error);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_emulate = {
  "emulate",
  "--controller ID [--link PATH | --listen [HOST:]PORT]",
  N_ ("Serve a virtual controller on a pseudo-terminal or a TCP port"),
  run,
};
