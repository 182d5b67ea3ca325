#include <glib/gi18n.h>

#include "cli/hardware/ls-cli-port.h"
#include "transfer/ls-read-back.h"

typedef struct
{
  LsMemory *memory;
  GPtrArray *differences;
} Comparison;

static gboolean
compare (LsCliPort *port, gpointer user_data, GError **error)
{
  Comparison *self = user_data;

  self->differences = ls_read_back_compare (port->session, self->memory, port->baud, error);
  return self->differences != NULL;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_auto (LsCliPort) port = { 0 };
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GError) error = NULL;

  if (!ls_cli_port_parse (&port, command, NULL, &argc, &argv, 1, 1, &error)
      || (memory = ls_cli_compile_file (argv[1], &error)) == NULL
      || !ls_read_back_is_possible (ls_memory_get_controller (memory), &error)
      || !ls_memory_check_sound (memory, &error))
    return ls_cli_fail (error);

  Comparison job = { memory };
  if (!ls_cli_port_run (&port, ls_memory_get_controller (memory), memory, compare, &job, &error))
    return ls_cli_fail (error);

  g_autoptr (GPtrArray) differences = job.differences;
  for (guint i = 0; i < differences->len; i++)
    {
      g_autofree char *subject = ls_read_back_dup_subject (differences->pdata[i]);

      ls_cli_print ("%s: %s", subject, ls_read_back_describe_difference (differences->pdata[i]));
    }
  if (differences->len > 0)
    return LS_EXIT_INPUT;
  ls_cli_say ("%s", ls_read_back_describe_match (memory));
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_compare = {
  "compare",
  "FILE --port PORT",
  N_ ("List the pages that differ in a controller"),
  run,
};
