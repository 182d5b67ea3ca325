#include "raster/paint/ls-value-painter.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "model/ls-mounting.h"
#include "model/ls-template.h"
#include "raster/paint/ls-cell-text.h"
#include "raster/paint/ls-value-text.h"

/* Pages whose fonts and layouts are kept: more than any panel shows at once. */
#define MAX_SETTERS (3 * LS_MAX_SWITCHES)

typedef struct
{
  const LsBarRange *range; /* or NULL */
  guint64 serial;          /* of its last change */
} Value;

typedef struct
{
  LsPage *page;
  LsTurn turn;
  GStrv names;         /* NULL where it has no values */
  LsValueText *setter; /* or NULL */
  GList link;          /* in the painter's queue, while it has one */
} Page;

struct _LsValuePainter
{
  LsProject *project;
  Page *pages;
  guint n_pages;
  LsValues *samples, *live;
  GHashTable *values; /* a name to its Value */
  guint64 serial;
  GQueue recent; /* the pages with a setter, the last drawn first */
};

static void
add_values (LsValuePainter *self, Page *page, const LsText *text)
{
  page->names = ls_template_dup_names (text);
  for (char **name = page->names; *name != NULL; name++)
    {
      Value *value = g_hash_table_lookup (self->values, *name);

      if (value == NULL)
        {
          value = g_new0 (Value, 1);
          g_hash_table_insert (self->values, *name, value);
          ls_values_set (self->samples, *name, ls_values_get (text->values, *name), NULL);
        }
      if (value->range == NULL && g_strcmp0 (ls_template_get_bar_value (text), *name) == 0)
        value->range = &text->bar_range;
    }
}

LsValuePainter *
ls_value_painter_new (LsProject *project)
{
  LsValuePainter *self = g_new0 (LsValuePainter, 1);
  g_autoptr (LsMounting) mounting = NULL;
  LsList *pages;

  self->project = ls_project_copy (project);
  pages = ls_project_get_pages (self->project);
  mounting = ls_mounting_new (self->project);
  self->n_pages = ls_list_get_length (pages);
  self->pages = g_new0 (Page, self->n_pages);
  self->samples = ls_values_new ();
  self->live = ls_values_new ();
  self->values = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  for (guint i = 0; i < self->n_pages; i++)
    {
      Page *page = &self->pages[i];

      page->page = ls_list_get (pages, i);
      page->turn = ls_mounting_get_turn (mounting, page->page);
      if (ls_template_is_live (ls_page_get_text (page->page)))
        add_values (self, page, ls_page_get_text (page->page));
    }
  return self;
}

void
ls_value_painter_free (LsValuePainter *self)
{
  if (self == NULL)
    return;
  g_hash_table_unref (self->values);
  for (guint i = 0; i < self->n_pages; i++)
    {
      g_strfreev (self->pages[i].names);
      g_clear_pointer (&self->pages[i].setter, ls_value_text_free);
    }
  g_free (self->pages);
  ls_values_free (self->samples);
  ls_values_free (self->live);
  g_object_unref (self->project);
  g_free (self);
}

const LsValues *
ls_value_painter_get_samples (LsValuePainter *self)
{
  return self->samples;
}

const LsValues *
ls_value_painter_get_values (LsValuePainter *self)
{
  return self->live;
}

gboolean
ls_value_painter_knows (LsValuePainter *self, const char *name)
{
  return g_hash_table_contains (self->values, name);
}

const LsBarRange *
ls_value_painter_get_range (LsValuePainter *self, const char *name)
{
  const Value *value = g_hash_table_lookup (self->values, name);

  return value != NULL ? value->range : NULL;
}

gboolean
ls_value_painter_has_values (LsValuePainter *self, guint page)
{
  return page < self->n_pages && self->pages[page].names != NULL;
}

gboolean
ls_value_painter_check (LsValuePainter *self, const char *name, const char *text, GError **error)
{
  double number;

  if (!ls_values_check (name, text, error))
    return FALSE;
  if (!ls_value_painter_knows (self, name))
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("No page shows a value named “%s”. Check its spelling."), name);
  if (ls_value_painter_get_range (self, name) != NULL && !ls_values_parse_number (text, &number))
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("A bar graph follows “%s”, so it must be a number, such as 21.5."),
                         name);
  return TRUE;
}

gboolean
ls_value_painter_set (LsValuePainter *self, const char *name, const char *text, GError **error)
{
  g_autofree char *before = NULL;

  if (!ls_value_painter_check (self, name, text, error))
    return FALSE;
  before = g_strdup (ls_values_get (self->live, name));
  if (!ls_values_set (self->live, name, text, error))
    return FALSE;
  if (g_strcmp0 (before, ls_values_get (self->live, name)) != 0)
    ((Value *) g_hash_table_lookup (self->values, name))->serial = ++self->serial;
  return TRUE;
}

guint64
ls_value_painter_get_serial (LsValuePainter *self, guint page)
{
  gboolean is_as_sampled = TRUE;
  guint64 serial = 0;
  const LsText *text;

  if (!ls_value_painter_has_values (self, page))
    return 0;
  text = ls_page_get_text (self->pages[page].page);
  for (char **name = self->pages[page].names; *name != NULL; name++)
    {
      const Value *value = g_hash_table_lookup (self->values, *name);

      serial = MAX (serial, value->serial);
      is_as_sampled &= g_str_equal (ls_template_get_value (text, self->live, *name),
                                    ls_values_get (text->values, *name));
    }
  return is_as_sampled ? 0 : serial;
}

static LsValueText *
get_setter (LsValuePainter *self, Page *page)
{
  if (page->setter != NULL)
    g_queue_unlink (&self->recent, &page->link);
  else
    page->setter = ls_value_text_new (ls_page_get_text (page->page), self->project,
                                      ls_project_get_display (self->project, page->page));
  page->link.data = page;
  g_queue_push_head_link (&self->recent, &page->link);
  if (self->recent.length > MAX_SETTERS)
    {
      Page *oldest = g_queue_pop_tail_link (&self->recent)->data;

      g_clear_pointer (&oldest->setter, ls_value_text_free);
    }
  return page->setter;
}

static LsImage *
draw_upright (LsValuePainter *self, guint index, guint frame)
{
  LsPage *page = self->pages[index].page;
  const LsDisplay *display = ls_project_get_display (self->project, page);

  if (ls_cell_text_applies (ls_page_get_text (page), self->project, display))
    return ls_cell_text_draw (ls_page_get_text (page), self->live, self->project, display,
                              ls_page_get_frame (page, frame));
  if (ls_value_painter_get_serial (self, index) == 0)
    return g_object_ref (ls_page_get_frame (page, frame));
  return ls_text_compose (ls_value_text_set (get_setter (self, &self->pages[index]), self->live),
                          ls_page_get_drawing (page)->pdata[frame]);
}

LsImage *
ls_value_painter_draw (LsValuePainter *self, guint page, guint frame)
{
  g_autoptr (LsImage) upright = NULL;

  g_return_val_if_fail (page < self->n_pages, NULL);
  g_return_val_if_fail (frame < ls_page_get_frames (self->pages[page].page)->len, NULL);

  upright = draw_upright (self, page, frame);
  return ls_turn_to_stored (self->pages[page].turn, ls_project_get_controller (self->project),
                            upright);
}
