#include <gsf/gsf.h>

#include "formats/sheet/ls-xlsx.h"

#define USUAL_COLUMN_WIDTH 10

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN SCHEMAS "spreadsheetml/2006/main"
#define RELATION SCHEMAS "officeDocument/2006/relationships"
#define MEDIA "application/vnd.openxmlformats-officedocument.spreadsheetml."
#define RELATIONS(list)                                                                            \
  DECLARATION "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">" list               \
              "</Relationships>"
#define RELATE(id, type, target)                                                                   \
  "<Relationship Id=\"" id "\" Type=\"" RELATION "/" type "\" Target=\"" target "\"/>"
#define OVERRIDE(part, type) "<Override PartName=\"" part "\" ContentType=\"" MEDIA type "+xml\"/>"

/* clang-format off */
static const char content_types[] =
  DECLARATION "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
  "<Default Extension=\"rels\" "
  "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
  "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
  OVERRIDE ("/xl/workbook.xml", "sheet.main")
  OVERRIDE ("/xl/worksheets/sheet1.xml", "worksheet")
  OVERRIDE ("/xl/styles.xml", "styles")
  OVERRIDE ("/xl/sharedStrings.xml", "sharedStrings")
  "</Types>";

static const char package_relations[] =
  RELATIONS (RELATE ("rId1", "officeDocument", "xl/workbook.xml"));

static const char workbook_relations[] =
  RELATIONS (RELATE ("rId1", "worksheet", "worksheets/sheet1.xml")
             RELATE ("rId2", "styles", "styles.xml")
             RELATE ("rId3", "sharedStrings", "sharedStrings.xml"));

static const char workbook[] =
  DECLARATION "<workbook xmlns=\"" MAIN "\" xmlns:r=\"" RELATION "\">"
  "<sheets><sheet name=\"Sheet1\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>";

/* Style 1 has number format 49, which is text. */
static const char styles[] =
  DECLARATION "<styleSheet xmlns=\"" MAIN "\">"
  "<fonts count=\"1\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
  "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
  "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
  "<borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"
  "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/>"
  "</cellStyleXfs><cellXfs count=\"2\">"
  "<xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\"/>"
  "<xf numFmtId=\"49\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\" "
  "applyNumberFormat=\"1\"/></cellXfs>"
  "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
  "</styleSheet>";
/* clang-format on */

static void
append_string (GString *xml, const char *text)
{
  g_string_append (xml, "<si><t>");
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar code = g_utf8_get_char (at);

      /* XML cannot hold these, and an underscore could begin such an escape. */
      if ((code < ' ' && code != '\n') || code == 0xfffe || code == 0xffff
          || g_str_has_prefix (at, "_x"))
        g_string_append_printf (xml, "_x%04X_", code);
      else if (code == '<' || code == '>' || code == '&')
        g_string_append_printf (xml, "&#%u;", code);
      else
        g_string_append_unichar (xml, code);
    }
  g_string_append (xml, "</t></si>");
}

static void
format_cells (const LsWorksheet *sheet, GString *cells, GString *strings)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_str_hash, g_str_equal);

  g_string_append (strings, DECLARATION "<sst xmlns=\"" MAIN "\">");
  g_string_append_printf (cells,
                          DECLARATION "<worksheet xmlns=\"" MAIN "\"><cols>"
                                      "<col min=\"1\" max=\"40\" width=\"%u\" style=\"1\"/>"
                                      "</cols><sheetData>",
                          sheet->column_width > 0 ? sheet->column_width : USUAL_COLUMN_WIDTH);
  for (LsCellRow row = { 0 }; ls_worksheet_next_row (sheet, &row);)
    {
      g_string_append_printf (cells, "<row r=\"%u\">", row.cells->row);
      for (const LsCell *cell = row.cells; cell < row.cells + row.n_cells; cell++)
        {
          g_autofree char *reference = ls_worksheet_dup_reference (cell->row, cell->column);
          gpointer number = GUINT_TO_POINTER (g_hash_table_size (numbers));

          if (!g_hash_table_contains (numbers, cell->text))
            {
              g_hash_table_insert (numbers, (gpointer) cell->text, number);
              append_string (strings, cell->text);
            }
          g_string_append_printf (cells, "<c r=\"%s\" s=\"1\" t=\"s\"><v>%u</v></c>", reference,
                                  GPOINTER_TO_UINT (g_hash_table_lookup (numbers, cell->text)));
        }
      g_string_append (cells, "</row>");
    }
  g_string_append (cells, "</sheetData></worksheet>");
  g_string_append (strings, "</sst>");
}

static void
finish (gpointer output)
{
  gsf_output_close (output);
  g_object_unref (output);
}

static void
add_part (GsfOutfile *folder, const char *name, const char *text)
{
  g_autoptr (GDateTime) epoch = g_date_time_new_utc (2000, 1, 1, 0, 0, 0);
  GsfOutput *part =
      gsf_outfile_new_child_full (folder, name, FALSE, "modtime", epoch, "zip64", FALSE, NULL);

  gsf_output_puts (part, text);
  finish (part);
}

static void
add_part_in (GsfOutfile *parent, const char *folder_name, const char *name, const char *text)
{
  GsfOutfile *folder = GSF_OUTFILE (gsf_outfile_new_child (parent, folder_name, TRUE));

  add_part (folder, name, text);
  finish (folder);
}

GBytes *
ls_xlsx_write (const LsWorksheet *sheet)
{
  g_autoptr (GString) cells = g_string_new (NULL);
  g_autoptr (GString) strings = g_string_new (NULL);
  GsfOutput *memory = gsf_output_memory_new ();
  GsfOutfile *zip = gsf_outfile_zip_new (memory, NULL), *xl;
  GBytes *contents;

  format_cells (sheet, cells, strings);
  add_part (zip, "[Content_Types].xml", content_types);
  add_part_in (zip, "_rels", ".rels", package_relations);

  xl = GSF_OUTFILE (gsf_outfile_new_child (zip, "xl", TRUE));
  add_part (xl, "workbook.xml", workbook);
  add_part (xl, "styles.xml", styles);
  add_part (xl, "sharedStrings.xml", strings->str);
  add_part_in (xl, "_rels", "workbook.xml.rels", workbook_relations);
  add_part_in (xl, "worksheets", "sheet1.xml", cells->str);
  finish (xl);
  finish (zip);

  contents = g_bytes_new (gsf_output_memory_get_bytes (GSF_OUTPUT_MEMORY (memory)),
                          gsf_output_size (memory));
  g_object_unref (memory);
  return contents;
}
