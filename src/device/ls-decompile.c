#include "device/ls-decompile.h"

#include <glib/gi18n.h>

#include "device/ls-compile.h"
#include "device/ls-compiler.h"

/* Past this many addresses that differ, one finding speaks for the rest. */
#define MAX_NAMED_DIFFERENCES 10

typedef struct
{
  LsMemory *memory;
  const LsController *controller;
  GHashTable *names;
  LsProject *project;
  GPtrArray *found; /* of LsFoundPage, in step with the project's pages */
  LsPage **pages;   /* by address */
  /* Where an address holds two sizes, a second page for the one that `pages` does not have. It
   * cannot keep the address. */
  LsPage **twins;
  LsSwitchSet *showers; /* by address */
  GHashTable *images;   /* by chunk, since loops may overlap */
} Decompiler;

static void
found_page_free (gpointer data)
{
  LsFoundPage *page = data;

  g_array_unref (page->frames);
  g_free (page);
}

LsFoundPage *
ls_storage_add_found_page (GPtrArray *pages, LsMemory *memory, LsAddress address)
{
  LsFoundPage *page = g_new0 (LsFoundPage, 1);
  LsEntry entry;

  ls_entry_peek (memory, address, &entry);
  page->address = address;
  page->span = 1;
  page->frames = g_array_new (FALSE, FALSE, sizeof (LsAddress));
  g_array_append_val (page->frames, address);
  memcpy (page->targets[LS_TRIGGER_PRESS], entry.press, sizeof entry.press);
  memcpy (page->targets[LS_TRIGGER_TOP], entry.top, sizeof entry.top);
  memcpy (page->targets[LS_TRIGGER_BOTTOM], entry.bottom, sizeof entry.bottom);
  g_ptr_array_add (pages, page);
  return page;
}

static void
find_pages (Decompiler *self)
{
  LsEntry entry;

  if (self->controller->storage->find_pages != NULL)
    {
      self->controller->storage->find_pages (self->memory, self->found);
      return;
    }
  for (LsAddress address = 1; address < ls_entry_get_end (self->memory); address++)
    if (ls_entry_peek (self->memory, address, &entry))
      ls_storage_add_found_page (self->found, self->memory, address);
}

static GBytes *
get_chunk (Decompiler *self, LsAddress address, const LsDisplay *display)
{
  return ls_memory_get (self->memory, ls_pixels_get_region (self->controller, display), address);
}

static LsImage *
get_image (Decompiler *self, LsAddress address, const LsDisplay *display)
{
  GBytes *chunk = get_chunk (self, address, display);
  gpointer key = chunk != NULL ? (gpointer) chunk : (gpointer) display;
  LsImage *image = g_hash_table_lookup (self->images, key);

  if (image == NULL)
    {
      gsize length = 0;
      const guint8 *data = chunk != NULL ? g_bytes_get_data (chunk, &length) : NULL;

      image = ls_pixels_unpack (self->memory, display, data, length);
      g_hash_table_insert (self->images, key, image);
    }
  return image;
}

static void
note_showers (Decompiler *self, const LsAddress *targets)
{
  for (guint sw = 0; sw < ls_memory_get_switches (self->memory); sw++)
    if (targets[sw] <= self->controller->max_address)
      self->showers[targets[sw]] |= ls_switch_set_of (sw);
}

