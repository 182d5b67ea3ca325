#include "formats/sheet/ls-book.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "formats/ls-code-page.h"
#include "formats/ls-endings.h"
#include "formats/ls-limits.h"
#include "formats/ls-zip.h"
#include "formats/sheet/ls-csv.h"
#include "formats/sheet/ls-merged-cells.h"
#include "formats/sheet/ls-xlsx.h"

#define OLE_MAGIC "\xd0\xcf\x11\xe0"
#define DELIMITERS "\t,;|"
#define SEPARATOR_HINT "sep="

gboolean
ls_book_has_ending (const char *name)
{
  return ls_endings_match_any (name, "xlsx", "xlsm", "csv", "tsv", "tab", "txt", "xls", "xlsb",
                               "ods");
}

void
ls_book_free (LsBook *self)
{
  g_ptr_array_unref (self->sheets);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

static gboolean
fail_unknown_form (GError **error)
{
  return ls_error_set (
      error, LS_ERROR_INPUT,
      _ ("The sheet has none of the known forms. It needs NKK’s rows, which begin "
         "with a cell “*” or “,”; or the heading row “File, Address, SP1, SP2, EP1, "
         "T1V, T2V”; or the heading row “Screen, Switch, Text, Colour, Goes to”."));
}

/* Takes over @sheet. The first sheet with a form sets the book's. */
static void
offer (LsBook *self, LsWorksheet *sheet)
{
  LsForm form = ls_form_detect (sheet);

  if (self->form == LS_FORM_UNKNOWN)
    self->form = form;
  if (form != LS_FORM_UNKNOWN && form == self->form)
    {
      g_ptr_array_add (self->sheets, sheet);
      return;
    }

  if (sheet->hidden)
    ls_findings_warn (self->warnings, _ ("Tab “%s” is left out, because it is hidden."),
                      sheet->name);
  else if (form != LS_FORM_UNKNOWN)
    ls_findings_warn (self->warnings,
                      _ ("Tab “%s” is left out, because it has another form than the tab that is "
                         "read. To import it, choose it by name."),
                      sheet->name);
  else if (sheet->name != NULL && (sheet->cells->len > 0 || sheet->has_drawings))
    ls_findings_warn (self->warnings,
                      _ ("Tab “%s” is left out, because it has none of the known forms."),
                      sheet->name);
  ls_worksheet_free (sheet);
}

static gboolean
finish_tabs (LsBook *self, GError **error)
{
  guint room = LS_SHEET_MAX_CELLS;

  for (guint i = 0; i < self->sheets->len; i++)
    {
      LsWorksheet *sheet = self->sheets->pdata[i];

      if (!ls_merged_cells_fill (sheet, self->form, &room, self->warnings, error))
        return FALSE;
      if (sheet->has_drawings)
        ls_findings_warn (self->warnings,
                          _ ("The pictures, shapes or comments in tab “%s” are left out."),
                          sheet->name);
    }
  return TRUE;
}

static gboolean
read_workbook (LsBook *self, GBytes *contents, const char *tab, GError **error)
{
  g_autoptr (GPtrArray) sheets = ls_xlsx_read (contents, error);
  g_autoptr (GString) names = g_string_new (NULL);
  gboolean found = tab == NULL;

  if (sheets == NULL)
    return FALSE;

  while (sheets->len > 0)
    {
      g_autoptr (LsWorksheet) sheet = g_ptr_array_steal_index (sheets, 0);

      g_string_append_printf (names, "%s“%s”", names->len > 0 ? ", " : "", sheet->name);
      if (tab == NULL || g_ascii_strcasecmp (tab, sheet->name) == 0)
        {
          if (tab != NULL && sheet->hidden)
            return ls_error_set (error, LS_ERROR_INPUT,
                                 _ ("Tab “%s” is hidden. Unhide it and save the workbook."),
                                 sheet->name);
          found = TRUE;
          offer (self, g_steal_pointer (&sheet));
        }
    }

  if (!found)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The workbook has no tab “%s”. It has %s."), tab,
                         names->str);
  return self->sheets->len > 0 ? finish_tabs (self, error) : fail_unknown_form (error);
}

/* Pairs of Chinese or Korean bytes are often UTF-8 by chance, but then mostly for rare letters. */
static gboolean
is_usual_in_utf8 (gunichar character)
{
  return character < 0x180 || (character >= 0x390 && character < 0x460) || character >= 0x800;
}

/* UTF-8 with a stray byte, which any code page would turn into nonsense. */
static gboolean
is_mostly_utf8 (GBytes *contents)
{
  gsize length, good = 0, bad = 0;
  const char *text = g_bytes_get_data (contents, &length);

  for (gsize at = 0; at < length;)
    if ((guchar) text[at] < 0x80)
      at++;
    else if (g_unichar_validate (g_utf8_get_char_validated (text + at, (gssize) (length - at))))
      {
        good += is_usual_in_utf8 (g_utf8_get_char (text + at));
        at = g_utf8_next_char (text + at) - text;
      }
    else
      {
        at++;
        bad++;
      }
  return good >= 2 * bad;
}

