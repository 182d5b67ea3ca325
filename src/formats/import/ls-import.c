#include "formats/import/ls-import.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "device/ls-compile.h"
#include "edit/ls-remount.h"
#include "formats/import/ls-attributes.h"
#include "formats/import/ls-folder.h"
#include "formats/import/ls-read-list.h"
#include "formats/import/ls-size-folders.h"
#include "formats/ls-endings.h"
#include "formats/picture/ls-pacing.h"

typedef struct
{
  const LsImportRequest *request;
  GPtrArray *warnings;
  GCancellable *cancellable;
  LsDirectory *folder; /* of the pictures, once they are listed */
} Import;

static GPtrArray *
list_pictures (Import *import, const char *place, LsNameOrder order, GError **error)
{
  GPtrArray *paths;

  if (ls_directory_exists (place))
    {
      import->folder = ls_directory_open (place, error);
      return import->folder != NULL ? ls_size_folders_list_pictures (
                 import->folder, import->request->controller, order, import->warnings, error)
                                    : NULL;
    }
  paths = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (paths, g_strdup (place));
  return paths;
}

static GPtrArray *
read_legends (Import *import, GPtrArray *paths, gboolean still, GError **error)
{
  const LsController *controller = import->request->controller;
  g_autoptr (GPtrArray) sources = ls_legends_new_sources (paths, import->folder);
  LsLegendOptions options = import->request->legends;

  options.still = still || ((controller->can & LS_CAN_ANIMATE) == 0 && !controller->needs_host);
  return ls_legends_read (sources, controller, &options, import->warnings, import->cancellable,
                          error);
}

/* Each switch takes the first page that is left of its own size, or else of any. */
static void
fill_start (LsProject *project, GPtrArray *warnings)
{
  LsList *pages = ls_project_get_pages (project);
  LsScreen *start = ls_project_get_start (project);

  for (gboolean takes_any = FALSE; takes_any <= TRUE; takes_any++)
    for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
      for (guint i = 0; ls_screen_get_page (start, sw) == NULL && i < ls_list_get_length (pages);
           i++)
        {
          LsPage *page = ls_list_get (pages, i);

          if (ls_screen_find_page (start, page) < 0
              && (takes_any
                  || ls_display_takes (ls_project_get_switch_display (project, sw),
                                       ls_page_get_frame (page, 0))))
            ls_screen_set_page (start, sw, page);
        }
  ls_remount (project, warnings);
}

static LsProject *
import_pictures (Import *import, GError **error)
{
  const LsImportRequest *request = import->request;
  g_autoptr (GPtrArray) paths = list_pictures (import, request->source, LS_ORDER_NATURAL, error);
  g_autoptr (GPtrArray) legends = paths != NULL ? read_legends (import, paths, FALSE, error) : NULL;
  g_autofree char *shown = g_filename_display_name (request->source);
  LsProject *project;

  if (legends == NULL)
    return NULL;
  if (legends->len == 0)
    {
      g_autofree char *left_out = ls_findings_to_string (import->warnings);

      ls_error_set (error, LS_ERROR_INPUT,
                    _ ("%s holds no pictures that can be read. Subfolders are not searched.%s%s"),
                    shown, left_out[0] != '\0' ? "\n" : "", left_out);
      return NULL;
    }

  project = ls_project_new (request->controller, request->n_switches);
  for (guint i = 0; i < legends->len; i++)
    {
      const LsLegend *legend = legends->pdata[i];

      ls_legends_apply (legend, ls_project_add_page (project, legend->name));
    }
  fill_start (project, import->warnings);
  ls_pacing_reconcile (project, import->warnings);
  return project;
}

/* NKK's tool sees BMP files alone, so any other picture among them moves the later ones. */
static void
warn_of_mixed_types (Import *import, GPtrArray *paths)
{
  g_autofree char *other = NULL;

  for (guint i = 0; i < paths->len; i++)
    {
      gboolean is_bmp = ls_endings_match_any (paths->pdata[i], "bmp");

      if (!is_bmp && other == NULL)
        other = g_filename_display_basename (paths->pdata[i]);
      else if (is_bmp && other != NULL)
        {
          ls_findings_warn (import->warnings,
                            _ ("%s takes an address here, though NKK’s tool reads only BMP "
                               "files. If it is no legend, move it out of the folder."),
                            other);
          return;
        }
    }
}

