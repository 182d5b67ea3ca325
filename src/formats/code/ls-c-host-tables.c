/* The tables that templates/host* read. Each explains itself in the comment that it is given. */
#include "formats/code/ls-c-host-private.h"

#include "device/ls-emulator.h"
#include "device/ls-pixels.h"
#include "formats/code/ls-c-text.h"
#include "model/ls-trigger.h"

gboolean
ls_c_host_needs (const LsCHost *self, const char *condition)
{
  return ls_c_template_holds (self->template, condition);
}

GString *
ls_c_host_get_text (LsCHost *self)
{
  return ls_c_template_get_piece (self->template, "tables");
}

void
ls_c_host_put (LsCHost *self, LsCTable *table)
{
  gsize size = ls_c_table_write (table, ls_c_host_get_text (self));

  self->table_size += size;
  self->largest_table = MAX (self->largest_table, size);
}

void
ls_c_host_define (LsCHost *self, const char *name, guint value)
{
  g_string_append_printf (ls_c_host_get_text (self), "#define %s %uu\n", name, value);
}

static void
define_type (LsCHost *self, const char *name, guint most)
{
  g_string_append_printf (ls_c_host_get_text (self), "typedef %s %s;\n", ls_c_text_get_type (most),
                          name);
}

/* @index is into @macros, or LS_PROGRAM_NONE; @kind is "PAGE" or "SCREEN". */
static void
add_item (const LsCHost *self, LsCTable *table, GPtrArray *macros, const char *kind, int index)
{
  g_autofree char *none =
      index < 0 ? g_strconcat (self->template->macro_prefix, "_NO_", kind, NULL) : NULL;

  if (none != NULL)
    ls_c_table_add_named (table, ls_c_text_get_limit (macros->len), none);
  else
    ls_c_table_add_named (table, index, macros->pdata[index]);
}

static void
add_page (const LsCHost *self, LsCTable *table, int page)
{
  add_item (self, table, self->page_macros, "PAGE", page);
}

void
ls_c_host_begin_slot (const LsCHost *self, LsCTable *table, guint slot)
{
  ls_c_table_begin_row (
      table, ls_memory_get_page_name (self->memory, ls_c_slots_get_address (self->slots, slot)));
}

static void
write_screens (LsCHost *self)
{
  LS_C_ROWS (screen_pages, "What each screen puts on each switch.");
  LS_C_TABLE (start_pages, "What the switches show at first.");
  LS_C_TABLE (start_slots, NULL);
  guint start = ls_program_get_start (self->program);

  for (guint i = 0; i < self->n_screens; i++)
    {
      const LsProgramScreen *screen = ls_program_get_screen (self->program, i);

      ls_c_table_begin_row (screen_pages, screen->name);
      for (guint sw = 0; sw < self->n_switches; sw++)
        add_page (self, screen_pages,
                  ls_switch_set_has (screen->keep, sw) ? LS_PROGRAM_NONE : screen->pages[sw]);
    }
  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      add_page (self, start_pages, ls_program_get_screen (self->program, start)->pages[sw]);
      ls_c_table_add (start_slots, self->slots->start[sw]);
    }
  ls_c_host_put (self, screen_pages);
  ls_c_host_put (self, start_pages);
  ls_c_host_put (self, start_slots);
  g_string_append_printf (ls_c_host_get_text (self), "#define START_SCREEN %s\n",
                          (char *) self->screen_macros->pdata[start]);
}

static void
write_notes (LsCHost *self)
{
  LS_C_TABLE (first_notes, "A note is the page that a screen remembers for one switch.");
  LS_C_TABLE (note_switches, NULL);

  for (guint i = 0; i < self->n_screens; i++)
    {
      ls_c_table_add (first_notes, ls_c_table_count (note_switches));
      LS_FOR_EACH_SWITCH (sw, ls_c_host_get_noted (self, i))
        ls_c_table_add (note_switches, sw);
    }
  self->n_notes = ls_c_table_count (note_switches);
  ls_c_table_add (first_notes, self->n_notes);
  ls_c_host_put (self, first_notes);
  ls_c_host_put (self, note_switches);
  define_type (self, "note_index", self->n_notes);
}

/* Actions that are alike are stored once. */
typedef struct
{
  LsCHost *host;
  LsTrigger triggers[LS_N_TRIGGERS];
  guint n_triggers;
  GHashTable *numbers;
  LsCTable *screens, *first_moves, *switches, *targets;
} Actions;

