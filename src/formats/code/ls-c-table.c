#include "formats/code/ls-c-table.h"

#include "formats/code/ls-c-text.h"

#define LINE_LENGTH 96

struct _LsCTable
{
  const char *name, *comment;
  gboolean has_rows;

  GString *body;
  gsize line_start;
  guint n_cells, n_in_row;
  gboolean is_in_row;
  guint32 most;
};

LsCTable *
ls_c_table_new (const char *name, const char *comment, gboolean has_rows)
{
  LsCTable *self = g_new (LsCTable, 1);

  *self = (LsCTable){ name, comment, has_rows, g_string_new (NULL) };
  return self;
}

void
ls_c_table_free (LsCTable *self)
{
  g_string_free (self->body, TRUE);
  g_free (self);
}

static void
break_line (LsCTable *self, const char *indent)
{
  self->line_start = self->body->len;
  g_string_append_printf (self->body, "\n%s", indent);
}

static void
end_row (LsCTable *self)
{
  if (self->is_in_row && self->has_rows)
    g_string_append (g_string_truncate (self->body, self->body->len - 1), " },");
}

void
ls_c_table_begin_row (LsCTable *self, const char *label)
{
  end_row (self);
  break_line (self, " ");
  if (label != NULL)
    ls_c_text_append_comment (g_string_append_c (self->body, ' '), label);
  if (self->has_rows)
    g_string_append (self->body, " {");
  self->is_in_row = TRUE;
  self->n_in_row = 0;
}

void
ls_c_table_add_named (LsCTable *self, guint32 value, const char *name)
{
  if (!self->is_in_row)
    ls_c_table_begin_row (self, NULL);
  else if (self->body->len - self->line_start + strlen (name) > LINE_LENGTH)
    break_line (self, self->has_rows ? "   " : " ");
  g_string_append_printf (self->body, " %s,", name);
  self->most = MAX (self->most, value);
  self->n_cells++;
  self->n_in_row++;
}

void
ls_c_table_add (LsCTable *self, guint32 value)
{
  char text[sizeof "4294967295"];

  g_snprintf (text, sizeof text, "%u", value);
  ls_c_table_add_named (self, value, text);
}

void
ls_c_table_add_hex (LsCTable *self, guint32 value)
{
  char text[sizeof "0xFFFFFFFF"];

  g_snprintf (text, sizeof text, "0x%02X", value);
  ls_c_table_add_named (self, value, text);
}

guint
ls_c_table_count (const LsCTable *self)
{
  return self->n_cells;
}

gsize
ls_c_table_write (LsCTable *self, GString *text)
{
  if (self->n_cells == 0)
    ls_c_table_add (self, 0);
  end_row (self);

  if (self->comment != NULL)
    g_string_append_printf (text, "\n/* %s */\n", self->comment);
  g_string_append_printf (text, "static const %s %s[]", ls_c_text_get_type (self->most),
                          self->name);
  if (self->has_rows)
    g_string_append_printf (text, "[%u]", self->n_in_row);
  g_string_append_printf (text, " FLASH = {%s\n};\n", self->body->str);
  return (gsize) self->n_cells * (g_bit_storage (ls_c_text_get_limit (self->most)) / 8);
}
