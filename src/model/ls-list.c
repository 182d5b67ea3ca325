#include "model/ls-list.h"

#include "model/ls-object-private.h"

struct _LsList
{
  GObject parent_instance;

  GType item_type;
  LsHistory *history;
  GPtrArray *items; /* borrowed from `adopted` */
  GHashTable *by_name;
  GHashTable *adopted; /* every item that is or ever was in the list */
};

static void ls_list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (LsList, ls_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, ls_list_model_init))

LsList *
ls_list_new (GType item_type, LsHistory *history)
{
  LsList *self = g_object_new (LS_TYPE_LIST, NULL);

  self->item_type = item_type;
  self->history = g_object_ref (history);
  return self;
}

guint
ls_list_get_length (LsList *self)
{
  return self->items->len;
}
gpointer
ls_list_get (LsList *self, guint position)
{
  return position < self->items->len ? self->items->pdata[position] : NULL;
}

int
ls_list_index_of (LsList *self, gconstpointer item)
{
  guint position;

  return g_ptr_array_find (self->items, item, &position) ? (int) position : -1;
}

gpointer
ls_list_find (LsList *self, const char *name)
{
  return name != NULL ? g_hash_table_lookup (self->by_name, name) : NULL;
}

char *
ls_list_dup_free_name (LsList *self, const char *wanted)
{
  char *name = g_strdup (wanted);

  for (guint number = 2; ls_list_find (self, name) != NULL; number++)
    {
      g_free (name);
      name = g_strdup_printf ("%s %u", wanted, number);
    }
  return name;
}

void
ls_list_rename (LsList *self, LsObject *item, const char *old_name)
{
  g_hash_table_remove (self->by_name, old_name);
  g_hash_table_insert (self->by_name, g_strdup (ls_object_get_name (item)), item);
}

/* Takes the item out if it is in, and puts it in if it is out. */
void
ls_list_flip (LsChange *change)
{
  LsList *self = LS_LIST (change->target);
  LsObject *item = g_value_get_object (&change->other);
  gboolean leaving = ls_list_get (self, change->position) == item;

  if (leaving)
    {
      g_ptr_array_remove_index (self->items, change->position);
      g_hash_table_remove (self->by_name, ls_object_get_name (item));
    }
  else
    {
      g_ptr_array_insert (self->items, (int) change->position, item);
      g_hash_table_insert (self->by_name, g_strdup (ls_object_get_name (item)), item);
    }
  ls_object_adopt (item, self->history, leaving ? NULL : self);
  g_list_model_items_changed (G_LIST_MODEL (self), change->position, leaving, !leaving);
}

static void
change_item (LsList *self, guint position, gpointer item)
{
  LsChange change = { .target = G_OBJECT (self), .position = position };

  g_value_set_object (g_value_init (&change.other, G_TYPE_OBJECT), item);
  ls_history_begin (self->history, NULL);
  ls_list_flip (&change);
  ls_history_record (self->history, &change);
  ls_history_end (self->history);
}

void
ls_list_insert (LsList *self, guint position, gpointer item)
{
  g_autofree char *name = NULL;

  g_return_if_fail (G_TYPE_CHECK_INSTANCE_TYPE (item, self->item_type));
  g_return_if_fail (position <= self->items->len);
  g_return_if_fail (ls_list_find (self, ls_object_get_name (item)) != item);

  name = ls_list_dup_free_name (self, ls_object_get_name (item));
  ls_history_begin (self->history, NULL);
  ls_object_set_name (item, name);
  if (!g_hash_table_contains (self->adopted, item))
    g_hash_table_add (self->adopted, g_object_ref (item));
  change_item (self, position, item);
  ls_history_end (self->history);
}

void
ls_list_append (LsList *self, gpointer item)
{
  ls_list_insert (self, self->items->len, item);
}

void
ls_list_remove (LsList *self, gpointer item)
{
  int position = ls_list_index_of (self, item);

  g_return_if_fail (position >= 0);

  change_item (self, position, item);
}

void
ls_list_move (LsList *self, gpointer item, guint position)
{
  if (ls_list_get (self, position) == item)
    return;
  ls_history_begin (self->history, NULL);
  ls_list_remove (self, item);
  ls_list_insert (self, MIN (position, self->items->len), item);
  ls_history_end (self->history);
}

static GType
get_item_type (GListModel *model)
{
  return LS_LIST (model)->item_type;
}
static guint
get_n_items (GListModel *model)
{
  return ls_list_get_length (LS_LIST (model));
}

static gpointer
get_item (GListModel *model, guint position)
{
  gpointer item = ls_list_get (LS_LIST (model), position);

  return item != NULL ? g_object_ref (item) : NULL;
}

static void
ls_list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static void
ls_list_finalize (GObject *object)
{
  LsList *self = LS_LIST (object);
  GHashTableIter iter;
  gpointer item;

  /* While the list still holds them all, so that a long chain of links unwinds without recursion.
   */
  g_hash_table_iter_init (&iter, self->adopted);
  while (g_hash_table_iter_next (&iter, &item, NULL))
    g_object_run_dispose (item);
  g_hash_table_unref (self->adopted);
  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->items);
  g_clear_object (&self->history);
  G_OBJECT_CLASS (ls_list_parent_class)->finalize (object);
}

static void
ls_list_class_init (LsListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_list_finalize;
}

static void
ls_list_init (LsList *self)
{
  self->items = g_ptr_array_new ();
  self->by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->adopted = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);
}
