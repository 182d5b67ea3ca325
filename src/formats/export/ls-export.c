#include "formats/export/ls-export.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "base/ls-output.h"
#include "device/ls-compile.h"
#include "formats/export/ls-export-private.h"
#include "model/ls-template.h"

static const LsExportFormat formats[] = {
  { "nkk", N_ ("NKK’s Format"), N_ ("A folder of BMP files and the attribute workbook"), "",
    LS_EXPORT_IS_FOLDER | LS_EXPORT_NEEDS_SOUND, ls_export_nkk },
  { "header", N_ ("C Header"), N_ ("Page addresses and report bytes, for the host’s firmware"),
    ".h", LS_EXPORT_NEEDS_SOUND, ls_export_header },
  { "c", N_ ("C Code for the Host"),
    N_ ("A .h and a .c file that run the panel from a microcontroller"), ".c",
    LS_EXPORT_NEEDS_SOUND, ls_export_c },
  { "c-images", N_ ("Legends as C Arrays"),
    N_ ("For driving the bare switches, without a controller"), ".h", 0, ls_export_c_images },
  { "json", N_ ("JSON Map"), N_ ("Page addresses and report bytes, for the host’s software"),
    ".json", LS_EXPORT_NEEDS_SOUND, ls_export_json },
  { "script", N_ ("Byte Script"), N_ ("The download, for another program to replay"), ".txt",
    LS_EXPORT_NEEDS_SOUND, ls_export_script },
  { "png", N_ ("PNG Pictures"), N_ ("A page or a screen, lit as on the panel"), ".png",
    LS_EXPORT_TAKES_SUBJECT, ls_export_png },
  { "pdf", N_ ("PDF for Review"), N_ ("Every screen and the navigation graph"), ".pdf",
    LS_EXPORT_TAKES_LEVEL, ls_export_pdf },
  { "svg", N_ ("Graph as SVG"), N_ ("The navigation graph, as a drawing"), ".svg",
    LS_EXPORT_TAKES_LEVEL, ls_export_svg },
  { "graph-png", N_ ("Graph as PNG"), N_ ("The navigation graph, as a picture"), ".png",
    LS_EXPORT_TAKES_LEVEL, ls_export_graph_png },
  { "dot", N_ ("Graph as DOT"), N_ ("The navigation graph, for Graphviz"), ".dot",
    LS_EXPORT_TAKES_LEVEL, ls_export_dot },
  { "list", N_ ("List of Keys"), N_ ("Every key’s text, to review or translate, as .xlsx or .csv"),
    ".xlsx", 0, ls_export_list },
};

guint
ls_export_format_count (void)
{
  return G_N_ELEMENTS (formats);
}

const LsExportFormat *
ls_export_format_get (guint index)
{
  g_return_val_if_fail (index < G_N_ELEMENTS (formats), NULL);

  return &formats[index];
}

const LsExportFormat *
ls_export_format_find (const char *id, GError **error)
{
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      if (g_ascii_strcasecmp (id, formats[i].id) == 0)
        return &formats[i];
      g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", formats[i].id);
    }
  ls_error_set (error, LS_ERROR_USAGE, _ ("There is no format “%s”. The formats are %s."), id,
                ids->str);
  return NULL;
}

gboolean
ls_export (const LsExportFormat *format, const LsExportRequest *request, GPtrArray *warnings,
           GError **error)
{
  g_autoptr (LsMemory) memory = ls_compile (request->project);
  LsExport export = { request, request->project, ls_project_get_controller (request->project),
                      memory, warnings };

  if ((format->flags & LS_EXPORT_NEEDS_SOUND) != 0 && !ls_memory_check_sound (memory, error))
    return FALSE;
  return format->write (&export, error);
}

void
ls_export_warn_of_values (const LsExport *export, const char *summary)
{
  LsList *pages = ls_project_get_pages (export->project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if (ls_template_is_live (ls_page_get_text (ls_list_get (pages, i))))
      ls_findings_warn_of (export->warnings, summary, ls_page_get_name (ls_list_get (pages, i)));
}

gboolean
ls_export_write (const LsExport *export, GBytes *contents, GError **error)
{
  g_autofree char *kept = NULL;
  g_autofree char *message = NULL;

  if (!ls_output_write (export->request->path, contents, LS_OUTPUT_DERIVED, &kept, error))
    return FALSE;
  if (kept != NULL)
    {
      message = ls_output_describe_kept (kept);
      ls_findings_warn (export->warnings, "%s", message);
    }
  return TRUE;
}

gboolean
ls_export_write_text (const LsExport *export, GString *text, GError **error)
{
  g_autoptr (GBytes) contents = g_string_free_to_bytes (text);

  return ls_export_write (export, contents, error);
}

cairo_status_t
ls_export_collect (void *string, const unsigned char *data, unsigned int length)
{
  g_string_append_len (string, (const char *) data, length);
  return CAIRO_STATUS_SUCCESS;
}

LsAddress
ls_export_get_address (const LsExport *export, LsPage *page)
{
  int index = page != NULL ? ls_list_index_of (ls_project_get_pages (export->project), page) : -1;

  return index >= 0 ? ls_memory_get_placement (export->memory, index)->address : LS_ADDRESS_NONE;
}
