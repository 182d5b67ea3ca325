#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>

#include "base/ls-file.h"
#include "base/ls-install.h"
#include "cli/cli-commands.h"
#include "cli/ls-cli.h"
#include "controllers/ls-controllers.h"

#define DECLARE(name) extern const LsCliCommand ls_cli_##name;
#define ADDRESS(name) &ls_cli_##name,

LS_CLI_COMMANDS (DECLARE)

static const LsCliCommand *const commands[] = { LS_CLI_COMMANDS (ADDRESS) NULL };

static char *
describe (void)
{
  GString *text = g_string_new (_ ("Usage: legendsmith-cli COMMAND [ARGUMENT…]"));

  g_string_append_printf (text, "\n\n%s\n", _ ("Commands:"));
  for (guint i = 0; commands[i] != NULL; i++)
    g_string_append_printf (text, "  %-11s %s\n", commands[i]->name, _ (commands[i]->summary));
  g_string_append_printf (text, "\n%s\n", _ ("Controllers:"));
  for (guint i = 0; i < ls_controllers_count (); i++)
    g_string_append_printf (text, "  %-15s %s\n", ls_controllers_get (i)->id,
                            ls_controllers_get (i)->name);
  g_string_append_printf (text, "\n%s",
                          _ ("“legendsmith-cli COMMAND --help” lists a command’s options."));
  return g_string_free (text, FALSE);
}

static LsExit
run (int argc, char **argv)
{
  const char *word = argc > 1 ? argv[1] : "";
  g_autofree char *help = NULL;

  for (guint i = 0; commands[i] != NULL; i++)
    if (g_str_equal (word, commands[i]->name))
      return commands[i]->run (commands[i], argc - 1, argv + 1);
  if (g_str_equal (word, "--version"))
    {
      ls_cli_print ("legendsmith-cli %s", LS_VERSION);
      return LS_EXIT_DONE;
    }

  help = describe ();
  if (g_strv_contains ((const char *const[]){ "--help", "-h", "help", NULL }, word))
    {
      ls_cli_print ("%s", help);
      return LS_EXIT_DONE;
    }
  if (argc > 1)
    ls_cli_say (_ ("legendsmith-cli: “%s” is not a command."), word);
  ls_cli_say ("%s", help);
  return LS_EXIT_USAGE;
}

int
main (int argc, char **argv)
{
  LsExit status;

  ls_install_init ();
  ls_file_track_inputs ();
  /* A build server often has no locale, and GLib would then refuse an accented argument. */
  if (!g_get_charset (NULL))
    setlocale (LC_CTYPE, "C.UTF-8");
  status = run (argc, argv);
  if (status == LS_EXIT_DONE && (fflush (stdout) != 0 || ferror (stdout)))
    {
      ls_cli_say (_ ("legendsmith-cli: The result could not be written to standard output."));
      return LS_EXIT_INPUT;
    }
  return status;
}
