#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "base/ls-path.h"
#include "cli/ls-cli.h"
#include "formats/export/ls-export.h"
#include "formats/import/ls-folder.h"
#include "formats/ls-endings.h"
#include "formats/project/ls-project-file.h"

static gboolean
check_applies (const LsExportFormat *format, LsExportFlags flag, const char *value,
               const char *option, GError **error)
{
  return value == NULL || (format->flags & flag) != 0
         || ls_error_set (error, LS_ERROR_USAGE, _ ("%s does not apply to the format %s."), option,
                          format->id);
}

static gboolean
complete_request (const LsExportFormat *format, const char *scale, const char *level,
                  LsExportRequest *request, GError **error)
{
  guint64 number = 0;

  if (!check_applies (format, LS_EXPORT_TAKES_SUBJECT, request->page, "--page", error)
      || !check_applies (format, LS_EXPORT_TAKES_SUBJECT, request->screen, "--screen", error)
      || !check_applies (format, LS_EXPORT_TAKES_SUBJECT, scale, "--scale", error)
      || !check_applies (format, LS_EXPORT_TAKES_LEVEL, level, "--level", error))
    return FALSE;
  if (request->page != NULL && request->screen != NULL)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Give --page or --screen, not both."));
  if (scale != NULL
      && !g_ascii_string_to_unsigned (scale, 10, 1, LS_EXPORT_MAX_SCALE, &number, NULL))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("%s takes %s, not “%s”."), "--scale",
                         "1-" G_STRINGIFY (LS_EXPORT_MAX_SCALE), scale);
  if (level != NULL && !g_str_equal (level, "screens") && !g_str_equal (level, "pages"))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("%s takes %s, not “%s”."), "--level",
                         "screens | pages", level);

  request->scale = (int) number;
  request->graph_of_pages = g_strcmp0 (level, "pages") == 0;
  return TRUE;
}

static gboolean
check_not_project (const char *project_path, const char *output, GError **error)
{
  return !ls_path_is_same_file (project_path, output)
         || ls_error_set (error, LS_ERROR_USAGE,
                          _ ("The export would replace the project itself. Give -o another path."));
}

static gboolean
export_file (const char *path, const LsExportFormat *format, LsExportRequest request,
             GError **error)
{
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autoptr (LsProject) project = ls_project_file_load (path, error);
  g_autofree char *title = ls_folder_dup_stem (path);

  if (project == NULL)
    return FALSE;
  request.project = project;
  request.title = title;
  /* A path that names one picture gets the start screen rather than a folder. */
  if (request.page == NULL && request.screen == NULL && ls_endings_match_any (request.path, "png"))
    request.screen = ls_screen_get_name (ls_project_get_start (project));

  if (!ls_export (format, &request, warnings, error))
    return FALSE;
  ls_cli_warn (warnings);
  return TRUE;
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_autofree char *id = NULL, *output = NULL, *page = NULL, *screen = NULL;
  g_autofree char *scale = NULL, *level = NULL;
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &id,
      N_ ("nkk, header, c, c-images, json, script, png, pdf, svg, graph-png, dot or list"),
      "NAME" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The file or folder to write"),
      "PATH" },
    { "page", 0, 0, G_OPTION_ARG_FILENAME, &page, N_ ("For png: this page alone"), "NAME" },
    { "screen", 0, 0, G_OPTION_ARG_FILENAME, &screen, N_ ("For png: this screen alone"), "NAME" },
    { "scale", 0, 0, G_OPTION_ARG_STRING, &scale,
      N_ ("For png: picture pixels to a legend pixel; 4 by default"), "N" },
    { "level", 0, 0, G_OPTION_ARG_STRING, &level,
      N_ ("For the graph: screens (the default) or pages"), "LEVEL" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;
  const LsExportFormat *format;
  LsExportRequest request;

  if (!ls_cli_parse (command, entries, &argc, &argv, 1, 1, &error)
      || !ls_cli_require (id, "--format", &error) || !ls_cli_require (output, "-o", &error))
    return ls_cli_fail (error);

  request = (LsExportRequest){ .path = output, .page = page, .screen = screen };
  format = ls_export_format_find (id, &error);
  if (format == NULL || !complete_request (format, scale, level, &request, &error)
      || !check_not_project (argv[1], output, &error)
      || !export_file (argv[1], format, request, &error))
    return ls_cli_fail (error);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_export = {
  "export",
  "FILE --format NAME -o PATH",
  N_ ("Write a project out for NKK’s tools, the host’s software or a review"),
  run,
};
