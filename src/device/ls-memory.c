#include "device/ls-memory.h"

#include "base/ls-error.h"
#include "device/ls-program.h"

struct _LsMemory
{
  GObject parent_instance;

  const LsController *controller;
  guint n_switches;
  LsLamps lamps;
  GPtrArray *regions[LS_N_REGIONS]; /* of GBytes or NULL */
  GArray *origins;                  /* of LsOrigin, by address */
  GArray *placements;               /* of LsPlacement, by page */
  GPtrArray *findings;
  LsMemory *expanded;       /* or NULL */
  GArray *variants;         /* of LsVariant, by page of that */
  const LsProgram *program; /* or NULL */
};

G_DEFINE_FINAL_TYPE (LsMemory, ls_memory, G_TYPE_OBJECT)

static const LsOrigin no_origin = { .page = -1 };

static void
placement_clear (gpointer data)
{
  g_free (((LsPlacement *) data)->name);
}

static void
ls_memory_finalize (GObject *object)
{
  LsMemory *self = LS_MEMORY (object);

  for (guint region = 0; region < LS_N_REGIONS; region++)
    g_ptr_array_unref (self->regions[region]);
  g_array_unref (self->origins);
  g_array_unref (self->placements);
  g_ptr_array_unref (self->findings);
  g_clear_object (&self->expanded);
  g_clear_pointer (&self->variants, g_array_unref);
  g_clear_pointer (&self->program, ls_program_unref);
  G_OBJECT_CLASS (ls_memory_parent_class)->finalize (object);
}

static void
ls_memory_class_init (LsMemoryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_memory_finalize;
}

static void
ls_memory_init (LsMemory *self)
{
  for (guint region = 0; region < LS_N_REGIONS; region++)
    self->regions[region] = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  self->origins = g_array_new (FALSE, FALSE, sizeof (LsOrigin));
  self->placements = g_array_new (FALSE, FALSE, sizeof (LsPlacement));
  g_array_set_clear_func (self->placements, placement_clear);
  self->findings = ls_findings_new ();
}

LsMemory *
ls_memory_new (const LsController *controller, guint n_switches)
{
  LsMemory *self = g_object_new (LS_TYPE_MEMORY, NULL);

  self->controller = controller;
  self->n_switches = n_switches;
  return self;
}

LsMemory *
ls_memory_copy_chunks (LsMemory *self)
{
  LsMemory *copy = ls_memory_new (self->controller, self->n_switches);

  copy->lamps = self->lamps;
  for (guint region = 0; region < LS_N_REGIONS; region++)
    for (guint index = self->regions[region]->len; index-- > 0;)
      ls_memory_put (copy, region, index, self->regions[region]->pdata[index]);
  return copy;
}

LsLamps
ls_memory_get_lamps (LsMemory *self)
{
  return self->lamps;
}

void
ls_memory_set_lamps (LsMemory *self, LsLamps lamps)
{
  self->lamps = lamps;
}

void
ls_memory_take_program (LsMemory *self, const LsProgram *program)
{
  g_clear_pointer (&self->program, ls_program_unref);
  self->program = program;
}

const LsProgram *
ls_memory_get_program (LsMemory *self)
{
  return self->program;
}

gboolean
ls_memory_is_hosted (LsMemory *self)
{
  return self->program != NULL && ls_program_is_hosted (self->program);
}

LsMemory *
ls_memory_fold (LsMemory *expanded, GArray *variants)
{
  LsMemory *self = ls_memory_copy_chunks (expanded);

  self->expanded = g_object_ref (expanded);
  self->variants = g_array_ref (variants);
  for (guint i = 0; i < variants->len && ls_memory_get_variant (self, i).page == i; i++)
    {
      const LsPlacement *first = ls_memory_get_placement (expanded, i);

      ls_memory_add_placement (self, first->name, first->address, first->frame_ms);
    }
  for (LsAddress address = 0; address < expanded->origins->len; address++)
    {
      LsOrigin origin = ls_memory_get_origin (expanded, address);

      if (origin.page >= 0)
        origin.page = (int) ls_memory_get_variant (self, origin.page).page;
      ls_memory_set_origin (self, address, origin);
    }
  return self;
}

LsMemory *
ls_memory_get_expanded (LsMemory *self)
{
  return self->expanded != NULL ? self->expanded : self;
}

LsVariant
ls_memory_get_variant (LsMemory *self, guint index)
{
  return self->variants != NULL ? g_array_index (self->variants, LsVariant, index)
                                : (LsVariant){ index };
}

LsAddress
ls_memory_get_variant_address (LsMemory *self, LsAddress address)
{
  LsMemory *expanded = ls_memory_get_expanded (self);

  return ls_memory_get_placement (expanded, ls_memory_get_origin (expanded, address).page)->address;
}

void
ls_memory_set_switches (LsMemory *self, guint n_switches)
{
  self->n_switches = n_switches;
}

void
ls_memory_clear_region (LsMemory *self, LsRegion region)
{
  g_ptr_array_set_size (self->regions[region], 0);
}

