#include "app/table/ls-key-rows.h"

struct _LsKeyItem
{
  GObject parent_instance;

  LsKeyRow row;
};

G_DEFINE_FINAL_TYPE (LsKeyItem, ls_key_item, G_TYPE_OBJECT)

struct _LsKeyRows
{
  LsProject *project;
  LsKeyTable *table;
  GRegex *search;
  GListStore *store;
  GHashTable *items; /* those in the store, by their rows */
};

static void
ls_key_item_class_init (LsKeyItemClass *klass)
{
}

static void
ls_key_item_init (LsKeyItem *self)
{
}

static guint
hash_row (gconstpointer data)
{
  const LsKeyRow *row = data;

  return g_direct_hash (row->page) * 31 + g_direct_hash (row->screen) + row->sw;
}

static gboolean
rows_equal (gconstpointer first, gconstpointer second)
{
  const LsKeyRow *a = first, *b = second;

  return a->page == b->page && a->screen == b->screen && a->sw == b->sw
         && a->is_state == b->is_state;
}

LsKeyRows *
ls_key_rows_new (LsProject *project)
{
  LsKeyRows *self = g_new0 (LsKeyRows, 1);

  self->project = project;
  self->store = g_list_store_new (LS_TYPE_KEY_ITEM);
  self->items = g_hash_table_new (hash_row, rows_equal);
  return self;
}

void
ls_key_rows_free (LsKeyRows *self)
{
  g_clear_pointer (&self->table, ls_key_table_free);
  g_clear_pointer (&self->search, g_regex_unref);
  g_hash_table_unref (self->items);
  g_object_unref (self->store);
  g_free (self);
}

GListModel *
ls_key_rows_get_model (LsKeyRows *self)
{
  return G_LIST_MODEL (self->store);
}

const LsKeyRow *
ls_key_rows_get_row (LsKeyItem *item)
{
  return &item->row;
}

const LsKeyTable *
ls_key_rows_get_table (LsKeyRows *self)
{
  return self->table;
}

GRegex *
ls_key_rows_get_search (LsKeyRows *self)
{
  return self->search;
}

static gboolean
is_found (LsKeyRows *self, const LsKeyRow *row)
{
  gpointer named[] = { row->screen, row->page, ls_page_get_style (row->page),
                       ls_key_table_get_target (row->page) };

  if (self->search == NULL
      || g_regex_match (self->search, ls_key_table_get_text (row->page), 0, NULL))
    return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (named); i++)
    if (named[i] != NULL && g_regex_match (self->search, ls_object_get_name (named[i]), 0, NULL))
      return TRUE;
  return FALSE;
}

static void
show (LsKeyRows *self, GPtrArray *items)
{
  guint n_before = g_list_model_get_n_items (G_LIST_MODEL (self->store));
  gboolean same = items->len == n_before;

  g_hash_table_remove_all (self->items);
  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (LsKeyItem) before = g_list_model_get_item (G_LIST_MODEL (self->store), i);
      LsKeyItem *item = items->pdata[i];

      same &= item == before;
      g_hash_table_insert (self->items, &item->row, item);
    }
  if (!same)
    g_list_store_splice (self->store, 0, n_before, items->pdata, items->len);
}

static void
fill (LsKeyRows *self, gboolean keeps_found)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_object_unref);

  g_clear_pointer (&self->table, ls_key_table_free);
  self->table = ls_key_table_new (self->project);
  for (guint i = 0; i < ls_key_table_count (self->table); i++)
    {
      const LsKeyRow *row = ls_key_table_get (self->table, i);
      LsKeyItem *item = g_hash_table_lookup (self->items, row);

      if (!(keeps_found && item != NULL) && !is_found (self, row))
        continue;
      item = item != NULL ? g_object_ref (item) : g_object_new (LS_TYPE_KEY_ITEM, NULL);
      item->row = *row;
      g_ptr_array_add (items, item);
    }
  show (self, items);
}

void
ls_key_rows_refresh (LsKeyRows *self)
{
  fill (self, TRUE);
}

void
ls_key_rows_search (LsKeyRows *self, GRegex *search)
{
  g_clear_pointer (&self->search, g_regex_unref);
  self->search = search != NULL ? g_regex_ref (search) : NULL;
  fill (self, FALSE);
}