/* @targets has a page, or with @of_slots a slot, or LS_PROGRAM_NONE for each switch. */
static guint
add_action (Actions *self, int screen, const int *targets, gboolean of_slots)
{
  g_autoptr (GString) key = g_string_new (NULL);
  guint number = ls_c_table_count (self->screens);
  gpointer found;

  g_string_printf (key, "%d", screen);
  for (guint sw = 0; targets != NULL && sw < self->host->n_switches; sw++)
    if (targets[sw] != LS_PROGRAM_NONE)
      g_string_append_printf (key, " %u:%d", sw, targets[sw]);
  if (g_hash_table_lookup_extended (self->numbers, key->str, NULL, &found))
    return GPOINTER_TO_UINT (found);

  g_hash_table_insert (self->numbers, g_strdup (key->str), GUINT_TO_POINTER (number));
  add_item (self->host, self->screens, self->host->screen_macros, "SCREEN", screen);
  ls_c_table_add (self->first_moves, ls_c_table_count (self->switches));
  for (guint sw = 0; targets != NULL && sw < self->host->n_switches; sw++)
    {
      if (targets[sw] == LS_PROGRAM_NONE)
        continue;
      ls_c_table_add (self->switches, sw);
      if (of_slots)
        ls_c_table_add (self->targets, targets[sw]);
      else
        add_page (self->host, self->targets, targets[sw]);
    }
  return number;
}

static void
write_page_actions (Actions *self)
{
  LS_C_ROWS (page_actions, "Each page's action for each trigger. Action 0 does nothing.");
  LsCHost *host = self->host;
  gboolean has_none = ls_c_host_needs (host, "FOLLOWS") && host->dialect->ignores_actions;

  for (guint i = 0; i < host->n_pages; i++)
    {
      const LsProgramPage *page = ls_program_get_page (host->program, i);

      ls_c_table_begin_row (page_actions, page->name);
      for (guint column = 0; column < self->n_triggers; column++)
        {
          const LsProgramAction *action = has_none ? NULL : page->actions[self->triggers[column]];

          ls_c_table_add (page_actions,
                          action != NULL ? add_action (self, action->screen, action->pages, FALSE)
                                         : 0);
        }
    }
  ls_c_host_put (host, page_actions);
}

/* What a variant does is asked of the emulator, which runs what the controller will. */
static void
write_variants (Actions *self)
{
  LS_C_ROWS (slot_actions, "What the controller does for each variant. These moves put slots.");
  LS_C_TABLE (slot_pages, NULL);
  LsCHost *host = self->host;
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (host->slots->memory);

  for (guint slot = 0; slot < host->slots->n_acting; slot++)
    {
      ls_c_host_begin_slot (host, slot_actions, slot);
      add_page (host, slot_pages, ls_memory_get_variant (host->memory, slot).page);
      for (guint column = 0; column < self->n_triggers; column++)
        {
          LsAddress addresses[LS_MAX_SWITCHES];
          int targets[LS_MAX_SWITCHES];

          ls_emulator_probe (emulator, 0, ls_c_slots_get_address (host->slots, slot),
                             self->triggers[column], addresses, NULL);
          for (guint sw = 0; sw < host->n_switches; sw++)
            targets[sw] = addresses[sw] != LS_ADDRESS_NONE
                              ? (int) ls_c_slots_find (host->slots, addresses[sw])
                              : LS_PROGRAM_NONE;
          ls_c_table_add (slot_actions, add_action (self, LS_PROGRAM_NONE, targets, TRUE));
        }
    }
  ls_c_host_put (host, slot_actions);
  ls_c_host_put (host, slot_pages);
}

static void
add_trigger (Actions *self, LsTrigger trigger, const char *name)
{
  if (name != NULL)
    ls_c_host_define (self->host, name, self->n_triggers);
  self->triggers[self->n_triggers++] = trigger;
}

static void
write_actions (LsCHost *host)
{
  LS_C_TABLE (action_screens, "An action shows a screen, and then makes its moves.");
  LS_C_TABLE (first_moves, NULL);
  LS_C_TABLE (move_switches, "A move puts its target on one switch, which counts from 0.");
  LS_C_TABLE (move_targets, NULL);
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Actions self = { host,        .numbers = numbers, action_screens,
                   first_moves, move_switches,      move_targets };

  for (LsContact contact = 0; contact < host->n_contacts; contact++)
    add_trigger (&self, ls_trigger_of_contact (contact), NULL);
  if (ls_c_host_needs (host, "FRAMES") || ls_c_host_needs (host, "STEPS"))
    add_trigger (&self, LS_TRIGGER_TIMER, "ON_TIMER");
  if (ls_c_host_needs (host, "HOLDS"))
    add_trigger (&self, LS_TRIGGER_HOLD, "ON_HOLD");

  add_action (&self, LS_PROGRAM_NONE, NULL, FALSE);
  write_page_actions (&self);
  if (ls_c_host_needs (host, "VARIANTS"))
    write_variants (&self);

  ls_c_table_add (first_moves, ls_c_table_count (move_switches));
  ls_c_host_put (host, action_screens);
  ls_c_host_put (host, first_moves);
  define_type (host, "action_index", ls_c_table_count (action_screens));
  define_type (host, "move_index", ls_c_table_count (move_switches));
  ls_c_host_put (host, move_switches);
  ls_c_host_put (host, move_targets);
}

