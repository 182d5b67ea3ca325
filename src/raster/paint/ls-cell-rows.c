#include "raster/paint/ls-cell-rows.h"

#include "model/ls-template.h"
#include "raster/paint/ls-skeleton.h"
#include "raster/paint/ls-typeface.h"

/* Where GLib's spelling is a question mark, or would run into a number. */
static const struct
{
  gunichar code;
  const char *ascii;
} spellings[] = {
  { 0x00b0, "" },  { 0x00b2, "^2" },  { 0x00b3, "^3" },  { 0x00b5, "u" },
  { 0x03bc, "u" }, { 0x03a9, "Ohm" }, { 0x2126, "Ohm" }, { 0x2212, "-" },
  { 0x00a0, " " }, { 0x2009, " " },   { 0x202f, " " },   { '\t', " " },
};

static void
append_spelling (GString *ascii, gunichar code)
{
  char character[8] = "";
  g_autofree char *spelling = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    if (spellings[i].code == code)
      {
        g_string_append (ascii, spellings[i].ascii);
        return;
      }
  g_unichar_to_utf8 (code, character);
  spelling = g_str_to_ascii (character, "C");
  for (const char *p = spelling; *p != '\0'; p++)
    g_string_append_c (ascii, g_ascii_isprint (*p) ? *p : '?');
}

char *
ls_cell_rows_dup_ascii (const char *text, GString *lost)
{
  GString *ascii = g_string_new (NULL);

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    if (g_ascii_isprint (*p))
      g_string_append_c (ascii, *p);
    else
      {
        append_spelling (ascii, g_utf8_get_char (p));
        if (lost != NULL)
          ls_typeface_note_missing (lost, g_utf8_get_char (p));
      }
  return g_string_free (ascii, FALSE);
}

GStrv
ls_cell_rows_break (const char *text, guint n_columns)
{
  GPtrArray *rows = g_ptr_array_new ();
  g_autofree char *trimmed = g_strchomp (g_strdup (text));

  for (const char *start = trimmed, *end; *start != '\0'; start = end + strspn (end, " "))
    {
      end = start + strspn (start, " ");
      end += strcspn (end, " ");
      for (const char *next = end; *next != '\0';)
        {
          next += strspn (next, " ");
          next += strcspn (next, " ");
          if (next - start > (gssize) n_columns)
            break;
          end = next;
        }
      g_ptr_array_add (rows, g_strndup (start, end - start));
    }
  g_ptr_array_add (rows, NULL);
  return (GStrv) g_ptr_array_free (rows, FALSE);
}

gboolean
ls_cell_rows_fit (GStrv rows, guint n_columns, guint n_rows)
{
  for (guint i = 0; rows[i] != NULL; i++)
    if (i >= n_rows || strlen (rows[i]) > n_columns)
      return FALSE;
  return TRUE;
}

char *
ls_cell_rows_expand (const LsText *text, const char *template, const LsValues *live, guint limit,
                     GString *lost)
{
  g_autoptr (GString) line = g_string_new (NULL);
  LsField field;

  for (; ls_template_find_value (text, template, &field); template = field.end)
    {
      g_autofree char *value =
          ls_cell_rows_dup_ascii (ls_template_get_value (text, live, field.name), lost);
      g_autofree char *shown = ls_skeleton_shorten (value, limit);

      g_string_append_len (line, template, field.start - template);
      g_string_append (line, shown);
    }
  return ls_cell_rows_dup_ascii (g_string_append (line, template)->str, lost);
}

GStrv
ls_cell_rows_fill (const LsText *text, const char *template, const LsValues *live, guint n_columns,
                   guint n_rows)
{
  g_autofree char *marks = g_strnfill (MIN (n_columns, 3), '#');

  for (guint limit = n_rows * (n_columns + 1); limit > 0; limit--)
    {
      g_autofree char *line = ls_cell_rows_expand (text, template, live, limit, NULL);
      g_auto (GStrv) rows = ls_cell_rows_break (line, n_columns);

      if (ls_cell_rows_fit (rows, n_columns, n_rows))
        return g_steal_pointer (&rows);
    }
  return ls_cell_rows_break (marks, n_columns);
}
