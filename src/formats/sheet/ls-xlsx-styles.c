#include "formats/sheet/ls-xlsx-styles.h"

#include "formats/sheet/ls-number-code.h"

#define MAX_STYLES 65536

struct _LsXlsxStyles
{
  GHashTable *codes; /* by id */
  GArray *formats;   /* of LsNumberFormat, by style */
  gboolean in_cell_styles;
};

LsXlsxStyles *
ls_xlsx_styles_new (void)
{
  LsXlsxStyles *self = g_new0 (LsXlsxStyles, 1);

  self->codes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->formats = g_array_new (FALSE, FALSE, sizeof (LsNumberFormat));
  return self;
}

void
ls_xlsx_styles_free (LsXlsxStyles *self)
{
  g_hash_table_unref (self->codes);
  g_array_unref (self->formats);
  g_free (self);
}

static void
on_start (gpointer data, const LsElement *element, GError **error)
{
  LsXlsxStyles *self = data;
  const char *number = ls_package_get_attribute (element, "numFmtId");
  const char *code = ls_package_get_attribute (element, "formatCode");
  guint id = number != NULL ? g_ascii_strtoull (number, NULL, 10) : 0;
  const char *known = g_hash_table_lookup (self->codes, GUINT_TO_POINTER (id));

  if (g_str_equal (element->name, "cellXfs"))
    self->in_cell_styles = TRUE;
  /* A code is never replaced, since formats borrow it. */
  else if (g_str_equal (element->name, "numFmt") && code != NULL && known == NULL
           && g_hash_table_size (self->codes) < MAX_STYLES)
    g_hash_table_insert (
        self->codes, GUINT_TO_POINTER (id),
        g_utf8_make_valid (code, (gssize) MIN (strlen (code), LS_NUMBER_CODE_MAX_LENGTH)));
  else if (g_str_equal (element->name, "xf") && self->in_cell_styles
           && self->formats->len < MAX_STYLES)
    {
      LsNumberFormat format = ls_number_format_parse (id, known);

      g_array_append_val (self->formats, format);
    }
}

static void
on_end (gpointer data, const char *name, GError **error)
{
  LsXlsxStyles *self = data;

  if (g_str_equal (name, "cellXfs"))
    self->in_cell_styles = FALSE;
}

const LsPartParser ls_xlsx_styles_parser = { on_start, on_end };

LsNumberFormat
ls_xlsx_styles_get (const LsXlsxStyles *self, guint style)
{
  return style < self->formats->len ? g_array_index (self->formats, LsNumberFormat, style)
                                    : ls_number_format_parse (0, NULL);
}