static void
write_frames (LsCHost *self)
{
  LS_C_TABLE (frame_slots, "The slot of each frame of each page.");
  LS_C_TABLE (first_frames, NULL);
  LS_C_TABLE (frame_times,
              "How long each of a page's frames shows, in milliseconds; 0 is for ever.");
  LS_C_TABLE (hold_times,
              "How long each page must be held, in milliseconds; 0 where that does nothing.");

  for (guint i = 0; i < self->n_pages; i++)
    {
      const LsProgramPage *page = ls_program_get_page (self->program, i);
      guint n_frames = page->frame_ms != 0 ? page->n_frames : 1;
      guint hold_ms = page->actions[LS_TRIGGER_HOLD] != NULL ? MAX (page->hold_ms, 1) : 0;

      ls_c_table_add (first_frames, ls_c_table_count (frame_slots));
      for (guint frame = 0; frame < n_frames; frame++)
        ls_c_table_add (frame_slots, ls_c_slots_find (self->slots, page->addresses[frame]));
      ls_c_table_add (frame_times, page->frame_ms);
      ls_c_table_add (hold_times, hold_ms);
      self->most_ms = MAX (self->most_ms, MAX (page->frame_ms, hold_ms));
      self->most_steps = MAX (self->most_steps, n_frames);
    }
  ls_c_table_add (first_frames, ls_c_table_count (frame_slots));

  ls_c_host_put (self, frame_slots);
  if (ls_c_host_needs (self, "FRAMES"))
    {
      ls_c_host_put (self, first_frames);
      ls_c_host_put (self, frame_times);
    }
  if (ls_c_host_needs (self, "HOLDS"))
    ls_c_host_put (self, hold_times);
}

static void
write_steps (LsCHost *self)
{
  LS_C_TABLE (slot_steps, "How often the controller's timer runs out in each slot's time.");
  LS_C_TABLE (slot_addresses, "The address at which each slot begins.");

  for (guint slot = 0; slot < self->slots->n_acting; slot++)
    {
      guint n_steps = ls_c_slots_count_steps (self->slots, slot);

      ls_c_table_add (slot_steps, n_steps);
      ls_c_table_add_hex (slot_addresses, ls_c_slots_get_address (self->slots, slot));
      self->most_steps = MAX (self->most_steps, n_steps);
    }

  ls_c_host_put (self, slot_steps);
  if (ls_c_host_needs (self, "ADDRESSES"))
    ls_c_host_put (self, slot_addresses);
}

static void
write_sizes (LsCHost *self)
{
  LS_C_ROWS (page_fits, "Whether each page is stored in the size of each switch.");
  const LsController *controller = ls_memory_get_controller (self->memory);

  for (guint i = 0; i < self->n_pages; i++)
    {
      const LsProgramPage *page = ls_program_get_page (self->program, i);

      ls_c_table_begin_row (page_fits, page->name);
      for (guint sw = 0; sw < self->n_switches; sw++)
        {
          LsRegion region =
              ls_pixels_get_region (controller, ls_controller_get_display (controller, sw));

          ls_c_table_add (page_fits,
                          ls_memory_get (self->memory, region, page->addresses[0]) != NULL);
        }
    }
  ls_c_host_put (self, page_fits);
}

void
ls_c_host_write_tables (LsCHost *self)
{
  g_string_append (
      ls_c_host_get_text (self),
      ls_c_host_needs (self, "DRIVES")
          ? "/* A slot is a picture that the controller stores. */\n"
          : "/* A slot is a page as the controller stores it. First comes one for each "
            "page, then\n * variants that pass on what screens remember, then blanks, "
            "which do not act. */\n");
  ls_c_host_define (self, "N_ACTING_SLOTS", self->slots->n_acting);
  ls_c_host_define (self, "NO_SLOT", ls_c_text_get_limit (ls_c_slots_count (self->slots)));

  write_screens (self);
  if (ls_c_host_needs (self, "NOTES"))
    write_notes (self);
  write_actions (self);
  if (ls_c_host_needs (self, "DRIVES"))
    write_frames (self);
  if (ls_c_host_needs (self, "STEPS"))
    write_steps (self);
  if (ls_c_host_needs (self, "SIZES"))
    write_sizes (self);
  ls_c_host_write_wire (self);
}