/* Each size is counted by itself, so a picture among those of the other would shift both. */
static gboolean
check_sizes (Import *import, GPtrArray *paths, GPtrArray *legends, GError **error)
{
  for (guint i = 0; import->folder != NULL && i < legends->len; i++)
    {
      const LsDisplay *display = ls_size_folders_get_display (
          import->folder, import->request->controller, paths->pdata[i]);
      g_autofree char *shown = g_filename_display_name (paths->pdata[i]);

      if (display != NULL
          && !ls_display_takes (display, ((LsLegend *) legends->pdata[i])->frames->pdata[0]))
        return ls_error_set (error, LS_ERROR_INPUT,
                             _ ("%s is not %d×%d pixels, so it would shift the addresses of the "
                                "pictures after it. Resize it, or move it out of that folder."),
                             shown, display->width, display->height);
    }
  return TRUE;
}

static GPtrArray *
read_pinned_legends (Import *import, const LsBook *book, const char *folder, GError **error)
{
  const LsLegendOptions *options = &import->request->legends;
  g_autoptr (GPtrArray) paths = NULL;
  g_autoptr (GPtrArray) legends = NULL;

  if (options->joining != LS_JOIN_NONE || options->columns > 0)
    {
      ls_error_set (error, LS_ERROR_USAGE,
                    _ ("A sheet of attributes needs one picture for each address, so sequences and "
                       "sprite sheets cannot be used with it."));
      return NULL;
    }
  paths = list_pictures (import, folder, LS_ORDER_PLAIN, error);
  if (paths == NULL)
    return NULL;
  if (book->form != LS_FORM_TABLE)
    warn_of_mixed_types (import, paths);
  legends = read_legends (import, paths, TRUE, error);
  return legends != NULL && check_sizes (import, paths, legends, error) ? g_steal_pointer (&legends)
                                                                        : NULL;
}

static LsProject *
import_sheet (Import *import, const char *path, const char *folder, GError **error)
{
  const LsImportRequest *request = import->request;
  g_autoptr (LsBook) book =
      ls_folder_load_book (NULL, path, request->tab, request->encoding, error);
  g_autofree char *shown = g_filename_display_name (path);
  g_autoptr (GPtrArray) legends = NULL;
  LsProject *project;

  if (book == NULL)
    return NULL;
  ls_book_warn (book, shown, import->warnings);

  if (book->form == LS_FORM_LIST)
    {
      if (request->attributes != NULL)
        ls_findings_warn (import->warnings,
                          _ ("%s is a plain list, which makes its legends from "
                             "text. No pictures are imported."),
                          shown);
      project = ls_read_list (book->sheets->pdata[0], request->controller, request->n_switches,
                              import->warnings, import->cancellable, error);
    }
  else
    {
      legends = read_pinned_legends (import, book, folder, error);
      if (legends == NULL)
        return NULL;
      project = ls_attributes_import (book, legends, request->controller, request->n_switches,
                                      request->start, import->warnings, error);
    }

  if (project == NULL)
    g_prefix_error (error, "%s: ", shown);
  return project;
}

/* They come first, but do not fail the import: the designer is where they are mended. */
static void
add_compile_errors (LsProject *project, GPtrArray *warnings)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  GPtrArray *findings = ls_memory_get_findings (memory);
  int place = 0;

  for (guint i = 0; i < findings->len; i++)
    {
      const LsFinding *finding = findings->pdata[i];

      if (finding->severity == LS_SEVERITY_ERROR)
        g_ptr_array_insert (warnings, place++, ls_finding_copy (finding));
    }
}

LsProject *
ls_import (const LsImportRequest *request, GPtrArray *warnings, GCancellable *cancellable,
           GError **error)
{
  Import import = { request, warnings, cancellable };
  g_autofree char *folder = g_path_get_dirname (request->source);
  LsProject *project;

  if (request->attributes != NULL)
    project = import_sheet (&import, request->attributes, request->source, error);
  else if (ls_book_has_ending (request->source)
           && !g_file_test (request->source, G_FILE_TEST_IS_DIR))
    project = import_sheet (&import, request->source, folder, error);
  else
    project = import_pictures (&import, error);

  g_clear_pointer (&import.folder, ls_directory_unref);
  if (project != NULL)
    add_compile_errors (project, warnings);
  return project;
}
