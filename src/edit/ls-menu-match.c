#include "edit/ls-menu-match.h"

typedef struct _Line Line;

/* Of either side. */
struct _Line
{
  char *words;
  Line *parent;
  Line *previous; /* in the same menu */
  Line *twin;     /* on the other side */
  const LsOutline *outline;
  LsMenuPlace place;
};

typedef gboolean (*Likeness) (const Line *old, const Line *new);

static void
free_line (gpointer line)
{
  g_free (((Line *) line)->words);
  g_free (line);
}

static Line *
add_line (GPtrArray *lines, Line line)
{
  g_ptr_array_add (lines, g_memdup2 (&line, sizeof line));
  return lines->pdata[lines->len - 1];
}

static void
list_old (GPtrArray *lines, const LsMenu *menu, Line *parent)
{
  Line *line = NULL;

  for (guint i = 0; menu != NULL && i < menu->lines->len; i++)
    {
      line = add_line (lines,
                       (Line){ ls_menu_dup_words (menu, i), parent, line, .place = { menu, i } });
      list_old (lines, menu->submenus->pdata[i], line);
    }
}

static void
list_new (GPtrArray *lines, const LsOutline *outline, Line *parent)
{
  Line *line = NULL;

  for (guint i = 0; i < outline->children->len; i++)
    {
      const LsOutline *child = outline->children->pdata[i];

      line = add_line (lines, (Line){ g_strdup (child->text), parent, line, .outline = child });
      list_new (lines, child, line);
    }
}

/* Both are absent, or they have been matched. */
static gboolean
are_twins (const Line *old, const Line *new)
{
  return new == NULL ? old == NULL : old != NULL &&new->twin == old;
}

static gboolean
is_moved (const Line *old, const Line *new)
{
  return g_str_equal (old->words, new->words);
}

static gboolean
is_unchanged (const Line *old, const Line *new)
{
  return are_twins (old->parent, new->parent) && is_moved (old, new);
}

static gboolean
is_reworded (const Line *old, const Line *new)
{
  return are_twins (old->parent, new->parent) && are_twins (old->previous, new->previous);
}

static gboolean
pair (GPtrArray *old, Line *line, Likeness is_like)
{
  for (guint i = 0; line->twin == NULL && i < old->len; i++)
    {
      Line *other = old->pdata[i];

      if (other->twin == NULL && is_like (other, line))
        {
          other->twin = line;
          line->twin = other;
          return TRUE;
        }
    }
  return FALSE;
}

/* Where a parent is matched, its children come before any likeness that is less sure. */
static void
pair_children (GPtrArray *old, GPtrArray *new, guint parent)
{
  for (guint i = parent + 1; i < new->len && ((Line *) new->pdata[i])->parent != NULL; i++)
    pair (old, new->pdata[i], is_unchanged);
}

GHashTable *
ls_menu_match (const LsMenu *menu, const LsOutline *outline)
{
  static const Likeness likenesses[] = { is_unchanged, is_moved, is_reworded };
  g_autoptr (GPtrArray) old = g_ptr_array_new_with_free_func (free_line);
  g_autoptr (GPtrArray) new = g_ptr_array_new_with_free_func (free_line);
  GHashTable *places = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  list_old (old, menu, NULL);
  list_new (new, outline, NULL);
  for (guint round = 0; round < G_N_ELEMENTS (likenesses); round++)
    for (guint i = 0; i < new->len; i++)
      {
        Line *line = new->pdata[i];

        if (pair (old, line, likenesses[round]) && round > 0 && line->outline->children->len > 0)
          pair_children (old, new, i);
      }
  for (guint i = 0; i < new->len; i++)
    {
      const Line *line = new->pdata[i];

      if (line->twin != NULL)
        g_hash_table_insert (places, (gpointer) line->outline,
                             g_memdup2 (&line->twin->place, sizeof (LsMenuPlace)));
    }
  return places;
}
