#include <glib/gi18n.h>
#include <math.h>

#include "base/ls-error.h"
#include "formats/ls-limits.h"
#include "formats/sheet/ls-number-shown.h"
#include "formats/sheet/ls-xlsx-styles.h"
#include "formats/sheet/ls-xlsx.h"

#define DIGITS "0123456789"
#define MAX_ROW 1048576
#define MAX_COLUMN 16384
#define MAX_SHOWN 1e15
#define ESCAPE_LENGTH 7 /* _x000D_ */

typedef enum
{
  VALUE_NUMBER,
  VALUE_SHARED,
  VALUE_TEXT,
  VALUE_BOOLEAN,
  VALUE_DATE,
  VALUE_ERROR,
} ValueType;

typedef struct
{
  GHashTable *relations;
  GPtrArray *sheets;
  GPtrArray *sheet_parts; /* borrowed from the relations */
  GPtrArray *strings;
  LsXlsxStyles *styles;
  guint room;

  /* Where the parse of one part stands. */
  gboolean in_value, in_phonetic, has_formula;
  GString *value;
  LsWorksheet *sheet;
  LsCell cell;
  ValueType type;
  guint style;
} Reader;

static void
clear_reader (Reader *reader)
{
  g_clear_pointer (&reader->relations, g_hash_table_unref);
  g_ptr_array_unref (reader->sheets);
  g_ptr_array_unref (reader->sheet_parts);
  g_ptr_array_unref (reader->strings);
  ls_xlsx_styles_free (reader->styles);
  g_string_free (reader->value, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, clear_reader)

static guint
to_number (const char *text)
{
  return text != NULL ? MIN (g_ascii_strtoull (text, NULL, 10), G_MAXINT) : 0;
}

static void
on_workbook_start (gpointer data, const LsElement *element, GError **error)
{
  Reader *reader = data;
  const char *name = ls_package_get_attribute (element, "name"),
             *id = ls_package_get_attribute (element, "id");
  const char *state = ls_package_get_attribute (element, "state");
  char *part = id != NULL ? g_hash_table_lookup (reader->relations, id) : NULL;
  g_autofree char *valid_name = NULL;
  gboolean hidden = state != NULL && !g_str_equal (state, "visible");
  LsWorksheet *sheet;

  if (!g_str_equal (element->name, "sheet"))
    return;

  if (name == NULL || (part == NULL && !hidden))
    ls_package_fail_damaged (error);
  else if (reader->sheets->len == LS_SHEET_MAX_TABS)
    ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The workbook has more than the limit of %d tabs. Keep only the tab to import."),
        LS_SHEET_MAX_TABS);
  else
    {
      valid_name = g_utf8_make_valid (name, -1);
      sheet = ls_worksheet_new (valid_name);
      sheet->hidden = hidden;
      g_ptr_array_add (reader->sheets, sheet);
      g_ptr_array_add (reader->sheet_parts, part);
    }
}

/* Japanese Excel keeps the reading of a text beside it, in <rPh>. */
static void
track_value (Reader *reader, const char *name, gboolean opens)
{
  if (g_str_equal (name, "rPh"))
    reader->in_phonetic = opens;
  else if (g_str_equal (name, "t") || g_str_equal (name, "v"))
    reader->in_value = opens;
}

static void
on_text (gpointer data, const char *text, gsize length)
{
  Reader *reader = data;

  if (reader->in_value && !reader->in_phonetic && reader->value->len <= LS_SHEET_MAX_CELL_SIZE)
    g_string_append_len (reader->value, text, length);
}

static char *
unescape (const char *text)
{
  GString *plain = g_string_new (NULL);

  for (const char *at = text; *at != '\0';)
    if (at[0] == '_' && at[1] == 'x' && strspn (at + 2, "0123456789abcdefABCDEF") == 4
        && at[6] == '_')
      {
        gunichar code = g_ascii_strtoull (at + 2, NULL, 16);

        if (code != 0 && g_unichar_validate (code))
          g_string_append_unichar (plain, code);
        at += ESCAPE_LENGTH;
      }
    else
      g_string_append_c (plain, *at++);
  return g_string_free (plain, FALSE);
}

