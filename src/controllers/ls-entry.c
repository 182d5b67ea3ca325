#include "controllers/ls-layout.h"

static const LsLayout *
get_layout (LsMemory *memory)
{
  return ls_memory_get_controller (memory)->layout;
}

void
ls_entry_clear (LsEntry *entry)
{
  g_clear_object (&entry->image);
}

LsTableKind
ls_controller_get_table_kind (const LsController *self)
{
  return self->layout->table;
}

LsAddress
ls_controller_get_max_attribute (const LsController *self)
{
  return self->layout->max_attribute;
}

guint
ls_controller_get_no_change (const LsController *self)
{
  return self->layout->no_change;
}

LsAddress
ls_memory_get_entries_end (LsMemory *self)
{
  return MAX (ls_memory_get_end (self, LS_REGION_IMAGES),
              MAX (ls_memory_get_end (self, LS_REGION_BACKLIGHTS),
                   ls_memory_get_end (self, LS_REGION_ATTRIBUTES)));
}

gboolean
ls_memory_peek_entry (LsMemory *self, LsAddress address, LsEntry *entry)
{
  *entry = (LsEntry){ 0 };
  get_layout (self)->read (self, address, entry);
  return entry->has_light || entry->has_attribute
         || ls_memory_get (self, LS_REGION_IMAGES, address) != NULL;
}

gboolean
ls_memory_get_entry (LsMemory *self, LsAddress address, LsEntry *entry)
{
  gboolean in_use = ls_memory_peek_entry (self, address, entry);
  GBytes *cell = ls_memory_get (self, LS_REGION_IMAGES, address);

  if (cell != NULL)
    entry->image =
        ls_memory_unpack_image (self, g_bytes_get_data (cell, NULL), g_bytes_get_size (cell));
  return in_use;
}

static gpointer
dup_cell (gpointer cell, gpointer unused)
{
  return cell != NULL ? g_bytes_ref (cell) : NULL;
}

/* A project is compiled after every edit, and a colour film is most of both the time and the memory
 * that this takes. An image never changes once it is stored, so it keeps its packed form. */
static GBytes *
pack_once (LsMemory *self, LsImage *image)
{
  if (ls_memory_get_controller (self)->pixels != LS_PIXELS_COLOR)
    return ls_memory_pack_image (self, image);

  const char *key = ls_memory_get_controller (self)->id;
  GBytes *cell = g_object_dup_data (G_OBJECT (image), key, dup_cell, NULL);

  if (cell == NULL)
    {
      cell = ls_memory_pack_image (self, image);
      g_object_set_data_full (G_OBJECT (image), key, g_bytes_ref (cell),
                              (GDestroyNotify) g_bytes_unref);
    }
  return cell;
}

/* Overwrites part of a legend whose pixels are followed by a trailer. */
static void
patch_legend (LsMemory *self, LsAddress address, gsize offset, const guint8 *data, gsize length)
{
  gsize size = ls_controller_get_image_size (ls_memory_get_controller (self))
               + get_layout (self)->image_trailer;
  g_autofree guint8 *legend = g_malloc (size);

  ls_memory_read (self, LS_REGION_IMAGES, address, legend, size, 0);
  memcpy (legend + offset, data, length);
  ls_memory_put_data (self, LS_REGION_IMAGES, address, legend, size);
}

void
ls_memory_put_trailer (LsMemory *self, LsAddress address, gsize offset, guint8 value)
{
  patch_legend (self, address, offset, &value, 1);
}

void
ls_memory_put_entry (LsMemory *self, LsAddress address, const LsEntry *entry)
{
  if (entry->image != NULL)
    {
      g_autoptr (GBytes) pixels = pack_once (self, entry->image);

      if (get_layout (self)->image_trailer == 0)
        ls_memory_put (self, LS_REGION_IMAGES, address, pixels);
      else
        patch_legend (self, address, 0, g_bytes_get_data (pixels, NULL), g_bytes_get_size (pixels));
    }
  get_layout (self)->write (self, address, entry);
}

void
ls_memory_get_start (LsMemory *self, LsAddress start[LS_MAX_SWITCHES])
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    start[sw] = sw < ls_memory_get_switches (self) ? sw + 1 : LS_ADDRESS_NONE;
  if (get_layout (self)->get_start != NULL)
    get_layout (self)->get_start (self, start);
}

gboolean
ls_memory_put_start (LsMemory *self, const LsAddress start[LS_MAX_SWITCHES])
{
  if (get_layout (self)->put_start == NULL)
    return FALSE;
  get_layout (self)->put_start (self, start);
  return TRUE;
}
