#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/ls-limits.h"
#include "formats/sheet/ls-number-format.h"
#include "formats/sheet/ls-package.h"
#include "formats/sheet/ls-xlsx.h"

#define MAX_ROW 1048576
#define MAX_COLUMN 16384
#define MAX_STYLES 65536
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
  GHashTable *format_codes; /* by id */
  GArray *styles;           /* of LsNumberFormat */
  guint room;

  /* Where the parse of one part stands. */
  gboolean in_cell_styles, in_value, in_phonetic, has_formula;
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
  g_hash_table_unref (reader->format_codes);
  g_array_unref (reader->styles);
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

  if (!g_str_equal (element->name, "sheet") || (state != NULL && !g_str_equal (state, "visible")))
    return;

  if (name == NULL || part == NULL)
    ls_package_fail_damaged (error);
  else if (reader->sheets->len == LS_SHEET_MAX_TABS)
    ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The workbook has more than the limit of %d tabs. Keep only the tab to import."),
        LS_SHEET_MAX_TABS);
  else
    {
      valid_name = g_utf8_make_valid (name, -1);
      g_ptr_array_add (reader->sheets, ls_worksheet_new (valid_name));
      g_ptr_array_add (reader->sheet_parts, part);
    }
}

static void
on_styles_start (gpointer data, const LsElement *element, GError **error)
{
  Reader *reader = data;
  guint id = to_number (ls_package_get_attribute (element, "numFmtId"));

  if (g_str_equal (element->name, "cellXfs"))
    reader->in_cell_styles = TRUE;
  else if (g_str_equal (element->name, "numFmt")
           && g_hash_table_size (reader->format_codes) < MAX_STYLES)
    g_hash_table_insert (reader->format_codes, GUINT_TO_POINTER (id),
                         g_strndup (ls_package_get_attribute (element, "formatCode"), 255));
  else if (g_str_equal (element->name, "xf") && reader->in_cell_styles
           && reader->styles->len < MAX_STYLES)
    {
      LsNumberFormat format = ls_number_format_parse (
          id, g_hash_table_lookup (reader->format_codes, GUINT_TO_POINTER (id)));

      g_array_append_val (reader->styles, format);
    }
}

static void
on_styles_end (gpointer data, const char *name, GError **error)
{
  Reader *reader = data;

  if (g_str_equal (name, "cellXfs"))
    reader->in_cell_styles = FALSE;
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
}

static char *
format_number (Reader *reader, LsCellKind *kind)
{
  LsNumberFormat format = { 0 };

  if (reader->value->len == 0)
    {
      *kind = LS_CELL_FAILED;
      return g_strdup (reader->has_formula ? "=" : "");
    }
  if (reader->style < reader->styles->len)
    format = g_array_index (reader->styles, LsNumberFormat, reader->style);
  *kind = format.kind;
  return ls_number_format_apply (format, g_ascii_strtod (reader->value->str, NULL));
}

static void
on_sheet_end (gpointer data, const char *name, GError **error)
{
  Reader *reader = data;
  g_autofree char *made = NULL;
  LsCell cell = reader->cell;
  guint index = to_number (reader->value->str);

  track_value (reader, name, FALSE);
  if (!g_str_equal (name, "c"))
    return;

  cell.text = reader->value->str;
  switch (reader->type)
    {
    case VALUE_NUMBER:
      cell.text = made = format_number (reader, &cell.kind);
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

  if (cell.text == NULL)
    ls_package_fail_damaged (error);
  else
    ls_worksheet_add (reader->sheet, cell, &reader->room, error);
}

/* A workbook need not have the part. */
static gboolean
parse_related (Reader *reader, LsPackage *package, const char *type, const LsPartParser *parser,
               GError **error)
{
  const char *part = g_hash_table_lookup (reader->relations, type);

  return part == NULL || !ls_package_has (package, part)
         || ls_package_parse (package, part, parser, reader, error);
}

static gboolean
read_workbook (Reader *reader, LsPackage *package, GError **error)
{
  static const LsPartParser workbook = { on_workbook_start };
  static const LsPartParser styles = { on_styles_start, on_styles_end };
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
      || !parse_related (reader, package, "/styles", &styles, error)
      || !parse_related (reader, package, "/sharedStrings", &strings, error))
    return FALSE;

  for (guint i = 0; i < reader->sheets->len; i++)
    {
      reader->sheet = reader->sheets->pdata[i];
      reader->cell = (LsCell){ 0 };
      if (!ls_package_parse (package, reader->sheet_parts->pdata[i], &sheet, reader, error))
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
    .format_codes = g_hash_table_new_full (NULL, NULL, NULL, g_free),
    .styles = g_array_new (FALSE, FALSE, sizeof (LsNumberFormat)),
    .room = LS_SHEET_MAX_CELLS,
    .value = g_string_new (NULL),
  };

  if (package == NULL || !read_workbook (&reader, package, error))
    return NULL;
  return g_ptr_array_ref (reader.sheets);
}