static void
on_strings_start (gpointer data, const LsElement *element, GError **error)
{
  track_value (data, element->name, TRUE);
}

static void
on_strings_end (gpointer data, const char *name, GError **error)
{
  Reader *reader = data;
  g_autofree char *text = NULL;

  track_value (reader, name, FALSE);
  if (!g_str_equal (name, "si"))
    return;
  if (reader->strings->len == LS_SHEET_MAX_CELLS)
    {
      ls_worksheet_fail_full (error);
      return;
    }
  text = unescape (reader->value->str);
  g_ptr_array_add (reader->strings, g_strdup (text));
  g_string_truncate (reader->value, 0);
}

static ValueType
parse_type (const char *type)
{
  static const struct
  {
    const char *name;
    ValueType type;
  } types[] = {
    { "s", VALUE_SHARED },  { "str", VALUE_TEXT }, { "inlineStr", VALUE_TEXT },
    { "b", VALUE_BOOLEAN }, { "d", VALUE_DATE },   { "e", VALUE_ERROR },
  };

  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    if (g_strcmp0 (type, types[i].name) == 0)
      return types[i].type;
  return VALUE_NUMBER;
}

static guint
parse_column (const char *reference)
{
  guint column = 0;

  for (; g_ascii_isalpha (*reference) && column <= MAX_COLUMN; reference++)
    column = column * 26 + (g_ascii_toupper (*reference) - 'A' + 1);
  return column;
}

/* @reference is such as "B2:B5". */
static void
add_merged (Reader *reader, const char *reference, GError **error)
{
  const char *colon = reference != NULL ? strchr (reference, ':') : NULL;
  LsCellRange range;

  if (colon == NULL)
    return;
  range = (LsCellRange){ to_number (strpbrk (reference, DIGITS)), parse_column (reference),
                         to_number (strpbrk (colon, DIGITS)), parse_column (colon + 1) };
  if (range.last_row < range.row || range.last_column < range.column
      || range.last_column > MAX_COLUMN)
    ls_package_fail_damaged (error);
  else if (reader->room == 0)
    ls_worksheet_fail_full (error);
  else
    {
      reader->room--;
      g_array_append_val (reader->sheet->merged, range);
    }
}

/* A row or a cell may leave its place out, and then follows the one before. */
static void
on_sheet_start (gpointer data, const LsElement *element, GError **error)
{
  Reader *reader = data;
  const char *place = ls_package_get_attribute (element, "r");

  track_value (reader, element->name, TRUE);
  if (g_str_equal (element->name, "row"))
    {
      guint row = place != NULL ? to_number (place) : reader->cell.row + 1;

      if (row <= reader->cell.row || row > MAX_ROW)
        ls_package_fail_damaged (error);
      reader->cell = (LsCell){ .row = row };
    }
  else if (g_str_equal (element->name, "c"))
    {
      guint column = place != NULL ? parse_column (place) : reader->cell.column + 1;

      if (column <= reader->cell.column || column > MAX_COLUMN)
        ls_package_fail_damaged (error);
      reader->cell.column = column;
      reader->type = parse_type (ls_package_get_attribute (element, "t"));
      reader->style = to_number (ls_package_get_attribute (element, "s"));
      reader->has_formula = FALSE;
      g_string_truncate (reader->value, 0);
    }
  else if (g_str_equal (element->name, "f"))
    reader->has_formula = TRUE;
  else if (g_str_equal (element->name, "mergeCell"))
    add_merged (reader, ls_package_get_attribute (element, "ref"), error);
  else if (g_str_equal (element->name, "drawing") || g_str_equal (element->name, "legacyDrawing"))
    reader->sheet->has_drawings = TRUE;
}

static char *
format_number (Reader *reader, LsCellKind *kind, char **shown)
{
  LsNumberFormat format = ls_xlsx_styles_get (reader->styles, reader->style);
  double value = g_ascii_strtod (reader->value->str, NULL);

  if (reader->value->len == 0)
    {
      *kind = LS_CELL_FAILED;
      return g_strdup (reader->has_formula ? "=" : "");
    }
  *kind = format.kind;
  if (format.kind == LS_CELL_TEXT && fabs (value) < MAX_SHOWN)
    *shown = ls_number_shown_dup (format.code, value);
  return ls_number_format_apply (format, value);
}

