#include <glib/gi18n.h>

#include "cli/ls-cli.h"
#include "link/ls-port.h"

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (!ls_cli_parse (command, NULL, &argc, &argv, 0, 0, &error))
    return ls_cli_fail (error);

  g_autoptr (GPtrArray) ports = ls_port_list ();
  for (guint i = 0; i < ports->len; i++)
    {
      const LsPortInfo *port = ports->pdata[i];

      ls_cli_print ("%s\t%s\t%s", port->device, port->stable_name, port->description);
    }
  if (ports->len == 0)
    ls_cli_say (_ ("No serial ports were found. “legendsmith-cli emulate” makes a virtual one."));
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_ports = { "ports", "", N_ ("List the serial ports"), run };