static void
find_showers (Decompiler *self)
{
  LsAddress start[LS_MAX_SWITCHES];

  ls_entry_get_start (self->memory, start);
  note_showers (self, start);
  for (guint i = 0; i < self->found->len; i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      note_showers (self, ((LsFoundPage *) self->found->pdata[i])->targets[trigger]);
}

static gboolean
is_shown_in (Decompiler *self, const LsFoundPage *found, const LsDisplay *display)
{
  for (guint i = 0; i < found->span; i++)
    LS_FOR_EACH_SWITCH (sw, self->showers[found->address + i])
      if (ls_display_is_like (ls_controller_get_display (self->controller, sw), display))
        return TRUE;
  return FALSE;
}

static gboolean
is_drawn_in (Decompiler *self, const LsFoundPage *found, const LsDisplay *display)
{
  for (guint i = 0; i < found->frames->len; i++)
    if (!ls_image_is_blank (get_image (self, g_array_index (found->frames, LsAddress, i), display)))
      return TRUE;
  return FALSE;
}

/* The size that is stored; of two, or of none, the one that shows. */
static const LsDisplay *
choose_display (Decompiler *self, const LsFoundPage *found)
{
  const LsDisplay *first = ls_controller_get_main_display (self->controller);
  const LsDisplay *other = ls_controller_get_other_display (self->controller);
  gboolean has_first;

  if (other == NULL)
    return first;
  has_first = get_chunk (self, found->address, first) != NULL;
  if (has_first != (get_chunk (self, found->address, other) != NULL))
    return has_first ? first : other;
  return is_shown_in (self, found, other) && !is_shown_in (self, found, first) ? other : first;
}

/* One time has several pairs of factors. A page remembers its own where ours would differ. */
static void
keep_factors (LsPage *page, const guint8 factors[2])
{
  guint8 ours[2];

  if (ls_page_get_frame_ms (page) == 0 || factors[0] == 0 || factors[1] == 0)
    return;
  ls_compiler_find_factors (factors[0] * factors[1], 1, ours);
  if (ours[0] != factors[0])
    ls_page_set_timer_factor (page, factors[0]);
}

static LsPage *
make_page (Decompiler *self, const LsFoundPage *found, const LsDisplay *display)
{
  const char *name = self->names != NULL
                         ? g_hash_table_lookup (self->names, GUINT_TO_POINTER (found->address))
                         : NULL;
  g_autofree char *numbered =
      g_strdup_printf (_ ("Address %0*X"), self->controller->address_digits, found->address);
  g_autofree char *sized = g_strdup_printf ("%s (%d×%d)", name != NULL ? name : numbered,
                                            display->width, display->height);
  LsPage *page = ls_project_add_page (self->project, display != choose_display (self, found) ? sized
                                                     : name != NULL                          ? name
                                                                    : numbered);
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  LsEntry entry;

  for (guint i = 0; i < found->frames->len; i++)
    g_ptr_array_add (frames, g_object_ref (get_image (
                                 self, g_array_index (found->frames, LsAddress, i), display)));
  ls_page_set_drawing (page, frames);
  ls_page_set_frame_ms (page, found->frame_ms);
  if (!found->unpinned)
    ls_page_set_address (page, found->address);

  ls_entry_peek (self->memory, found->address, &entry);
  if (entry.has_light)
    ls_page_set_light (page, self->controller->decode_light (entry.light));
  ls_page_set_brightness_step (page, entry.brightness_step);
  keep_factors (page, entry.factors);
  return page;
}

static void
add_page (Decompiler *self, const LsFoundPage *found)
{
  LsPage *page = make_page (self, found, choose_display (self, found));

  for (guint i = 0; i < found->span; i++)
    self->pages[found->address + i] = page;
}

static void
add_twin (Decompiler *self, const LsFoundPage *found)
{
  const LsDisplay *own = choose_display (self, found);
  const LsDisplay *display = ls_controller_get_main_display (self->controller);
  LsFoundPage *twin;
  LsPage *page;

  if (own == display)
    display = ls_controller_get_other_display (self->controller);
  if (display == NULL || get_chunk (self, found->address, display) == NULL
      || !(is_drawn_in (self, found, display)
           || (is_shown_in (self, found, display) && is_drawn_in (self, found, own))))
    return;
  twin = g_memdup2 (found, sizeof *found);
  twin->unpinned = TRUE;
  g_array_ref (twin->frames);
  g_ptr_array_add (self->found, twin);
  page = make_page (self, twin, display);
  for (guint i = 0; i < found->span; i++)
    self->twins[found->address + i] = page;
}

/* The page that a target means on a switch, made now if there is none. */
static LsPage *
resolve (Decompiler *self, LsAddress address, guint sw)
{
  if (address == LS_ADDRESS_NONE || address > self->controller->max_address)
    return NULL;
  if (self->twins[address] != NULL
      && ls_display_takes (ls_controller_get_display (self->controller, sw),
                           ls_page_get_frame (self->twins[address], 0)))
    return self->twins[address];
  if (self->pages[address] == NULL)
    add_page (self, ls_storage_add_found_page (self->found, self->memory, address));
  return self->pages[address];
}

static void
link_page (Decompiler *self, guint index)
{
  const LsFoundPage *found = self->found->pdata[index];

  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    {
      LsPage *targets[LS_MAX_SWITCHES];

      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        targets[sw] = resolve (self, found->targets[trigger][sw], sw);

      g_autoptr (LsAction) action = ls_action_new (NULL, targets, NULL);
      ls_page_set_action (ls_list_get (ls_project_get_pages (self->project), index), trigger,
                          action);
    }
}

static void
fill_start (Decompiler *self)
{
  LsAddress start[LS_MAX_SWITCHES];
  LsEntry entry;

  ls_entry_get_start (self->memory, start);
  for (guint sw = 0; sw < ls_memory_get_switches (self->memory); sw++)
    if (start[sw] <= self->controller->max_address
        && (self->pages[start[sw]] != NULL || ls_entry_peek (self->memory, start[sw], &entry)))
      ls_screen_set_page (ls_project_get_start (self->project), sw, resolve (self, start[sw], sw));
}

static void
recover_font (Decompiler *self, const LsFontSlot *slot)
{
  LsRegion region = ls_pixels_get_font_region (self->controller, slot);
  g_autoptr (GArray) glyphs = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  g_autoptr (GPtrArray) images = ls_image_array_new ();

  for (guint code = slot->first_code; code <= slot->last_code; code++)
    {
      GBytes *rows = ls_memory_get (self->memory, region, code);

      if (rows == NULL)
        continue;

      LsGlyph glyph = {
        .code = code,
        .image =
            ls_pixels_unpack_glyph (slot, g_bytes_get_data (rows, NULL), g_bytes_get_size (rows)),
        .advance = slot->box_width,
      };
      g_ptr_array_add (images, glyph.image);
      g_array_append_val (glyphs, glyph);
    }
  if (glyphs->len > 0)
    {
      g_autoptr (LsFont) font = ls_font_new (slot->id, slot->height);

      ls_font_put_glyphs (font, &g_array_index (glyphs, LsGlyph, 0), glyphs->len);
      ls_list_append (ls_project_get_fonts (self->project), font);
    }
}

static gboolean
looks_the_same_in (Decompiler *self, LsMemory *compiled, LsAddress address,
                   const LsDisplay *display)
{
  GBytes *chunk = get_chunk (self, address, display);
  GBytes *new_chunk =
      ls_memory_get (compiled, ls_pixels_get_region (self->controller, display), address);
  g_autoptr (LsImage) image = NULL;

  if (chunk == NULL || (new_chunk != NULL && g_bytes_equal (chunk, new_chunk)))
    return TRUE;
  /* A blank in the size that nothing shows there is no loss. */
  if (new_chunk == NULL)
    return ls_memory_has_legend (compiled, address)
           && ls_image_is_blank (get_image (self, address, display));
  image = ls_entry_dup_image (compiled, address, display);
  return ls_image_equal (image, get_image (self, address, display));
}

static gboolean
looks_the_same (Decompiler *self, LsMemory *compiled, LsAddress address)
{
  const LsDisplay *other = ls_controller_get_other_display (self->controller);

  return looks_the_same_in (self, compiled, address,
                            ls_controller_get_main_display (self->controller))
         && (other == NULL || looks_the_same_in (self, compiled, address, other));
}

/* Whatever the controller can tell apart: spare bits and the order of factors do not count. */
static gboolean
acts_the_same (Decompiler *self, LsMemory *compiled, LsAddress address)
{
  const LsController *controller = self->controller;
  LsEntry old, new;

  ls_entry_peek (self->memory, address, &old);
  ls_entry_peek (compiled, address, &new);
  if (old.has_light
      && (!ls_light_equal (controller->decode_light (old.light),
                           controller->decode_light (new.light))
          || old.brightness_step != new.brightness_step))
    return FALSE;
  if (memcmp (old.press, new.press, sizeof old.press) != 0
      || memcmp (old.top, new.top, sizeof old.top) != 0
      || memcmp (old.bottom, new.bottom, sizeof old.bottom) != 0)
    return FALSE;
  if (old.factors[0] == 0)
    return new.factors[0] == 0;
  return memcmp (old.timer, new.timer, sizeof old.timer) == 0
         && old.loop_end
                == new.loop_end &&old.factors[0] * (old.factors[1] != 0 ? old.factors[1] : 256)
                == new.factors[0] * new.factors[1];
}

/* Compiling the result is the one test that misses nothing. */
static void
report_differences (Decompiler *self, GPtrArray *findings)
{
  g_autoptr (LsMemory) compiled = ls_compile (self->project);
  guint count = 0;
  LsEntry entry;

  for (LsAddress address = 1; address < ls_entry_get_end (self->memory); address++)
    {
      if (!ls_entry_peek (self->memory, address, &entry)
          || (looks_the_same (self, compiled, address) && acts_the_same (self, compiled, address)))
        continue;
      if (count++ < MAX_NAMED_DIFFERENCES)
        ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_UNSUPPORTED,
                         self->pages[address] != NULL ? ls_page_get_name (self->pages[address])
                                                      : ls_memory_get_page_name (compiled, address),
                         _ ("A project cannot express all that address %0*X holds, so a download "
                            "will change it. Try that page in the simulator."),
                         self->controller->address_digits, address);
    }
  if (count > MAX_NAMED_DIFFERENCES)
    ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_UNSUPPORTED, NULL,
                     ngettext ("A download will change %u more address.",
                               "A download will change %u more addresses.",
                               count - MAX_NAMED_DIFFERENCES),
                     count - MAX_NAMED_DIFFERENCES);
}

