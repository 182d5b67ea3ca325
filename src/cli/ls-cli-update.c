#include <glib/gi18n.h>

#include "base/ls-file.h"
#include "base/ls-path.h"
#include "cli/ls-cli.h"
#include "device/ls-compile.h"
#include "formats/import/ls-update.h"
#include "formats/project/ls-project-file.h"

/* A file that a script wrote may not say yet where its pages are, and they are to stay there. */
static void
keep_addresses (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  ls_compile_keep_addresses (project, memory);
}

/* Without a change, the file stays as it was written. */
static gboolean
save (LsProject *project, gboolean is_changed, const char *path, const char *output, GError **error)
{
  g_autoptr (GBytes) contents = NULL;

  if (is_changed)
    return ls_cli_rewrite (project, output, error);
  if (ls_path_is_same_file (path, output))
    return TRUE;
  contents = ls_file_read (path, LS_PROJECT_MAX_FILE_SIZE, error);
  return contents != NULL && ls_cli_write (output, contents, LS_OUTPUT_PROJECT, error);
}

static void
report (GPtrArray *changes, GPtrArray *warnings, gboolean dry_run)
{
  guint count = changes->len;

  for (guint i = 0; i < count; i++)
    ls_cli_print ("%s", (char *) changes->pdata[i]);
  ls_cli_warn (warnings);
  if (count == 0)
    ls_cli_say (_ ("The list changes nothing."));
  else if (dry_run)
    ls_cli_say (ngettext ("%u change would be made.", "%u changes would be made.", count), count);
  else
    ls_cli_say (ngettext ("Made %u change.", "Made %u changes.", count), count);
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *output = NULL, *tab = NULL, *encoding = NULL;
  gboolean dry_run = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("The project to write; by default FILE itself"), "FILE" },
    { "dry-run", 0, 0, G_OPTION_ARG_NONE, &dry_run, N_ ("List the changes, and write nothing") },
    { "tab", 0, 0, G_OPTION_ARG_FILENAME, &tab, N_ ("The workbook’s tab to read"), "NAME" },
    { "encoding", 0, 0, G_OPTION_ARG_STRING, &encoding,
      N_ ("The code page of a CSV file that is not Unicode, such as CP1251"), "NAME" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) warnings = ls_findings_new (), changes = NULL;
  g_autoptr (LsProject) project = NULL;
  g_autoptr (GError) error = NULL;

  if (!ls_cli_parse (command, entries, &argc, &argv, 2, 2, &error)
      || !ls_cli_check_encoding (encoding, &error)
      || (output != NULL && !ls_output_check_apart (output, argv[2], &error))
      || (project = ls_project_file_load (argv[1], &error)) == NULL)
    return ls_cli_fail (error);

  keep_addresses (project);
  changes =
      ls_update (project, &(LsUpdateRequest){ argv[2], tab, encoding }, warnings, NULL, &error);
  if (changes == NULL
      || (!dry_run
          && !save (project, changes->len > 0, argv[1], output != NULL ? output : argv[1], &error)))
    return ls_cli_fail (error);
  report (changes, warnings, dry_run);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_update = {
  "update",
  "FILE LIST [-o FILE] [--dry-run]",
  N_ ("Take the texts, styles, colours and links of a project from a list"),
  run,
};
