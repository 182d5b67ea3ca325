/* Any sheet is refused with a message, or else gives a project that can be saved and opened. */
#include "controllers/ls-controllers.h"
#include "formats/import/ls-attributes.h"
#include "formats/import/ls-read-list.h"
#include "formats/project/ls-project-file.h"
#include "support/workbook-maker.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* Mutations rarely get through a zip, so XML is taken as a tab's rows and packed here. */
static GBytes *
make_file (const guint8 *data, size_t size)
{
  g_autofree char *rows = NULL;

  if (size == 0 || data[0] != '<')
    return g_bytes_new (data, size);
  rows = g_strndup ((const char *) data, size);
  return make_workbook (rows, (const char *const[]){ rows, NULL });
}

static LsProject *
import (const LsBook *book, const LsController *controller, GError **error)
{
  static const LsAddress no_start[LS_MAX_SWITCHES];
  static char name[] = "a", file[] = "a.bmp";
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autoptr (GPtrArray) legends = g_ptr_array_new ();
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  LsLegend legend = { name, file, frames };

  if (book->form == LS_FORM_LIST)
    return ls_read_list (book->sheets->pdata[0], controller, 2, warnings, NULL, error);
  g_ptr_array_add (frames, ls_display_new_image (ls_controller_get_main_display (controller)));
  g_ptr_array_add (legends, &legend);
  return ls_attributes_import (book, legends, controller, 2, no_start, warnings, error);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) contents = make_file (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (LsBook) book = ls_book_parse (contents, NULL, NULL, &error);
  g_autoptr (LsProject) project = NULL;
  g_autoptr (LsProject) opened = NULL;
  g_autoptr (GBytes) saved = NULL;

  if (book != NULL)
    project = import (book, ls_controllers_get (size % ls_controllers_count ()), &error);
  if (project == NULL)
    {
      g_assert (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }

  saved = ls_project_file_serialize (project);
  opened = ls_project_file_parse (saved, &error);
  g_assert_no_error (error);
  return 0;
}
