/* The tables that templates/host* read. Each explains itself in the comment that it is given. */
#include "formats/code/ls-c-host-private.h"

#include "device/ls-emulator.h"
#include "device/ls-pixels.h"
#include "formats/code/ls-c-table.h"
#include "formats/code/ls-c-text.h"
#include "model/ls-trigger.h"

#define TABLE(name, comment)                                                                       \
  g_autoptr (LsCTable) name = ls_c_table_new (G_STRINGIFY (name), comment, FALSE)
#define ROWS(name, comment)                                                                        \
  g_autoptr (LsCTable) name = ls_c_table_new (G_STRINGIFY (name), comment, TRUE)

static gboolean
needs (const LsCHost *self, const char *condition)
{
  return ls_c_template_holds (self->template, condition);
}

static GString *
get_text (LsCHost *self)
{
  return ls_c_template_get_piece (self->template, "tables");
}

static void
put (LsCHost *self, LsCTable *table)
{
  gsize size = ls_c_table_write (table, get_text (self));

  self->table_size += size;
  self->largest_table = MAX (self->largest_table, size);
}

static void
define (LsCHost *self, const char *name, guint value)
{
  g_string_append_printf (get_text (self), "#define %s %uu\n", name, value);
}

static void
define_type (LsCHost *self, const char *name, guint most)
{
  g_string_append_printf (get_text (self), "typedef %s %s;\n", ls_c_text_get_type (most), name);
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

static void
begin_slot (const LsCHost *self, LsCTable *table, guint slot)
{
  ls_c_table_begin_row (
      table, ls_memory_get_page_name (self->memory, ls_c_slots_get_address (self->slots, slot)));
}

static void
write_screens (LsCHost *self)
{
  ROWS (screen_pages, "What each screen puts on each switch.");
  TABLE (start_pages, "What the switches show at first.");
  TABLE (start_slots, NULL);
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
  put (self, screen_pages);
  put (self, start_pages);
  put (self, start_slots);
  g_string_append_printf (get_text (self), "#define START_SCREEN %s\n",
                          (char *) self->screen_macros->pdata[start]);
}

static void
write_notes (LsCHost *self)
{
  TABLE (first_notes, "A note is the page that a screen remembers for one switch.");
  TABLE (note_switches, NULL);

  for (guint i = 0; i < self->n_screens; i++)
    {
      ls_c_table_add (first_notes, ls_c_table_count (note_switches));
      LS_FOR_EACH_SWITCH (sw, ls_c_host_get_noted (self, i))
        ls_c_table_add (note_switches, sw);
    }
  self->n_notes = ls_c_table_count (note_switches);
  ls_c_table_add (first_notes, self->n_notes);
  put (self, first_notes);
  put (self, note_switches);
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
  ROWS (page_actions, "Each page's action for each trigger. Action 0 does nothing.");
  LsCHost *host = self->host;
  gboolean has_none = needs (host, "FOLLOWS") && host->dialect->ignores_actions;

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
  put (host, page_actions);
}

/* What a variant does is asked of the emulator, which runs what the controller will. */
static void
write_variants (Actions *self)
{
  ROWS (slot_actions, "What the controller does for each variant. These moves put slots.");
  TABLE (slot_pages, NULL);
  LsCHost *host = self->host;
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (host->slots->memory);

  for (guint slot = 0; slot < host->slots->n_acting; slot++)
    {
      begin_slot (host, slot_actions, slot);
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
  put (host, slot_actions);
  put (host, slot_pages);
}

static void
add_trigger (Actions *self, LsTrigger trigger, const char *name)
{
  if (name != NULL)
    define (self->host, name, self->n_triggers);
  self->triggers[self->n_triggers++] = trigger;
}

static void
write_actions (LsCHost *host)
{
  TABLE (action_screens, "An action shows a screen, and then makes its moves.");
  TABLE (first_moves, NULL);
  TABLE (move_switches, "A move puts its target on one switch, which counts from 0.");
  TABLE (move_targets, NULL);
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Actions self = { host,        .numbers = numbers, action_screens,
                   first_moves, move_switches,      move_targets };

  for (LsContact contact = 0; contact < host->n_contacts; contact++)
    add_trigger (&self, ls_trigger_of_contact (contact), NULL);
  if (needs (host, "FRAMES") || needs (host, "STEPS"))
    add_trigger (&self, LS_TRIGGER_TIMER, "ON_TIMER");
  if (needs (host, "HOLDS"))
    add_trigger (&self, LS_TRIGGER_HOLD, "ON_HOLD");

  add_action (&self, LS_PROGRAM_NONE, NULL, FALSE);
  write_page_actions (&self);
  if (needs (host, "VARIANTS"))
    write_variants (&self);

  ls_c_table_add (first_moves, ls_c_table_count (move_switches));
  put (host, action_screens);
  put (host, first_moves);
  define_type (host, "action_index", ls_c_table_count (action_screens));
  define_type (host, "move_index", ls_c_table_count (move_switches));
  put (host, move_switches);
  put (host, move_targets);
}

static void
write_frames (LsCHost *self)
{
  TABLE (frame_slots, "The slot of each frame of each page.");
  TABLE (first_frames, NULL);
  TABLE (frame_times, "How long each of a page's frames shows, in milliseconds; 0 is for ever.");
  TABLE (hold_times,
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

  put (self, frame_slots);
  if (needs (self, "FRAMES"))
    {
      put (self, first_frames);
      put (self, frame_times);
    }
  if (needs (self, "HOLDS"))
    put (self, hold_times);
}

static void
write_steps (LsCHost *self)
{
  TABLE (slot_steps, "How often the controller's timer runs out in each slot's time.");
  TABLE (slot_addresses, "The address at which each slot begins.");

  for (guint slot = 0; slot < self->slots->n_acting; slot++)
    {
      guint n_steps = ls_c_slots_count_steps (self->slots, slot);

      ls_c_table_add (slot_steps, n_steps);
      ls_c_table_add_hex (slot_addresses, ls_c_slots_get_address (self->slots, slot));
      self->most_steps = MAX (self->most_steps, n_steps);
    }

  put (self, slot_steps);
  if (needs (self, "ADDRESSES"))
    put (self, slot_addresses);
}

static void
write_sizes (LsCHost *self)
{
  ROWS (page_fits, "Whether each page is stored in the size of each switch.");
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
  put (self, page_fits);
}

static void
add_cell (LsCTable *table, const LsCShowCell *cell, gboolean is_joint)
{
  g_autofree char *field = is_joint ? g_strdup_printf ("FIELD (%u, %u)", cell->source, cell->column)
                                    : g_strdup_printf ("FIELD (%u)", cell->column);

  if (cell->varies)
    ls_c_table_add_named (table, LS_C_SHOW_FIELD, field);
  else
    ls_c_table_add_hex (table, cell->byte);
}

static void
write_show (LsCHost *self)
{
  ROWS (show_bytes, "The commands that show a slot on each switch, and where each begins.");
  TABLE (show_starts, NULL);
  ROWS (slot_bytes, "What each slot has in those fields.");
  const LsCShow *show = self->show;

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      ls_c_table_begin_row (show_bytes, NULL);
      for (guint at = 0; at < show->length; at++)
        add_cell (show_bytes, &show->cells[sw][at], show->is_joint);
    }
  for (guint i = 0, last = 0; i < show->starts->len; i++)
    {
      guint start = g_array_index (show->starts, guint, i);

      ls_c_table_add (show_starts, start);
      self->most_output = MAX (self->most_output, start - last);
      last = start;
    }
  for (guint slot = 0; show->columns->len > 0 && slot < ls_c_slots_count (self->slots); slot++)
    {
      begin_slot (self, slot_bytes, slot);
      for (guint i = 0; i < show->columns->len; i++)
        ls_c_table_add_hex (
            slot_bytes, ((const guint8 *) g_bytes_get_data (show->columns->pdata[i], NULL))[slot]);
    }

  g_string_append (
      get_text (self),
      show->is_joint ? "\n/* In place of a byte: a column of slot_bytes, for a switch's slot. */\n"
                       "#define FIELD(sw, column) (0x80 | (sw) << 4 | (column))\n"
                     : "\n/* In place of a byte: a column of slot_bytes. */\n"
                       "#define FIELD(column) (0x80 | (column))\n");
  put (self, show_bytes);
  put (self, show_starts);
  define (self, "N_SHOW_PARTS", show->starts->len - 1);
  put (self, slot_bytes);
}

static void
add_bytes (LsCTable *table, GBytes *bytes)
{
  ls_c_table_begin_row (table, NULL);
  for (gsize at = 0; at < g_bytes_get_size (bytes); at++)
    ls_c_table_add_hex (table, ((const guint8 *) g_bytes_get_data (bytes, NULL))[at]);
}

static void
write_opening (LsCHost *self)
{
  TABLE (opening_bytes, "The commands that the controller needs after each power-up.");
  TABLE (opening_starts, NULL);
  GPtrArray *commands = self->dialect->opening;

  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) bytes = ls_command_encode (commands->pdata[i]);

      ls_c_table_add (opening_starts, ls_c_table_count (opening_bytes));
      add_bytes (opening_bytes, bytes);
      self->most_output = MAX (self->most_output, g_bytes_get_size (bytes));
    }
  ls_c_table_add (opening_starts, ls_c_table_count (opening_bytes));
  put (self, opening_bytes);
  put (self, opening_starts);
  define (self, "N_OPENINGS", commands->len);
}

