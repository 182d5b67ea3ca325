#include "device/ls-storage.h"

static const LsStorage *
get_storage (LsMemory *memory)
{
  return ls_memory_get_controller (memory)->storage;
}

void
ls_entry_clear (LsEntry *entry)
{
  g_clear_object (&entry->image);
}

LsTableKind
ls_entry_get_table_kind (const LsController *self)
{
  return self->storage->table;
}

LsAddress
ls_entry_get_max_attribute (const LsController *self)
{
  return self->storage->max_attribute;
}

guint
ls_entry_get_no_change (const LsController *self)
{
  return self->storage->no_change;
}

LsAddress
ls_entry_get_end (LsMemory *self)
{
  LsAddress end = 0;

  for (LsRegion region = LS_REGION_IMAGES; region <= LS_REGION_ATTRIBUTES; region++)
    end = MAX (end, ls_memory_get_end (self, region));
  return end;
}

gboolean
ls_entry_peek (LsMemory *self, LsAddress address, LsEntry *entry)
{
  *entry = (LsEntry){ 0 };
  get_storage (self)->read (self, address, entry);
  return entry->has_light || entry->has_attribute || ls_memory_has_legend (self, address);
}

LsImage *
ls_entry_dup_image (LsMemory *self, LsAddress address, const LsDisplay *display)
{
  LsRegion region = ls_pixels_get_region (ls_memory_get_controller (self), display);
  GBytes *chunk = ls_memory_get (self, region, address);

  if (chunk == NULL)
    return NULL;
  return ls_pixels_unpack (self, ls_display_get_unturned (display), g_bytes_get_data (chunk, NULL),
                           g_bytes_get_size (chunk));
}

gboolean
ls_entry_get (LsMemory *self, LsAddress address, LsEntry *entry)
{
  const LsController *controller = ls_memory_get_controller (self);
  const LsDisplay *other = ls_controller_get_other_display (controller);
  gboolean in_use = ls_entry_peek (self, address, entry);

  entry->image = ls_entry_dup_image (self, address, ls_controller_get_main_display (controller));
  if (entry->image == NULL && other != NULL)
    entry->image = ls_entry_dup_image (self, address, other);
  return in_use;
}

static gpointer
dup_chunk (gpointer chunk, gpointer unused)
{
  return chunk != NULL ? g_bytes_ref (chunk) : NULL;
}

/* A project is compiled after every edit, and a colour film is most of both the time and the memory
 * that this takes. An image never changes once it is stored, so it keeps its packed form. */
static GBytes *
pack_once (LsMemory *self, LsImage *image)
{
  if (ls_image_get_kind (image) != LS_PIXELS_COLOR)
    return ls_pixels_pack (self, image);

  const LsController *controller = ls_memory_get_controller (self);
  const char *key = ls_pixels_are_swapped (self) ? controller->name : controller->id;
  GBytes *chunk = g_object_dup_data (G_OBJECT (image), key, dup_chunk, NULL);

  if (chunk == NULL)
    {
      chunk = ls_pixels_pack (self, image);
      g_object_set_data_full (G_OBJECT (image), key, g_bytes_ref (chunk),
                              (GDestroyNotify) g_bytes_unref);
    }
  return chunk;
}

/* Overwrites part of a legend whose pixels are followed by a trailer. */
static void
patch_legend (LsMemory *self, LsAddress address, gsize offset, const guint8 *data, gsize length)
{
  gsize size = ls_pixels_get_size (ls_controller_get_main_display (ls_memory_get_controller (self)))
               + get_storage (self)->image_trailer;
  g_autofree guint8 *legend = g_malloc (size);

  ls_memory_read (self, LS_REGION_IMAGES, address, legend, size, 0);
  memcpy (legend + offset, data, length);
  ls_memory_put_data (self, LS_REGION_IMAGES, address, legend, size);
}

void
ls_storage_put_trailer (LsMemory *self, LsAddress address, gsize offset, guint8 value)
{
  patch_legend (self, address, offset, &value, 1);
}

void
ls_entry_put (LsMemory *self, LsAddress address, const LsEntry *entry)
{
  if (entry->image != NULL)
    {
      const LsController *controller = ls_memory_get_controller (self);
      const LsDisplay *display = ls_controller_find_display (controller, entry->image);
      g_autoptr (GBytes) pixels = pack_once (self, entry->image);

      if (get_storage (self)->image_trailer == 0)
        ls_memory_put (self, ls_pixels_get_region (controller, display), address, pixels);
      else
        patch_legend (self, address, 0, g_bytes_get_data (pixels, NULL), g_bytes_get_size (pixels));
    }
  get_storage (self)->write (self, address, entry);
}

void
ls_entry_get_start (LsMemory *self, LsAddress start[LS_MAX_SWITCHES])
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    start[sw] = sw < ls_memory_get_switches (self) ? sw + 1 : LS_ADDRESS_NONE;
  if (get_storage (self)->get_start != NULL)
    get_storage (self)->get_start (self, start);
}

gboolean
ls_entry_put_start (LsMemory *self, const LsAddress start[LS_MAX_SWITCHES])
{
  if (get_storage (self)->put_start == NULL)
    return FALSE;
  get_storage (self)->put_start (self, start);
  return TRUE;
}