static char *
decode (LsBook *self, GBytes *contents, const char *encoding, GError **error)
{
  char *text;

  if (encoding != NULL || is_mostly_utf8 (contents))
    return ls_file_decode_text (g_bytes_ref (contents), encoding, error);

  text = ls_file_decode_text (g_bytes_ref (contents), NULL, NULL);
  if (text != NULL)
    return text;
  self->guessed_encoding = ls_code_page_guess (g_bytes_get_data (contents, NULL),
                                               g_bytes_get_size (contents), LS_CODE_PAGES_WINDOWS);
  return ls_file_decode_text (g_bytes_ref (contents), self->guessed_encoding, error);
}

static gboolean
is_ascii_but_for_comments (const LsWorksheet *sheet)
{
  for (LsCellRow row = { 0 }; ls_worksheet_next_row (sheet, &row);)
    for (guint i = 0; i < row.n_cells && row.cells[i].text[0] != ';'; i++)
      if (!g_str_is_ascii (row.cells[i].text))
        return FALSE;
  return TRUE;
}

/* NKK's rows hold commas and semicolons as data, so counting them would mislead: the delimiter is
 * the one that gives a known form. */
static gboolean
read_text (LsBook *self, GBytes *contents, const char *encoding, GError **error)
{
  g_autofree char *text = decode (self, contents, encoding, error);
  g_autoptr (GError) first_failure = NULL;
  char delimiters[] = DELIMITERS;
  const char *start = text;

  if (text == NULL)
    return FALSE;
  if (g_ascii_strncasecmp (text, SEPARATOR_HINT, strlen (SEPARATOR_HINT)) == 0
      && g_ascii_ispunct (text[strlen (SEPARATOR_HINT)]))
    {
      g_strlcpy (delimiters, text + strlen (SEPARATOR_HINT), 2);
      start += strcspn (start, "\r\n");
      start += *start == '\r';
      start += *start == '\n';
    }

  for (const char *delimiter = delimiters; *delimiter != '\0' && self->sheets->len == 0;
       delimiter++)
    if (strchr (start, *delimiter) != NULL)
      {
        LsWorksheet *sheet =
            ls_csv_parse (start, *delimiter, first_failure == NULL ? &first_failure : NULL);

        if (sheet != NULL)
          offer (self, sheet);
      }

  if ((self->form == LS_FORM_COMMANDS || self->form == LS_FORM_BLOCKS)
      && is_ascii_but_for_comments (self->sheets->pdata[0]))
    self->guessed_encoding = NULL;
  if (self->sheets->len > 0)
    return TRUE;
  if (first_failure == NULL)
    return fail_unknown_form (error);
  g_propagate_error (error, g_steal_pointer (&first_failure));
  return FALSE;
}

static gboolean
has_magic (GBytes *contents, const char *magic)
{
  return g_bytes_get_size (contents) >= strlen (magic)
         && memcmp (g_bytes_get_data (contents, NULL), magic, strlen (magic)) == 0;
}

LsBook *
ls_book_parse (GBytes *contents, const char *tab, const char *encoding, GError **error)
{
  g_autoptr (LsBook) self = g_new0 (LsBook, 1);
  gboolean done;

  self->sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) ls_worksheet_free);
  self->warnings = ls_findings_new ();
  if (has_magic (contents, OLE_MAGIC))
    done = ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("This is an old .xls workbook, or one with a password. In Excel or LibreOffice, choose "
           "File, Save As, and the type Excel Workbook (.xlsx), without a password."));
  else if (ls_zip_has_magic (contents))
    done = read_workbook (self, contents, tab, error);
  else
    done = read_text (self, contents, encoding, error);
  return done ? g_steal_pointer (&self) : NULL;
}

LsBook *
ls_book_load (const char *path, const char *tab, const char *encoding, GError **error)
{
  g_autoptr (GBytes) contents = ls_file_read (path, LS_SHEET_MAX_FILE_SIZE, error);
  g_autofree char *name = g_filename_display_name (path);
  LsBook *self;

  if (contents == NULL)
    return NULL;
  self = ls_book_parse (contents, tab, encoding, error);
  if (self == NULL)
    g_prefix_error (error, "%s: ", name);
  return self;
}

void
ls_book_warn (const LsBook *self, const char *shown, GPtrArray *warnings)
{
  ls_findings_add_copies (warnings, self->warnings);
  /* NKK's rows may go on in a later tab. */
  for (guint i = 1; i < self->sheets->len && self->form != LS_FORM_COMMANDS; i++)
    ls_worksheet_warn_skipped (self->sheets->pdata[i], warnings);
  if (self->guessed_encoding != NULL)
    ls_findings_warn (warnings,
                      _ ("%s is not Unicode, and was read as %s. If letters look "
                         "wrong, name its encoding or save it as “CSV UTF-8”."),
                      shown, self->guessed_encoding);
}
