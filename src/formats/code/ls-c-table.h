/* A constant array in C, of the smallest type that holds its numbers. */
#pragma once

#include <glib.h>

typedef struct _LsCTable LsCTable;

/* With @has_rows it has two dimensions, and every row must be as long. */
LsCTable *ls_c_table_new (const char *name, const char *comment, gboolean has_rows);
void ls_c_table_free (LsCTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsCTable, ls_c_table_free)

/* Each declares a variable with the table's own name. */
#define LS_C_TABLE(name, comment)                                                                  \
  g_autoptr (LsCTable) name = ls_c_table_new (G_STRINGIFY (name), comment, FALSE)
#define LS_C_ROWS(name, comment)                                                                   \
  g_autoptr (LsCTable) name = ls_c_table_new (G_STRINGIFY (name), comment, TRUE)

void ls_c_table_add (LsCTable *self, guint32 value);
void ls_c_table_add_hex (LsCTable *self, guint32 value);
void ls_c_table_add_named (LsCTable *self, guint32 value, const char *name);
/* Begins a row, or in one dimension a line. @label may be a user's text, or NULL. */
void ls_c_table_begin_row (LsCTable *self, const char *label);
guint ls_c_table_count (const LsCTable *self);

/* Returns how many bytes it takes. An empty one gets a 0, since C has no empty arrays. */
gsize ls_c_table_write (LsCTable *self, GString *text);
