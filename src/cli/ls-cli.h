/* What the commands share. Results go to standard output, all else to standard error. */
#pragma once

#include "base/ls-output.h"
#include "device/ls-memory.h"
#include "model/ls-controller.h"
#include "model/ls-project.h"

typedef enum
{
  LS_EXIT_DONE,
  LS_EXIT_INPUT,
  LS_EXIT_USAGE,
  LS_EXIT_LINK
} LsExit;

typedef struct _LsCliCommand LsCliCommand;

struct _LsCliCommand
{
  const char *name;
  const char *arguments; /* "FILE --port PORT" */
  const char *summary;   /* N_() */
  /* argv[0] is the command's name. */
  LsExit (*run) (const LsCliCommand *command, int argc, char **argv);
};

/* Takes the options out of @argv, and requires between @min_rest and @max_rest other arguments,
 * which are left from argv[1] on. Handles --help. */
gboolean ls_cli_parse (const LsCliCommand *command, const GOptionEntry *entries, int *argc,
                       char ***argv, int min_rest, int max_rest, GError **error);
/* A usage error unless @value was given. */
gboolean ls_cli_require (const char *value, const char *option, GError **error);
/* The value of --controller, which is required. */
const LsController *ls_cli_get_controller (const char *id, GError **error);
/* The value of --switches; NULL gives the controller's most. */
gboolean ls_cli_get_switches (const LsController *controller, const char *value, guint *n_switches,
                              GError **error);

/* The value of --encoding, which may be NULL. */
gboolean ls_cli_check_encoding (const char *encoding, GError **error);

/* A usage error if @path, which may be NULL, is a file that the command has read. */
gboolean ls_cli_check_output (const char *path, GError **error);
/* ls_output_write(), saying where the old file is kept. */
gboolean ls_cli_write (const char *path, GBytes *contents, LsOutputKind kind, GError **error);
/* @kept may be NULL. */
void ls_cli_say_kept (const char *kept);
/* Has the compiler choose addresses, remembers them and saves. */
gboolean ls_cli_save (LsProject *project, const char *path, GError **error);
/* The same where @path may be the file that the project came from. */
gboolean ls_cli_rewrite (LsProject *project, const char *path, GError **error);

/* UTF-8 whatever the locale, flushed at once, with a line end. */
void ls_cli_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
void ls_cli_say (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* Says each of some findings. */
void ls_cli_warn (GPtrArray *findings);

/* Says the error and gives its exit code: by domain, LS_LINK_ERROR and a cancel are the link's. */
LsExit ls_cli_fail (const GError *error);

/* Loads and compiles a project, errors and all. */
LsMemory *ls_cli_compile_file (const char *path, GError **error);
/* From --controller and --project, either or both of which may be NULL. */
gboolean ls_cli_get_target (const char *id, const char *project_path,
                            const LsController **controller, LsMemory **memory, GError **error);