LsProject *
ls_decompile (LsMemory *memory, GHashTable *names, GPtrArray *findings)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func (found_page_free);
  g_autofree LsPage **pages = g_new0 (LsPage *, controller->max_address + 1);
  g_autofree LsPage **twins = g_new0 (LsPage *, controller->max_address + 1);
  g_autofree LsSwitchSet *showers = g_new0 (LsSwitchSet, controller->max_address + 1);
  g_autoptr (GHashTable) images = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  Decompiler self = {
    .memory = memory,
    .controller = controller,
    .names = names,
    .project = ls_project_new (controller, ls_memory_get_switches (memory)),
    .found = found,
    .pages = pages,
    .twins = twins,
    .showers = showers,
    .images = images,
  };

  find_pages (&self);
  find_showers (&self);
  for (guint i = 0; i < found->len; i++)
    add_page (&self, found->pdata[i]);
  for (guint i = 0, count = found->len; i < count; i++)
    add_twin (&self, found->pdata[i]);

  /* Linking adds the pages that hold nothing, and the start screen may show one of those. */
  guint n_linked = 0;
  for (; n_linked < found->len; n_linked++)
    link_page (&self, n_linked);
  fill_start (&self);
  for (; n_linked < found->len; n_linked++)
    link_page (&self, n_linked);

  for (guint i = 0; i < controller->n_fonts; i++)
    recover_font (&self, &controller->fonts[i]);
  if (controller->storage->recover_settings != NULL)
    controller->storage->recover_settings (memory, self.project);
  if (findings != NULL)
    report_differences (&self, findings);
  return self.project;
}