void
ls_memory_put (LsMemory *self, LsRegion region, guint index, GBytes *chunk)
{
  GPtrArray *chunks = self->regions[region];

  if (index >= chunks->len)
    {
      if (chunk == NULL)
        return;
      g_ptr_array_set_size (chunks, index + 1);
    }

  GBytes *old = chunks->pdata[index];
  chunks->pdata[index] = chunk != NULL ? g_bytes_ref (chunk) : NULL;
  g_bytes_unref (old);
}

void
ls_memory_put_data (LsMemory *self, LsRegion region, guint index, const guint8 *data, gsize length)
{
  g_autoptr (GBytes) chunk = g_bytes_new (data, length);

  ls_memory_put (self, region, index, chunk);
}

gboolean
ls_memory_read (LsMemory *self, LsRegion region, guint index, guint8 *data, gsize length,
                guint8 fill)
{
  GBytes *chunk = ls_memory_get (self, region, index);
  gsize stored = chunk != NULL ? MIN (g_bytes_get_size (chunk), length) : 0;

  if (stored > 0)
    memcpy (data, g_bytes_get_data (chunk, NULL), stored);
  memset (data + stored, fill, length - stored);
  return chunk != NULL;
}

guint8
ls_memory_get_setup (LsMemory *self, guint key, guint8 fallback)
{
  guint8 value;

  ls_memory_read (self, LS_REGION_SETUP, key, &value, 1, fallback);
  return value;
}

void
ls_memory_put_setup (LsMemory *self, guint key, guint8 value)
{
  ls_memory_put_data (self, LS_REGION_SETUP, key, &value, 1);
}

const LsController *
ls_memory_get_controller (LsMemory *self)
{
  return self->controller;
}

guint
ls_memory_get_switches (LsMemory *self)
{
  return self->n_switches;
}

GBytes *
ls_memory_get (LsMemory *self, LsRegion region, guint index)
{
  return index < self->regions[region]->len ? self->regions[region]->pdata[index] : NULL;
}

guint
ls_memory_get_end (LsMemory *self, LsRegion region)
{
  return self->regions[region]->len;
}

gboolean
ls_memory_has_legend (LsMemory *self, LsAddress address)
{
  return ls_memory_get (self, LS_REGION_IMAGES, address) != NULL
         || ls_memory_get (self, LS_REGION_OTHER_IMAGES, address) != NULL;
}

guint
ls_memory_count_addresses (LsMemory *self)
{
  guint end = MAX (ls_memory_get_end (self, LS_REGION_IMAGES),
                   ls_memory_get_end (self, LS_REGION_OTHER_IMAGES));
  guint count = 0;

  for (guint address = 0; address < end; address++)
    count += ls_memory_has_legend (self, address);
  return count;
}

void
ls_memory_set_origin (LsMemory *self, LsAddress address, LsOrigin origin)
{
  while (self->origins->len <= address)
    g_array_append_val (self->origins, no_origin);
  g_array_index (self->origins, LsOrigin, address) = origin;
}

LsOrigin
ls_memory_get_origin (LsMemory *self, LsAddress address)
{
  if (address >= self->origins->len)
    return no_origin;
  return g_array_index (self->origins, LsOrigin, address);
}

void
ls_memory_add_placement (LsMemory *self, const char *name, LsAddress address, guint frame_ms)
{
  LsPlacement placement = { g_strdup (name), address, frame_ms };

  g_array_append_val (self->placements, placement);
}

guint
ls_memory_get_n_pages (LsMemory *self)
{
  return self->placements->len;
}

const LsPlacement *
ls_memory_get_placement (LsMemory *self, guint page)
{
  g_return_val_if_fail (page < self->placements->len, NULL);
  return &g_array_index (self->placements, LsPlacement, page);
}

GPtrArray *
ls_memory_list_addresses (LsMemory *self)
{
  GPtrArray *lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  while (lists->len < self->placements->len)
    g_ptr_array_add (lists, g_array_new (FALSE, FALSE, sizeof (LsAddress)));
  for (LsAddress address = 1; address < self->origins->len; address++)
    if (ls_memory_get_origin (self, address).page >= 0)
      g_array_append_val (lists->pdata[ls_memory_get_origin (self, address).page], address);
  return lists;
}

const char *
ls_memory_get_page_name (LsMemory *self, LsAddress address)
{
  LsOrigin origin = ls_memory_get_origin (self, address);

  return origin.page >= 0 ? ls_memory_get_placement (self, origin.page)->name : NULL;
}

GPtrArray *
ls_memory_get_findings (LsMemory *self)
{
  return self->findings;
}

gboolean
ls_memory_check_sound (LsMemory *self, GError **error)
{
  g_autoptr (GString) messages = g_string_new (NULL);

  for (guint i = 0; i < self->findings->len; i++)
    {
      const LsFinding *finding = self->findings->pdata[i];

      if (finding->severity == LS_SEVERITY_ERROR)
        g_string_append_printf (messages, "%s%s", messages->len > 0 ? "\n" : "", finding->message);
    }
  return messages->len == 0 || ls_error_set (error, LS_ERROR_INPUT, "%s", messages->str);
}