static void
write_cues (LsCHost *self)
{
  static const char *const meanings[LS_N_CUES] = { "IS_PRESS",   "IS_RELEASE", "IS_TIMER",
                                                   "IS_ADDRESS", "IS_MASK",    "IS_BOOT",
                                                   "IS_ACK",     "IS_DONE",    "IS_ERROR",
                                                   "IS_BUSY" };
  ROWS (cues, "The bytes that begin a report or a reply: their meaning, switch and contact.");
  const LsDialect *dialect = self->dialect;

  for (guint i = 0; i < dialect->cues->len; i++)
    {
      const LsCue *cue = &g_array_index (dialect->cues, LsCue, i);

      ls_c_table_begin_row (cues, NULL);
      ls_c_table_add_hex (cues, cue->byte);
      ls_c_table_add_named (cues, cue->meaning, meanings[cue->meaning]);
      ls_c_table_add (cues, cue->sw);
      ls_c_table_add (cues, cue->contact);
    }
  put (self, cues);
  define (self, "N_CUES", dialect->cues->len);
  if (needs (self, "MASKS"))
    define (self, "MASK_BITS", dialect->mask_bits);
  if (needs (self, "BANKS"))
    define (self, "BANK_SIZE", dialect->bank_size);
  if (needs (self, "PINGS"))
    g_string_append_printf (get_text (self),
                            "\n/* After this silence, the controller is asked whether it is still "
                            "there. */\n#define PING_MS %u\n#define PING 0x%02X\n",
                            dialect->ping_ms, LS_BYTE_PING);
}