static void
on_sheet_end (gpointer data, const char *name, GError **error)
{
  Reader *reader = data;
  g_autofree char *made = NULL, *shown = NULL;
  LsCell cell = reader->cell;
  guint index = to_number (reader->value->str);

  track_value (reader, name, FALSE);
  if (!g_str_equal (name, "c"))
    return;

  cell.text = reader->value->str;
  switch (reader->type)
    {
    case VALUE_NUMBER:
      cell.text = made = format_number (reader, &cell.kind, &shown);
      break;
    case VALUE_SHARED:
      if (reader->value->len > 0)
        cell.text = index < reader->strings->len ? reader->strings->pdata[index] : NULL;
      break;
    case VALUE_TEXT:
      cell.text = made = unescape (reader->value->str);
      break;
    case VALUE_BOOLEAN:
      cell.text = index != 0 ? "TRUE" : "FALSE";
      break;
    case VALUE_DATE:
      cell.kind = LS_CELL_DATE;
      break;
    case VALUE_ERROR:
      cell.kind = LS_CELL_FAILED;
      break;
    }

  if (cell.text != NULL && (reader->type == VALUE_SHARED || reader->type == VALUE_TEXT))
    shown = ls_number_shown_dup_text (ls_xlsx_styles_get (reader->styles, reader->style).code,
                                      cell.text);
  cell.shown = shown;
  if (cell.text == NULL)
    ls_package_fail_damaged (error);
  else
    ls_worksheet_add (reader->sheet, cell, &reader->room, error);
}

/* A workbook need not have the part. */
static gboolean
parse_related (Reader *reader, LsPackage *package, const char *type, const LsPartParser *parser,
               gpointer data, GError **error)
{
  const char *part = g_hash_table_lookup (reader->relations, type);

  return part == NULL || !ls_package_has (package, part)
         || ls_package_parse (package, part, parser, data, error);
}

static gboolean
read_workbook (Reader *reader, LsPackage *package, GError **error)
{
  static const LsPartParser workbook = { on_workbook_start };
  static const LsPartParser strings = { on_strings_start, on_strings_end, on_text };
  static const LsPartParser sheet = { on_sheet_start, on_sheet_end, on_text };
  g_autoptr (GHashTable) top = NULL;
  const char *part = NULL;

  if (ls_package_has (package, "_rels/.rels"))
    {
      top = ls_package_read_relations (package, "", error);
      if (top == NULL)
        return FALSE;
      part = g_hash_table_lookup (top, "/officeDocument");
    }
  if (part == NULL || !g_str_has_suffix (part, ".xml"))
    return ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("This is not an .xlsx workbook. In Excel or LibreOffice, choose File, Save "
           "As, and the type Excel Workbook (.xlsx)."));

  reader->relations = ls_package_read_relations (package, part, error);
  if (reader->relations == NULL || !ls_package_parse (package, part, &workbook, reader, error)
      || !parse_related (reader, package, "/styles", &ls_xlsx_styles_parser, reader->styles, error)
      || !parse_related (reader, package, "/sharedStrings", &strings, reader, error))
    return FALSE;

  for (guint i = 0; i < reader->sheets->len; i++)
    {
      reader->sheet = reader->sheets->pdata[i];
      reader->cell = (LsCell){ 0 };
      if (!reader->sheet->hidden
          && !ls_package_parse (package, reader->sheet_parts->pdata[i], &sheet, reader, error))
        return FALSE;
    }
  return TRUE;
}

GPtrArray *
ls_xlsx_read (GBytes *contents, GError **error)
{
  g_autoptr (LsPackage) package = ls_package_open (contents, error);
  g_auto (Reader) reader = {
    .sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) ls_worksheet_free),
    .sheet_parts = g_ptr_array_new (),
    .strings = g_ptr_array_new_with_free_func (g_free),
    .styles = ls_xlsx_styles_new (),
    .room = LS_SHEET_MAX_CELLS,
    .value = g_string_new (NULL),
  };

  if (package == NULL || !read_workbook (&reader, package, error))
    return NULL;
  return g_ptr_array_ref (reader.sheets);
}
