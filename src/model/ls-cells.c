#include "model/ls-cells.h"

#define KEY "ls-cells"

LsCells *
ls_cells_new (void)
{
  LsCells *self = g_new0 (LsCells, 1);

  self->runs = g_array_new (FALSE, FALSE, sizeof (LsCellRun));
  return self;
}

void
ls_cells_free (LsCells *self)
{
  g_array_unref (self->runs);
  g_free (self);
}

void
ls_cells_attach (LsCells *self, LsImage *legend)
{
  g_object_set_data_full (G_OBJECT (legend), KEY, self, (GDestroyNotify) ls_cells_free);
}

const LsCells *
ls_cells_get_attached (LsImage *legend)
{
  return legend != NULL ? g_object_get_data (G_OBJECT (legend), KEY) : NULL;
}

/* The first run of @group, and in @count how many it has. */
static const LsCellRun *
find_group (const LsCells *self, guint group, guint *count)
{
  const LsCellRun *first = NULL;

  *count = 0;
  for (guint i = 0; self != NULL && i < self->runs->len; i++)
    if (g_array_index (self->runs, LsCellRun, i).group == group && (*count)++ == 0)
      first = &g_array_index (self->runs, LsCellRun, i);
  return first;
}

static gboolean
runs_equal (const LsCellRun *a, const LsCellRun *b)
{
  return a->at.x == b->at.x && a->at.y == b->at.y && a->ink == b->ink && a->paper == b->paper
         && g_str_equal (a->text, b->text);
}

GArray *
ls_cells_list_changes (const LsCells *self, const LsCells *before)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (LsCellRun));

  for (guint first = 0, count, old_count; first < self->runs->len; first += count)
    {
      guint group = g_array_index (self->runs, LsCellRun, first).group;
      const LsCellRun *runs = find_group (self, group, &count);
      const LsCellRun *old = find_group (before, group, &old_count);
      gboolean is_same = count == old_count;

      for (guint i = 0; is_same && i < count; i++)
        is_same = runs_equal (&runs[i], &old[i]);
      if (!is_same)
        g_array_append_vals (changes, runs, count);
    }
  return changes;
}