static void
write_tails (LsCHost *self)
{
  ROWS (switch_tails,
        "How many bytes follow a press and a release: for the switch, and for the slot.");
  ROWS (slot_tails, NULL);
  TABLE (repeat_bytes, "The strings that are repeated while a slot is held. Each ends with 0.");
  TABLE (slot_repeats, NULL);

  for (guint sw = 0; sw < self->n_switches; sw++)
    {
      ls_c_table_begin_row (switch_tails, NULL);
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        ls_c_table_add (switch_tails, self->dialect->tails[sw][kind]);
    }

  ls_c_table_add_hex (repeat_bytes, 0);
  for (guint slot = 0; slot < ls_c_slots_count (self->slots); slot++)
    {
      guint repeated_at = 0;

      begin_slot (self, slot_tails, slot);
      for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
        {
          gboolean repeats;
          g_autoptr (GBytes) string = ls_c_host_dup_string (self, slot, kind, &repeats);

          ls_c_table_add (slot_tails, g_bytes_get_size (string));
          if (!repeats)
            continue;
          repeated_at = ls_c_table_count (repeat_bytes);
          add_bytes (repeat_bytes, string);
          ls_c_table_add_hex (repeat_bytes, 0);
        }
      ls_c_table_add (slot_repeats, repeated_at);
    }

  put (self, switch_tails);
  put (self, slot_tails);
  if (needs (self, "REPEATS"))
    {
      put (self, repeat_bytes);
      put (self, slot_repeats);
    }
}

void
ls_c_host_write_tables (LsCHost *self)
{
  g_string_append (
      get_text (self),
      needs (self, "DRIVES")
          ? "/* A slot is a picture that the controller stores. */\n"
          : "/* A slot is a page as the controller stores it. First comes one for each "
            "page, then\n * variants that pass on what screens remember, then blanks, "
            "which do not act. */\n");
  define (self, "N_ACTING_SLOTS", self->slots->n_acting);
  define (self, "NO_SLOT", ls_c_text_get_limit (ls_c_slots_count (self->slots)));

  write_screens (self);
  if (needs (self, "NOTES"))
    write_notes (self);
  write_actions (self);
  if (needs (self, "DRIVES"))
    write_frames (self);
  if (needs (self, "STEPS"))
    write_steps (self);
  if (needs (self, "SIZES"))
    write_sizes (self);
  write_show (self);
  if (needs (self, "OPENING"))
    write_opening (self);
  write_cues (self);
  if (needs (self, "TAILS"))
    write_tails (self);
}
