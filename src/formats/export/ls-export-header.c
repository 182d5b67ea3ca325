/* A C header of macros alone, so that it costs a small microcontroller nothing. Users' text appears
 * only as identifiers made safe and inside string literals, never in a comment. */
#include "formats/export/ls-export-private.h"

#include "formats/export/ls-switch-reports.h"

#define MAX_IDENTIFIER 48
#define ADDRESSES_PER_LINE 8
/* C89 promises no longer string literal. */
#define MAX_STRING 509

static const char *const report_words[LS_N_REPORTS] = { "PRESS", "RELEASE" };

static void
append_letter (GString *identifier, const char *character)
{
  g_autofree char *one = g_utf8_substring (character, 0, 1);
  g_autofree char *ascii = g_str_to_ascii (one, "C");
  gunichar code = g_utf8_get_char (character);

  if (code > 0x7f && g_unichar_isalnum (code) && !g_ascii_isalnum (ascii[0]))
    {
      g_string_append_printf (identifier, "U%04X", code);
      return;
    }
  for (const char *at = ascii; *at != '\0'; at++)
    if (g_ascii_isalnum (*at))
      g_string_append_c (identifier, g_ascii_toupper (*at));
    else if (identifier->len > 0 && identifier->str[identifier->len - 1] != '_')
      g_string_append_c (identifier, '_');
}

/* Borrowed from @taken, which maps each identifier to the last number put after it. */
static const char *
claim_identifier (GHashTable *taken, const char *name)
{
  g_autoptr (GString) stem = g_string_new (NULL);
  char *identifier;
  guint number;

  for (const char *at = name; *at != '\0' && stem->len < MAX_IDENTIFIER; at = g_utf8_next_char (at))
    append_letter (stem, at);
  if (g_str_has_suffix (stem->str, "_"))
    g_string_truncate (stem, stem->len - 1);
  if (stem->len == 0)
    g_string_append (stem, "UNNAMED");

  identifier = g_strdup (stem->str);
  number = GPOINTER_TO_UINT (g_hash_table_lookup (taken, stem->str));
  while (g_hash_table_contains (taken, identifier))
    {
      g_free (identifier);
      identifier = g_strdup_printf ("%s_%u", stem->str, ++number);
      g_hash_table_insert (taken, g_strdup (stem->str), GUINT_TO_POINTER (number));
    }
  g_hash_table_insert (taken, identifier, GUINT_TO_POINTER (1));
  return identifier;
}

/* Octal escapes end by themselves, and an escaped question mark begins no trigraph. */
static void
append_string (GString *text, const char *string)
{
  gsize length = strlen (string);

  if (length > MAX_STRING)
    length = g_utf8_find_prev_char (string, string + MAX_STRING + 1) - string;
  g_string_append_c (text, '"');
  for (gsize i = 0; i < length; i++)
    if (g_ascii_isprint (string[i]) && strchr ("\"\\?", string[i]) == NULL)
      g_string_append_c (text, string[i]);
    else
      g_string_append_printf (text, "\\%03o", (guchar) string[i]);
  g_string_append (text, "\"\n");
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
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) each = g_string_new (NULL);
  g_autoptr (GString) each_address = g_string_new (NULL);
  g_autoptr (GPtrArray) addresses = ls_memory_list_addresses (export->memory);
  LsList *pages = ls_project_get_pages (export->project);
  gboolean has_reports = (export->controller->can & LS_CAN_REPORT_STRINGS) != 0;
  gboolean lists_addresses = remembers (export->project);

  g_string_append_printf (text, "\n/* Each page's address and name%s. */\n",
                          has_reports ? ", and the report strings of its own" : "");
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      const char *id = claim_identifier (taken, ls_page_get_name (page));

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
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  LsList *screens = ls_project_get_screens (export->project);

  g_string_append (text, "\n/* Each screen's address on every switch; 0 leaves it as it is. */\n");
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *screen = ls_list_get (screens, i);

      g_string_append_printf (text, "#define PANEL_SCREEN_%s {",
                              claim_identifier (taken, ls_screen_get_name (screen)));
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
