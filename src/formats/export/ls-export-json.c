#include "base/ls-hex.h"
#include "device/ls-program.h"
#include "formats/export/ls-export-private.h"
#include "formats/export/ls-switch-reports.h"
#include "formats/project/ls-json-writer.h"
#include "model/ls-template.h"

#define MAP_FORMAT 1

static void
put_report (LsJsonWriter *json, LsReportKind kind, GBytes *report)
{
  g_autofree char *hex = report != NULL ? ls_hex_format_bytes (report) : NULL;

  ls_json_writer_put_string (json, kind == LS_REPORT_PRESS ? "press_report" : "release_report",
                             hex != NULL ? hex : "");
}

static void
put_contact (LsJsonWriter *json, const char *key, GBytes *const reports[LS_N_REPORTS])
{
  if (reports[LS_REPORT_PRESS] == NULL)
    return;
  ls_json_writer_open_object (json, key, LS_JSON_INLINE);
  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    put_report (json, kind, reports[kind]);
  ls_json_writer_close (json);
}

static void
put_switches (const LsExport *export, LsJsonWriter *json)
{
  g_auto (LsSwitchReports) reports = { 0 };

  ls_switch_reports_init (&reports, export->project);
  ls_json_writer_open_list (json, "switches", LS_JSON_BLOCK);
  for (guint sw = 0; sw < ls_project_get_switches (export->project); sw++)
    {
      ls_json_writer_open_object (json, NULL, LS_JSON_INLINE);
      ls_json_writer_put_int (json, "switch", sw + 1);
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        put_report (json, kind, reports.bytes[sw][LS_CONTACT_MIDDLE][kind]);
      put_contact (json, "top", reports.bytes[sw][LS_CONTACT_TOP]);
      put_contact (json, "bottom", reports.bytes[sw][LS_CONTACT_BOTTOM]);
      ls_json_writer_close (json);
    }
  ls_json_writer_close (json);
}

static void
put_frames (LsJsonWriter *json, const LsProgramPage *page)
{
  ls_json_writer_open_list (json, "frames", LS_JSON_INLINE);
  for (guint frame = 0; frame < page->n_frames; frame++)
    ls_json_writer_put_int (json, NULL, page->addresses[frame]);
  ls_json_writer_close (json);
  ls_json_writer_put_int (json, "frame_ms", page->frame_ms);
}

static void
put_values (LsJsonWriter *json, const LsText *text)
{
  g_auto (GStrv) names = NULL;

  if (!ls_template_is_live (text))
    return;
  names = ls_template_dup_names (text);
  ls_json_writer_open_list (json, "values", LS_JSON_INLINE);
  for (char **name = names; *name != NULL; name++)
    ls_json_writer_put_string (json, NULL, *name);
  ls_json_writer_close (json);
}

static void
put_pages (const LsExport *export, LsJsonWriter *json)
{
  LsList *pages = ls_project_get_pages (export->project);
  g_autoptr (GPtrArray) addresses = ls_memory_list_addresses (export->memory);

  ls_json_writer_open_list (json, "pages", LS_JSON_BLOCK);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      const LsPlacement *placement = ls_memory_get_placement (export->memory, i);
      GArray *own = addresses->pdata[i];

      ls_json_writer_open_object (json, NULL, LS_JSON_INLINE);
      ls_json_writer_put_string (json, "name", placement->name);
      ls_json_writer_put_int (json, "address", placement->address);
      ls_json_writer_open_list (json, "addresses", LS_JSON_INLINE);
      for (guint k = 0; k < own->len; k++)
        ls_json_writer_put_int (json, NULL, g_array_index (own, LsAddress, k));
      ls_json_writer_close (json);
      if (ls_memory_is_hosted (export->memory))
        put_frames (json, ls_program_get_page (ls_memory_get_program (export->memory), i));
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        put_report (json, kind, ls_page_get_report (ls_list_get (pages, i), kind));
      put_values (json, ls_page_get_text (ls_list_get (pages, i)));
      ls_json_writer_close (json);
    }
  ls_json_writer_close (json);
}

static void
put_screens (const LsExport *export, LsJsonWriter *json)
{
  LsList *screens = ls_project_get_screens (export->project);

  ls_json_writer_open_list (json, "screens", LS_JSON_BLOCK);
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *screen = ls_list_get (screens, i);

      ls_json_writer_open_object (json, NULL, LS_JSON_INLINE);
      ls_json_writer_put_string (json, "name", ls_screen_get_name (screen));
      ls_json_writer_open_list (json, "pages", LS_JSON_INLINE);
      for (guint sw = 0; sw < ls_project_get_switches (export->project); sw++)
        {
          LsPage *page = ls_screen_get_page (screen, sw);

          ls_json_writer_put_string (json, NULL, page != NULL ? ls_page_get_name (page) : NULL);
        }
      ls_json_writer_close (json);
      ls_json_writer_close (json);
    }
  ls_json_writer_close (json);
}

gboolean
ls_export_json (const LsExport *export, GError **error)
{
  g_autoptr (LsJsonWriter) json = ls_json_writer_new ();
  g_autofree char *text = NULL;

  ls_json_writer_open_object (json, NULL, LS_JSON_BLOCK);
  ls_json_writer_put_int (json, "format", MAP_FORMAT);
  ls_json_writer_put_string (json, "controller", export->controller->id);
  if (ls_memory_is_hosted (export->memory))
    ls_json_writer_put_boolean (json, "hosted", TRUE);
  ls_json_writer_put_string (json, "start",
                             ls_screen_get_name (ls_project_get_start (export->project)));
  put_switches (export, json);
  put_pages (export, json);
  put_screens (export, json);
  ls_json_writer_close (json);

  text = ls_json_writer_steal (json);
  return ls_export_write_text (export, g_string_new (text), error);
}
