#include "cli/ls-cli.h"

#include <glib/gi18n.h>
#include <stdio.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "base/ls-path.h"
#include "controllers/ls-controllers.h"
#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"
#include "link/ls-link.h"

gboolean
ls_cli_parse (const LsCliCommand *command, const GOptionEntry *entries, int *argc, char ***argv,
              int min_rest, int max_rest, GError **error)
{
  g_autofree char *usage =
      g_strdup_printf ("legendsmith-cli %s %s", command->name, command->arguments);
  g_autofree char *name = g_strconcat ("legendsmith-cli ", command->name, NULL);
  g_autoptr (GOptionContext) context = g_option_context_new (command->arguments);
  g_autoptr (GError) cause = NULL;

  g_set_prgname (name);
  g_option_context_set_summary (context, _ (command->summary));
  if (entries != NULL)
    g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  if (!g_option_context_parse (context, argc, argv, &cause))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("%s\nUsage: %s"), cause->message, usage);

  /* GLib leaves the separator in where an argument after it starts with a dash. */
  for (int i = 1; i < *argc; i++)
    if (g_str_equal ((*argv)[i], "--"))
      {
        memmove (*argv + i, *argv + i + 1, (*argc - i) * sizeof (char *));
        --*argc;
        break;
      }
  if (*argc - 1 < min_rest)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("An argument is missing.\nUsage: %s"), usage);
  if (max_rest >= 0 && *argc - 1 > max_rest)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("“%s” is one argument too many.\nUsage: %s"),
                         (*argv)[max_rest + 1], usage);
  return TRUE;
}

gboolean
ls_cli_require (const char *value, const char *option, GError **error)
{
  return value != NULL
         || ls_error_set (error, LS_ERROR_USAGE, _ ("The option %s is required."), option);
}

const LsController *
ls_cli_get_controller (const char *id, GError **error)
{
  return ls_cli_require (id, "--controller", error) ? ls_controllers_find (id, error) : NULL;
}

gboolean
ls_cli_get_switches (const LsController *controller, const char *value, guint *n_switches,
                     GError **error)
{
  guint64 number = controller->max_switches;

  if (value != NULL
      && !g_ascii_string_to_unsigned (value, 10, controller->min_switches, controller->max_switches,
                                      &number, NULL))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("On the %s, --switches takes a number from %u to %u."),
                         controller->name, controller->min_switches, controller->max_switches);
  *n_switches = number;
  return TRUE;
}

gboolean
ls_cli_check_encoding (const char *encoding, GError **error)
{
  g_autofree char *tried =
      encoding != NULL ? g_convert ("", 0, "UTF-8", encoding, NULL, NULL, NULL) : NULL;

  return encoding == NULL || tried != NULL
         || ls_error_set (error, LS_ERROR_USAGE, _ ("%s takes %s, not “%s”."), "--encoding",
                          "CP1252 | CP1251 | CP932 | …", encoding);
}

gboolean
ls_cli_check_output (const char *path, GError **error)
{
  return path == NULL || !ls_file_is_input (path) || ls_output_check_apart (path, path, error);
}

void
ls_cli_say_kept (const char *kept)
{
  g_autofree char *message = kept != NULL ? ls_output_describe_kept (kept) : NULL;

  if (message != NULL)
    ls_cli_say ("%s", message);
}

gboolean
ls_cli_write (const char *path, GBytes *contents, LsOutputKind kind, GError **error)
{
  g_autofree char *kept = NULL;

  if (!ls_output_write (path, contents, kind, &kept, error))
    return FALSE;
  ls_cli_say_kept (kept);
  return TRUE;
}

gboolean
ls_cli_rewrite (LsProject *project, const char *path, GError **error)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GBytes) contents = NULL;

  ls_compile_keep_addresses (project, memory);
  contents = ls_project_file_serialize (project);
  return ls_cli_write (path, contents, LS_OUTPUT_PROJECT, error);
}

gboolean
ls_cli_save (LsProject *project, const char *path, GError **error)
{
  g_autofree char *target = ls_path_resolve (path);

  /* An earlier project in an imported folder may have been looked into, but is no input. */
  return (g_str_has_suffix (target, LS_PROJECT_SUFFIX) || ls_cli_check_output (path, error))
         && ls_cli_rewrite (project, path, error);
}

G_GNUC_PRINTF (2, 0) static void write_line (FILE *stream, const char *format, va_list args)
{
  g_autofree char *line = g_strdup_vprintf (format, args);

  fprintf (stream, "%s\n", line);
  fflush (stream);
}

void
ls_cli_print (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  write_line (stdout, format, args);
  va_end (args);
}

void
ls_cli_say (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  write_line (stderr, format, args);
  va_end (args);
}

LsExit
ls_cli_fail (const GError *error)
{
  ls_cli_say ("legendsmith-cli: %s", error->message);
  if (error->domain == LS_LINK_ERROR || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return LS_EXIT_LINK;
  return g_error_matches (error, LS_ERROR, LS_ERROR_USAGE) ? LS_EXIT_USAGE : LS_EXIT_INPUT;
}

LsMemory *
ls_cli_compile_file (const char *path, GError **error)
{
  g_autoptr (LsProject) project = ls_project_file_load (path, error);

  return project != NULL ? ls_compile (project) : NULL;
}

gboolean
ls_cli_get_target (const char *id, const char *project_path, const LsController **controller,
                   LsMemory **memory, GError **error)
{
  *controller = NULL;
  if ((id != NULL && (*controller = ls_controllers_find (id, error)) == NULL)
      || (project_path != NULL && (*memory = ls_cli_compile_file (project_path, error)) == NULL))
    return FALSE;
  if (*memory == NULL)
    return TRUE;

  const LsController *its_own = ls_memory_get_controller (*memory);
  if (*controller != NULL && *controller != its_own)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("The project is for the %s, not the %s."),
                         its_own->name, (*controller)->name);
  *controller = its_own;
  return TRUE;
}

void
ls_cli_warn (GPtrArray *findings)
{
  for (guint i = 0; i < findings->len; i++)
    {
      g_autofree char *line = ls_finding_to_string (findings->pdata[i]);

      ls_cli_say (_ ("warning: %s"), line);
    }
}
