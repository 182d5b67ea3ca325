#include "edit/ls-outline.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-bulk.h"
#include "edit/ls-series.h"

#define TAB_WIDTH 4
#define BYTE_ORDER_MARK 0xfeff

typedef struct
{
  char *text;
  guint source;
  guint indent;
} Line;

typedef struct
{
  GArray *lines;
  guint room; /* for further lines */
  GError **error;
} Parser;

static void
clear_line (gpointer line)
{
  g_free (((Line *) line)->text);
}

static LsOutline *
new_outline (char *text, guint source)
{
  LsOutline *self = g_new (LsOutline, 1);

  *self =
      (LsOutline){ .source = source,
                   .children = g_ptr_array_new_with_free_func ((GDestroyNotify) ls_outline_free) };
  self->text = text;
  return self;
}

void
ls_outline_free (LsOutline *self)
{
  g_ptr_array_unref (self->children);
  g_free (self->text);
  g_free (self);
}

static void
add_line (GArray *lines, const char *start, const char *end, guint source)
{
  Line line = { .source = source };

  for (; start < end; start = g_utf8_next_char (start))
    if (*start == '\t')
      line.indent += TAB_WIDTH - line.indent % TAB_WIDTH;
    else if (g_unichar_isspace (g_utf8_get_char (start)))
      line.indent++;
    else if (g_utf8_get_char (start) != BYTE_ORDER_MARK)
      break;
  while (end > start && g_unichar_isspace (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);
  if (start == end)
    return;
  line.text = g_strdelimit (g_strndup (start, end - start), "\t", ' ');
  g_array_append_val (lines, line);
}

static GArray *
split (const char *text)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));

  g_array_set_clear_func (lines, clear_line);
  for (guint source = 1; *text != '\0' && lines->len <= LS_OUTLINE_MAX_LINES; source++)
    {
      const char *end = text + strcspn (text, "\r\n");

      add_line (lines, text, end, source);
      text = end + (g_str_has_prefix (end, "\r\n") ? 2 : *end != '\0');
    }
  return lines;
}

static LsOutline *
add_child (Parser *self, LsOutline *parent, const char *text, guint source)
{
  g_autofree char *words = g_strstrip (ls_bulk_unfold_lines (text));

  if (self->room-- == 0)
    ls_error_set (self->error, LS_ERROR_LIMIT,
                  _ ("Line %u makes the list longer than %d lines. Shorten the list."), source,
                  LS_OUTLINE_MAX_LINES);
  else if (g_utf8_strlen (words, -1) > LS_OUTLINE_MAX_CHARACTERS)
    ls_error_set (self->error, LS_ERROR_LIMIT,
                  _ ("Line %u is longer than %d characters. Shorten it."), source,
                  LS_OUTLINE_MAX_CHARACTERS);
  else
    {
      g_ptr_array_add (parent->children, new_outline (g_steal_pointer (&words), source));
      return parent->children->pdata[parent->children->len - 1];
    }
  return NULL;
}

static gboolean
is_blank (const char *text)
{
  g_autofree char *words = g_strstrip (ls_bulk_unfold_lines (text));

  return *words == '\0';
}

/* Of the lines from @first up to @end. Each text of a series gets all that is indented under it. */
static gboolean
add_children (Parser *self, LsOutline *parent, guint first, guint end, guint depth)
{
  for (guint i = first, next; i < end; i = next)
    {
      const Line *line = &g_array_index (self->lines, Line, i);
      g_autoptr (LsSeries) series = ls_series_parse (line->text, LS_OUTLINE_MAX_LINES + 1);

      if (depth > LS_OUTLINE_MAX_DEPTH)
        return ls_error_set (self->error, LS_ERROR_LIMIT,
                             _ ("Line %u is more than %d levels deep. Indent it less."),
                             line->source, LS_OUTLINE_MAX_DEPTH);
      for (next = i + 1; next < end; next++)
        if (g_array_index (self->lines, Line, next).indent <= line->indent)
          break;
      for (guint k = 0; k < (series != NULL ? series->texts->len : 1); k++)
        {
          const char *text = series != NULL ? series->texts->pdata[k] : line->text;
          LsOutline *child;

          if (is_blank (text))
            continue;
          child = add_child (self, parent, text, line->source);
          if (child == NULL || !add_children (self, child, i + 1, next, depth + 1))
            return FALSE;
        }
    }
  return TRUE;
}

LsOutline *
ls_outline_parse (const char *text, GError **error)
{
  g_autoptr (LsOutline) self = new_outline (NULL, 0);
  g_autoptr (GArray) lines = NULL;
  g_autofree char *valid = NULL;

  if (strlen (text) > LS_OUTLINE_MAX_BYTES)
    {
      ls_error_set (error, LS_ERROR_LIMIT, _ ("The list is far too long. It may have %d lines."),
                    LS_OUTLINE_MAX_LINES);
      return NULL;
    }
  valid = g_utf8_make_valid (text, -1);
  lines = split (valid);
  if (!add_children (&(Parser){ lines, LS_OUTLINE_MAX_LINES, error }, self, 0, lines->len, 1))
    return NULL;
  return g_steal_pointer (&self);
}

guint
ls_outline_count_lines (const LsOutline *self)
{
  guint count = self->children->len;

  for (guint i = 0; i < self->children->len; i++)
    count += ls_outline_count_lines (self->children->pdata[i]);
  return count;
}

guint
ls_outline_count_branches (const LsOutline *self)
{
  guint count = 0;

  for (guint i = 0; i < self->children->len; i++)
    {
      const LsOutline *child = self->children->pdata[i];

      count += (child->children->len > 0) + ls_outline_count_branches (child);
    }
  return count;
}
