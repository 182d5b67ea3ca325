#include "formats/code/ls-c-template.h"

#include <gio/gio.h>

#include "formats/code/ls-c-text.h"

#define FOLDER "/app/legendsmith/Legendsmith/code/templates/"
#define PREFIX_LENGTH (sizeof "panel" - 1)

static void
free_piece (gpointer piece)
{
  g_string_free (piece, TRUE);
}

LsCTemplate *
ls_c_template_new (const char *stem)
{
  LsCTemplate *self = g_new (LsCTemplate, 1);

  self->prefix = ls_c_text_dup_prefix (stem);
  self->macro_prefix = g_ascii_strup (self->prefix, -1);
  self->conditions = g_hash_table_new (g_str_hash, g_str_equal);
  self->pieces = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_piece);
  return self;
}

void
ls_c_template_free (LsCTemplate *self)
{
  g_free (self->prefix);
  g_free (self->macro_prefix);
  g_hash_table_unref (self->conditions);
  g_hash_table_unref (self->pieces);
  g_free (self);
}

void
ls_c_template_set (LsCTemplate *self, const char *name, gboolean holds)
{
  g_hash_table_insert (self->conditions, (char *) name, GINT_TO_POINTER (holds));
}

gboolean
ls_c_template_holds (const LsCTemplate *self, const char *name)
{
  g_return_val_if_fail (g_hash_table_contains (self->conditions, name), FALSE);

  return g_hash_table_lookup (self->conditions, name) != NULL;
}

GString *
ls_c_template_get_piece (LsCTemplate *self, const char *name)
{
  if (!g_hash_table_contains (self->pieces, name))
    g_hash_table_insert (self->pieces, (char *) name, g_string_new (NULL));
  return g_hash_table_lookup (self->pieces, name);
}

void
ls_c_template_define (const LsCTemplate *self, GString *text, const char *format, ...)
{
  va_list arguments;

  g_string_append_printf (text, "#define %s_", self->macro_prefix);
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

void
ls_c_template_introduce (LsCTemplate *self, const char *title, const char *controller)
{
  GString *about = ls_c_template_get_piece (self, "about");
  g_autofree char *valid = g_utf8_make_valid (title, -1);

  ls_c_text_append_comment (about, valid);
  g_string_append_printf (about,
                          "\n/* Made by Legendsmith from a project for the %s.\n"
                          " * Export it again rather than edit it. */\n",
                          controller);
}

static gboolean
decide (const LsCTemplate *self, const char *condition)
{
  g_auto (GStrv) words = g_strsplit (condition, " ", -1);
  gboolean any = FALSE, all = TRUE;

  for (char **word = words; *word != NULL; word++)
    if (g_str_equal (*word, "||"))
      {
        any |= all;
        all = TRUE;
      }
    else if (!g_str_equal (*word, "&&"))
      all &= ls_c_template_holds (self, *word + (**word == '!')) != (**word == '!');
  return any || all;
}

static void
append_line (const LsCTemplate *self, const char *line, GString *text)
{
  if (line[0] == '@')
    {
      g_autofree char *name = g_strndup (line + 1, strlen (line) - 2);
      const GString *piece = g_hash_table_lookup (self->pieces, name);

      g_string_append (text, piece->str);
      return;
    }

  for (const char *at = line; *at != '\0'; at++)
    {
      if ((at == line || (!g_ascii_isalnum (at[-1]) && at[-1] != '_'))
          && (g_str_has_prefix (at, "panel_") || g_str_has_prefix (at, "PANEL_")))
        {
          g_string_append (text, *at == 'p' ? self->prefix : self->macro_prefix);
          at += PREFIX_LENGTH;
        }
      g_string_append_c (text, *at);
    }
  if (*line != '\0' || !g_str_has_suffix (text->str, "\n\n"))
    g_string_append_c (text, '\n');
}

void
ls_c_template_expand (const LsCTemplate *self, const char *file, GString *text)
{
  g_autofree char *path = g_strconcat (FOLDER, file, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (bytes, NULL), "\n", -1);
  /* A bit for each conditional that is open, the innermost lowest. */
  guint ours = 0, failing = 0;

  /* The last is what follows the last newline. */
  for (char **line = lines; line[1] != NULL; line++)
    {
      gboolean is_end = g_str_equal (*line, "#endif"), is_else = g_str_equal (*line, "#else");

      if (g_str_has_prefix (*line, "#if"))
        {
          ours = ours << 1 | g_str_has_prefix (*line, "#if ");
          failing = failing << 1 | ((ours & 1) && !decide (self, *line + strlen ("#if ")));
        }

      gboolean is_ours = (ours & 1) && (is_end || is_else || g_str_has_prefix (*line, "#if "));
      if (!is_ours && failing == 0)
        append_line (self, *line, text);
      if (is_ours && is_else)
        failing ^= 1;
      if (is_end)
        {
          ours >>= 1;
          failing >>= 1;
        }
    }
}
