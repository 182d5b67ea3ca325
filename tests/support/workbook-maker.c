#include "support/workbook-maker.h"

#include <gsf/gsf.h>

G_GNUC_PRINTF (3, 4)
static void
add_part (GsfOutfile *zip, const char *name, const char *format, ...)
{
  GsfOutput *part = gsf_outfile_new_child (zip, name, FALSE);
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  gsf_output_puts (part, text);
  gsf_output_close (part);
  g_object_unref (part);
}

GBytes *
make_workbook (const char *strings, const char *const *tabs)
{
  g_autoptr (GString) sheets = g_string_new (NULL);
  g_autoptr (GString) relations = g_string_new (NULL);
  GsfOutput *memory = gsf_output_memory_new ();
  GsfOutfile *zip = gsf_outfile_zip_new (memory, NULL);
  GBytes *contents;

  for (guint i = 1; tabs[i - 1] != NULL; i++)
    {
      g_autofree char *name = g_strdup_printf ("xl/t%u.xml", i);

      g_string_append_printf (sheets, "<x:sheet name='Tab %u' r:id='t%u' state='%s'/>", i, i,
                              g_str_has_prefix (tabs[i - 1], HIDDEN_TAB) ? "hidden" : "visible");
      g_string_append_printf (relations, "<Relationship Id='t%u' Type='a/worksheet' Target='/%s'/>",
                              i, name);
      add_part (zip, name, "\xef\xbb\xbf<worksheet><sheetData>%s</sheetData></worksheet>",
                tabs[i - 1]);
    }
  add_part (zip, "_rels/.rels",
            "<R><Relationship Id='w' Type='a/officeDocument' Target='xl/book.xml'/></R>");
  add_part (zip, "xl/_rels/book.xml.rels",
            "<R>%s<Relationship Id='s' Type='a/styles' Target='../xl/looks.xml'/>"
            "<Relationship Id='w' Type='a/sharedStrings' Target='words.xml'/></R>",
            relations->str);
  add_part (zip, "xl/book.xml", "<x:workbook><x:sheets>%s</x:sheets></x:workbook>", sheets->str);
  add_part (zip, "xl/words.xml", "<sst>%s</sst>", strings);
  add_part (zip, "xl/looks.xml",
            "<styleSheet><numFmt numFmtId='164' formatCode='0000'/>"
            "<numFmt numFmtId='165' formatCode='[Red]0.0E+00'/>"
            "<numFmt numFmtId='166' formatCode='+0 &quot;dB&quot;;-0;0;(@)'/>"
            "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
            "<xf numFmtId='11'/><xf numFmtId='16'/><xf numFmtId='9'/><xf numFmtId='164'/>"
            "<xf numFmtId='165'/><xf numFmtId='166'/></cellXfs></styleSheet>");
  gsf_output_close (GSF_OUTPUT (zip));
  g_object_unref (zip);

  contents = g_bytes_new (gsf_output_memory_get_bytes (GSF_OUTPUT_MEMORY (memory)),
                          gsf_output_size (memory));
  g_object_unref (memory);
  return contents;
}
