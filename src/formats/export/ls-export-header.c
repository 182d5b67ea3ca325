/* A C header of macros alone, so that it costs a small microcontroller nothing. Users' text appears
 * only as identifiers made safe and inside string literals, never in a comment. */
#include "formats/export/ls-export-private.h"

#include "formats/code/ls-c-text.h"
#include "formats/export/ls-switch-reports.h"

#define ADDRESSES_PER_LINE 8

static const char *const report_words[LS_N_REPORTS] = { "PRESS", "RELEASE" };

static void
append_string (GString *text, const char *string)
{
  ls_c_text_append_string (text, string);
  g_string_append_c (text, '\n');
}

static void
append_bytes (GString *text, GBytes *bytes)
{
  gsize length = 0;
  const guint8 *data = bytes != NULL ? g_bytes_get_data (bytes, &length) : NULL;

  g_string_append_c (text, '"');
  for (gsize i = 0; i < length; i++)
    g_string_append_printf (text, "\\x%02X", data[i]);
  g_string_append (text, "\"\n");
}

static void
append_switches (const LsExport *export, GString *text)
{
  static const char *const contact_words[LS_N_CONTACTS] = {
    [LS_CONTACT_MIDDLE] = "", [LS_CONTACT_TOP] = "TOP_", [LS_CONTACT_BOTTOM] = "BOTTOM_"
  };
  g_auto (LsSwitchReports) reports = { 0 };

  ls_switch_reports_init (&reports, export->project);
  g_string_append (text, "\n/* What the host receives when one switch moves. */\n");
  for (guint sw = 0; sw < ls_project_get_switches (export->project); sw++)
    for (LsContact contact = 0; contact < LS_N_CONTACTS; contact++)
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        {
          if (reports.bytes[sw][contact][kind] == NULL)
            continue;
          g_string_append_printf (text, "#define PANEL_SWITCH_%u_%s%s ", sw + 1,
                                  contact_words[contact], report_words[kind]);
          append_bytes (text, reports.bytes[sw][contact][kind]);
        }
}

/* Appends the page's lines of PANEL_FOR_EACH_ADDRESS to @each. */
static void
append_addresses (const LsExport *export, GArray *addresses, const char *id, GString *text,
                  GString *each)
{
  int digits = export->controller->address_digits;

  g_string_append_printf (text, "#define PANEL_ADDRESSES_%s {", id);
  for (guint i = 0; i < addresses->len; i++)
    {
      LsAddress address = g_array_index (addresses, LsAddress, i);

      g_string_append_printf (text, "%s%s0x%0*Xu", i > 0 ? "," : "",
                              i > 0 && i % ADDRESSES_PER_LINE == 0 ? " \\\n  " : " ", digits,
                              address);
      g_string_append_printf (each, " \\\n  X (0x%0*Xu, PANEL_PAGE_%s, PANEL_NAME_%s)", digits,
                              address, id, id);
    }
  g_string_append (text, " }\n");
}

static gboolean
remembers (LsProject *project)
{
  LsList *screens = ls_project_get_screens (project);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    if (ls_screen_get_remember (ls_list_get (screens, i)) != 0)
      return TRUE;
  return FALSE;
}

static void
append_pages (const LsExport *export, GString *text)
{
  g_autoptr (GHashTable) taken = ls_c_text_new_scope ();
  g_autoptr (GString) each = g_string_new (NULL);
  g_autoptr (GString) each_address = g_string_new (NULL);
  g_autoptr (GPtrArray) addresses = ls_memory_list_addresses (export->memory);
  LsList *pages = ls_project_get_pages (export->project);
  gboolean has_reports = (export->controller->can & LS_CAN_REPORT_STRINGS) != 0;
  gboolean lists_addresses = remembers (export->project) || ls_memory_is_hosted (export->memory);

  g_string_append_printf (text, "\n/* Each page's address and name%s. */\n",
                          has_reports ? ", and the report strings of its own" : "");
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      const char *id = ls_c_text_claim_identifier (taken, ls_page_get_name (page));

      g_string_append_printf (text, "#define PANEL_PAGE_%s 0x%0*Xu\n#define PANEL_NAME_%s ", id,
                              export->controller->address_digits,
                              ls_memory_get_placement (export->memory, i)->address, id);
      append_string (text, ls_page_get_name (page));
      if (lists_addresses)
        append_addresses (export, addresses->pdata[i], id, text, each_address);
      for (LsReportKind kind = 0; kind < LS_N_REPORTS && has_reports; kind++)
        {
          g_string_append_printf (text, "#define PANEL_%s_%s ", report_words[kind], id);
          append_bytes (text, ls_page_get_report (page, kind));
        }
      g_string_append_printf (each, " \\\n  X (PANEL_PAGE_%s, PANEL_NAME_%s)", id, id);
    }
  g_string_append_printf (text,
                          "\n/* Calls X (address, name) for every page. */\n"
                          "#define PANEL_FOR_EACH_PAGE(X)%s\n",
                          each->str);
  if (!lists_addresses)
    return;
  g_string_append_printf (
      text,
      "\n/* Calls X (address, page, name) for every address that shows a page. A page has\n"
      " * several where it is animated, or passes on what a screen remembers. */\n"
      "#define PANEL_FOR_EACH_ADDRESS(X)%s\n",
      each_address->str);
}

static void
append_screens (const LsExport *export, GString *text)
{
  g_autoptr (GHashTable) taken = ls_c_text_new_scope ();
  LsList *screens = ls_project_get_screens (export->project);

  g_string_append (text, "\n/* Each screen's address on every switch; 0 leaves it as it is. */\n");
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *screen = ls_list_get (screens, i);

      g_string_append_printf (text, "#define PANEL_SCREEN_%s {",
                              ls_c_text_claim_identifier (taken, ls_screen_get_name (screen)));
      for (guint sw = 0; sw < ls_project_get_switches (export->project); sw++)
        g_string_append_printf (text, "%s 0x%0*Xu", sw > 0 ? "," : "",
                                export->controller->address_digits,
                                ls_export_get_address (export, ls_screen_get_target (screen, sw)));
      g_string_append (text, " }\n");
    }
}

gboolean
ls_export_header (const LsExport *export, GError **error)
{
  GString *text = g_string_new (
      "/* Made by Legendsmith from a panel project. Export it again rather than edit it.\n"
      " * Bytes are string literals: PANEL_LENGTH gives their number. Names are UTF-8. */\n"
      "#ifndef PANEL_MAP_H\n#define PANEL_MAP_H\n\n"
      "#define PANEL_LENGTH(bytes) (sizeof (bytes) - 1)\n\n#define PANEL_TITLE ");

  append_string (text, export->request->title);
  g_string_append_printf (text,
                          "#define PANEL_CONTROLLER \"%s\"\n"
                          "#define PANEL_N_SWITCHES %u\n#define PANEL_N_PAGES %u\n",
                          export->controller->id, ls_project_get_switches (export->project),
                          ls_list_get_length (ls_project_get_pages (export->project)));
  append_switches (export, text);
  append_pages (export, text);
  append_screens (export, text);
  g_string_append (text, "\n#endif\n");
  return ls_export_write_text (export, text, error);
}
