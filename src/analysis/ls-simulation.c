#include "analysis/ls-simulation.h"

#include <glib/gi18n.h>

#include "analysis/ls-host-traffic.h"
#include "analysis/ls-machine.h"
#include "analysis/ls-scenario-run.h"
#include "device/ls-host.h"

/* Older entries are folded into the base, which keeps doing them all again quick. */
#define MAX_ENTRIES 2000
#define MAX_JOURNAL_MS (30 * 60 * 1000)

#define MAX_TIMER_ROUNDS 256
#define COMMAND_GAP_MS 50

typedef enum
{
  ENTRY_STEP,
  ENTRY_HOST,
  ENTRY_POWER
} EntryKind;

typedef struct
{
  EntryKind kind;
  LsStep step; /* never a tap */
  GBytes *bytes;
  gboolean is_stop;   /* stepping back stops before it: for a wait, it ended in a time-out */
  gboolean has_timer; /* a timer was running during the wait */
  LsSwitchSet held;   /* the holds that the wait ended in */
} Entry;

struct _LsSimulation
{
  GObject parent_instance;

  LsMemory *memory;
  LsEmulator *base; /* as it was before the journal's first entry */
  gboolean base_is_fresh;
  GArray *journal;
  gint64 journal_ms;
  LsEmulator *emulator;
  int pages[LS_MAX_SWITCHES]; /* as the log last knew them */
  gboolean is_recording;
  gboolean is_served;
};

enum
{
  CHANGED,
  TRAFFIC,
  EVENT,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (LsSimulation, ls_simulation, G_TYPE_OBJECT)

#define ENTRY(i) (&g_array_index (self->journal, Entry, i))

static void
clear_entry (gpointer data)
{
  g_clear_pointer (&((Entry *) data)->bytes, g_bytes_unref);
}

static gboolean
is_wait (const Entry *entry)
{
  return entry->kind == ENTRY_STEP && entry->step.kind == LS_STEP_WAIT;
}

static void
apply (LsEmulator *emulator, const Entry *entry)
{
  if (entry->kind == ENTRY_STEP)
    ls_emulator_run_step (emulator, entry->step);
  else if (entry->kind == ENTRY_HOST)
    ls_emulator_receive (emulator, g_bytes_get_data (entry->bytes, NULL),
                         g_bytes_get_size (entry->bytes));
  else
    ls_emulator_power_cycle (emulator);
}

static void
apply_in_silence (LsEmulator *emulator, const Entry *entry)
{
  apply (emulator, entry);
  g_bytes_unref (ls_emulator_take_sent (emulator));
}

/* Returns the switches whose page differs from the last time. */
static LsSwitchSet
note_pages (LsSimulation *self)
{
  LsSwitchSet changed = 0;

  for (guint sw = 0; sw < ls_memory_get_switches (self->memory); sw++)
    {
      int page = ls_emulator_get_origin (self->emulator, sw).page;

      changed |= page != self->pages[sw] ? ls_switch_set_of (sw) : 0;
      self->pages[sw] = page;
    }
  return changed;
}

static void
replay (LsSimulation *self)
{
  g_clear_object (&self->emulator);
  self->emulator = ls_emulator_copy (self->base);
  self->journal_ms = 0;
  for (guint i = 0; i < self->journal->len; i++)
    {
      apply_in_silence (self->emulator, ENTRY (i));
      self->journal_ms += ENTRY (i)->step.ms;
    }
  note_pages (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
fold_old_entries (LsSimulation *self)
{
  guint kept = self->journal->len > MAX_ENTRIES ? MAX_ENTRIES * 3 / 4 : MAX_ENTRIES, n = 0;

  while (!self->is_recording && n + 1 < self->journal->len
         && (self->journal->len - n > kept || self->journal_ms > MAX_JOURNAL_MS))
    {
      apply_in_silence (self->base, ENTRY (n));
      self->journal_ms -= ENTRY (n++)->step.ms;
      self->base_is_fresh = FALSE;
    }
  if (n > 0)
    g_array_remove_range (self->journal, 0, n);
}

static void
record (LsSimulation *self, Entry entry)
{
  Entry *last = self->journal->len > 0 ? ENTRY (self->journal->len - 1) : NULL;

  self->journal_ms += entry.step.ms;
  if (last != NULL && is_wait (last) && is_wait (&entry) && !last->is_stop
      && last->has_timer == entry.has_timer
      && (!entry.has_timer || last->step.ms < MAX_JOURNAL_MS / 10)
      && last->step.ms + entry.step.ms <= LS_STEP_MAX_WAIT_MS)
    {
      last->step.ms += entry.step.ms;
      last->is_stop = entry.is_stop;
      last->held = entry.held;
    }
  else
    g_array_append_val (self->journal, entry);
  fold_old_entries (self);
}

static void
tell (LsSimulation *self, const char *text)
{
  g_signal_emit (self, signals[EVENT], 0, text);
}

static void
tell_traffic (LsDirection direction, GBytes *bytes, gpointer self)
{
  g_signal_emit (self, signals[TRAFFIC], 0, direction, bytes);
}

/* What a host sends for a frame is left out, since it would drown the rest. */
static void
pass_on_sent (LsSimulation *self, const Entry *cause)
{
  g_autoptr (GBytes) sent = ls_emulator_take_sent (self->emulator);
  LsAddress addresses[LS_MAX_SWITCHES];
  LsSwitchSet changed = note_pages (self);

  if (g_bytes_get_size (sent) > 0)
    tell_traffic (LS_FROM_CONTROLLER, sent, self);
  if (changed == 0 || cause->kind == ENTRY_HOST || ls_host_get_engine (self->emulator) == NULL)
    return;
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    addresses[sw] = ls_emulator_get_address (self->emulator, sw);
  ls_host_traffic_tell (self->memory, addresses, changed, tell_traffic, self);
}

static void
act (LsSimulation *self, Entry entry)
{
  apply (self->emulator, &entry);
  record (self, entry);
  pass_on_sent (self, &entry);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
start_afresh (LsSimulation *self)
{
  g_clear_object (&self->base);
  self->base = (self->is_served ? ls_emulator_new_running : ls_host_new_emulator) (self->memory);
  self->base_is_fresh = TRUE;
}

LsSimulation *
ls_simulation_new (LsMemory *memory)
{
  LsSimulation *self = g_object_new (LS_TYPE_SIMULATION, NULL);

  self->memory = g_object_ref (memory);
  start_afresh (self);
  replay (self);
  return self;
}

/* What was folded into the old base cannot be done again, but the pages it led to can be shown. */
static void
carry_pages_over (LsSimulation *self, LsMemory *old_memory, LsEmulator *old_base)
{
  gboolean is_carried = ls_host_carry_over (self->base, old_base);

  for (guint sw = 0; !is_carried && sw < ls_memory_get_switches (self->memory); sw++)
    for (guint page = 0; page < ls_memory_get_n_pages (self->memory); page++)
      {
        const LsPlacement *placement = ls_memory_get_placement (self->memory, page);
        LsAddress old = ls_emulator_get_address (old_base, sw);
        LsOrigin origin = ls_memory_get_origin (self->memory, old);

        /* The address that it had tells what was remembered, if it is still the page's. */
        if (g_strcmp0 (placement->name, ls_machine_read_page_name (old_base, old_memory, sw)) == 0)
          ls_emulator_show (self->base, sw,
                            origin.page == (int) page
                                ? ls_memory_get_variant_address (self->memory, old)
                                : placement->address);
      }
  g_bytes_unref (ls_emulator_take_sent (self->base));
  self->base_is_fresh = FALSE;
}

void
ls_simulation_set_memory (LsSimulation *self, LsMemory *memory)
{
  g_autoptr (LsMemory) old_memory = g_steal_pointer (&self->memory);
  g_autoptr (LsEmulator) old_base = g_object_ref (self->base);
  gboolean was_fresh = self->base_is_fresh;

  self->memory = g_object_ref (memory);
  start_afresh (self);
  if (ls_memory_get_controller (memory) != ls_memory_get_controller (old_memory))
    g_array_set_size (self->journal, 0);
  else if (!was_fresh)
    carry_pages_over (self, old_memory, old_base);
  replay (self);
}

void
ls_simulation_set_served (LsSimulation *self, gboolean is_served)
{
  if (is_served == self->is_served)
    return;
  self->is_served = is_served;
  if (!ls_memory_is_hosted (self->memory))
    return;
  ls_simulation_restart (self);
  if (is_served)
    tell (self, _ ("The program on the port runs the actions and timers"));
}

LsMemory *
ls_simulation_get_memory (LsSimulation *self)
{
  return self->memory;
}

LsEmulator *
ls_simulation_get_emulator (LsSimulation *self)
{
  return self->emulator;
}

static char *
describe_contact (LsSimulation *self, guint sw, LsContact contact, gboolean down)
{
  const char *name = down ? ls_machine_read_page_name (self->emulator, self->memory, sw) : NULL;
  g_autofree char *deed = NULL;

  if (!ls_controller_has_contact (ls_memory_get_controller (self->memory), sw, LS_CONTACT_TOP))
    deed = g_strdup_printf (down ? _ ("Press switch %u") : _ ("Release switch %u"), sw + 1);
  else if (contact == LS_CONTACT_TOP)
    deed = g_strdup_printf (
        down ? _ ("Press the top of switch %u") : _ ("Release the top of switch %u"), sw + 1);
  else if (contact == LS_CONTACT_BOTTOM)
    deed = g_strdup_printf (
        down ? _ ("Press the bottom of switch %u") : _ ("Release the bottom of switch %u"), sw + 1);
  else
    deed = g_strdup_printf (
        down ? _ ("Press the middle of switch %u") : _ ("Release the middle of switch %u"), sw + 1);
  /* Translators: a line of the simulator's log, and the page: Press switch 2, “Mute”. */
  return name != NULL ? g_strdup_printf (_ ("%s, “%s”"), deed, name) : g_steal_pointer (&deed);
}

void
ls_simulation_set_contact (LsSimulation *self, guint sw, LsContact contact, gboolean down)
{
  LsStep step = { down ? LS_STEP_DOWN : LS_STEP_UP, sw, .contact = contact };
  g_autofree char *text = NULL;

  if (sw >= ls_memory_get_switches (self->memory)
      || !ls_controller_has_contact (ls_memory_get_controller (self->memory), sw, contact)
      || ls_emulator_is_closed (self->emulator, sw, contact) == (down != FALSE))
    return;
  text = describe_contact (self, sw, contact, down);
  tell (self, text);
  act (self, (Entry){ ENTRY_STEP, step, .is_stop = down });
}

gboolean
ls_simulation_has_timer (LsSimulation *self)
{
  return ls_emulator_get_next_timer (self->emulator) != LS_TIME_NEVER;
}

gboolean
ls_simulation_has_time_out (LsSimulation *self)
{
  g_autoptr (LsEmulator) probe = ls_emulator_copy (self->emulator);
  LsAddress targets[LS_MAX_SWITCHES];

  for (guint sw = 0; sw < ls_memory_get_switches (self->memory); sw++)
    if (ls_emulator_probe (probe, sw, ls_emulator_get_address (self->emulator, sw),
                           LS_TRIGGER_TIMER, targets, NULL))
      return TRUE;
  return FALSE;
}

static gint64
get_ms_to_timer (LsSimulation *self)
{
  return MAX ((ls_emulator_get_next_timer (self->emulator) - 1) / G_TIME_SPAN_MILLISECOND + 1, 1);
}

/* @ms reaches no further than the next timer. */
static void
wait_once (LsSimulation *self, guint ms)
{
  Entry entry = { ENTRY_STEP,
                  { .kind = LS_STEP_WAIT, .ms = ms },
                  .has_timer = ls_simulation_has_timer (self) };
  guint n_switches = ls_memory_get_switches (self->memory);
  const char *before[LS_MAX_SWITCHES] = { NULL };

  for (guint sw = 0; sw < n_switches; sw++)
    before[sw] = ls_machine_read_page_name (self->emulator, self->memory, sw);
  ls_host_take_holds (self->emulator);
  apply (self->emulator, &entry);
  entry.held = ls_host_take_holds (self->emulator);
  LS_FOR_EACH_SWITCH (sw, entry.held)
    {
      g_autofree char *text = g_strdup_printf (_ ("Hold switch %u, “%s”"), sw + 1, before[sw]);

      entry.is_stop = TRUE;
      tell (self, text);
    }
  for (guint sw = 0; entry.held == 0 && sw < n_switches; sw++)
    {
      const char *name = ls_machine_read_page_name (self->emulator, self->memory, sw);
      g_autofree char *text = NULL;

      if (name == before[sw] || name == NULL)
        continue;
      entry.is_stop = TRUE;
      text = g_strdup_printf (_ ("A timer puts “%s” on switch %u"), name, sw + 1);
      tell (self, text);
    }
  record (self, entry);
  pass_on_sent (self, &entry);
}

void
ls_simulation_advance (LsSimulation *self, gint64 ms)
{
  if (ms <= 0)
    return;
  while (ms > 0)
    {
      gint64 to_timer = get_ms_to_timer (self),
             part = MIN (MIN (ms, to_timer), LS_STEP_MAX_WAIT_MS);

      wait_once (self, part);
      ms -= part;
    }
  g_signal_emit (self, signals[CHANGED], 0);
}

static gboolean
shows_the_same (LsSimulation *self, LsEmulator *other)
{
  for (guint sw = 0; sw < ls_memory_get_switches (self->memory); sw++)
    {
      LsOrigin a = ls_emulator_get_origin (self->emulator, sw),
               b = ls_emulator_get_origin (other, sw);

      if (a.page != b.page || a.frame != b.frame)
        return FALSE;
    }
  return TRUE;
}

/* A controller may need several rounds of its timer for one frame. */
void
ls_simulation_step_to_timer (LsSimulation *self)
{
  g_autoptr (LsEmulator) before = ls_emulator_copy (self->emulator);

  for (guint round = 0; round < MAX_TIMER_ROUNDS; round++)
    if (ls_simulation_has_timer (self) && shows_the_same (self, before))
      ls_simulation_advance (self, get_ms_to_timer (self));
}

void
ls_simulation_run_step (LsSimulation *self, LsStep step)
{
  if (step.kind == LS_STEP_WAIT)
    ls_simulation_advance (self, step.ms);
  if (step.kind == LS_STEP_TAP || step.kind == LS_STEP_DOWN)
    ls_simulation_set_contact (self, step.sw, step.contact, TRUE);
  if (step.kind == LS_STEP_TAP || step.kind == LS_STEP_UP)
    ls_simulation_set_contact (self, step.sw, step.contact, FALSE);
}

/* A line brings a command byte by byte, and stepping back must not stop half way through it. */
static gboolean
host_is_talking (LsSimulation *self)
{
  guint quiet_ms = 0, i = self->journal->len;

  for (; i > 0 && is_wait (ENTRY (i - 1)) && quiet_ms < COMMAND_GAP_MS; i--)
    quiet_ms += ENTRY (i - 1)->step.ms;
  return i > 0 && ENTRY (i - 1)->kind == ENTRY_HOST && quiet_ms < COMMAND_GAP_MS;
}

void
ls_simulation_receive (LsSimulation *self, GBytes *bytes)
{
  g_signal_emit (self, signals[TRAFFIC], 0, LS_TO_CONTROLLER, bytes);
  act (self,
       (Entry){ ENTRY_HOST, .bytes = g_bytes_ref (bytes), .is_stop = !host_is_talking (self) });
}

void
ls_simulation_power_cycle (LsSimulation *self)
{
  tell (self, _ ("Power off and on"));
  act (self, (Entry){ ENTRY_POWER, .is_stop = TRUE });
}

void
ls_simulation_restart (LsSimulation *self)
{
  start_afresh (self);
  g_array_set_size (self->journal, 0);
  replay (self);
  tell (self, _ ("Restart on the start screen"));
}

/* The journal's length once the latest stop is taken back, or -1. */
static int
find_stop (LsSimulation *self)
{
  int i = (int) self->journal->len - 1;

  while (i >= 0 && !ENTRY (i)->is_stop)
    i--;
  return i;
}

/* A hold is taken back with its press, or the switch would be left down, about to act again. */
static int
find_press (LsSimulation *self, int stop)
{
  for (int i = stop; i >= 0 && ENTRY (stop)->held != 0; i--)
    if (ENTRY (i)->kind == ENTRY_STEP && ENTRY (i)->step.kind == LS_STEP_DOWN
        && ENTRY (i)->step.contact == LS_CONTACT_MIDDLE
        && ls_switch_set_has (ENTRY (stop)->held, ENTRY (i)->step.sw))
      return i;
  return stop;
}

gboolean
ls_simulation_can_step_back (LsSimulation *self)
{
  return find_stop (self) >= 0;
}

void
ls_simulation_step_back (LsSimulation *self)
{
  if (!ls_simulation_can_step_back (self))
    return;
  g_array_set_size (self->journal, find_press (self, find_stop (self)));
  replay (self);
  tell (self, _ ("Step back"));
}

void
ls_simulation_start_recording (LsSimulation *self)
{
  self->is_recording = TRUE;
  ls_simulation_restart (self);
}

/* Where no timer changed a page, the time between presses was only the user's. */
static GArray *
list_recorded_steps (LsSimulation *self)
{
  GArray *steps = ls_steps_new ();
  gboolean time_matters = FALSE;
  guint end = self->journal->len;

  for (guint i = 0; i < end; i++)
    time_matters |= is_wait (ENTRY (i)) && ENTRY (i)->is_stop;
  while (end > 0 && is_wait (ENTRY (end - 1)) && !ENTRY (end - 1)->is_stop)
    end--;

  for (guint i = 0; i < end; i++)
    {
      const Entry *entry = ENTRY (i);
      LsStep *last = steps->len > 0 ? &g_array_index (steps, LsStep, steps->len - 1) : NULL;

      if (entry->kind != ENTRY_STEP || (is_wait (entry) && !(time_matters && entry->has_timer)))
        continue;
      if (entry->step.kind == LS_STEP_UP && last != NULL && last->kind == LS_STEP_DOWN
          && last->sw == entry->step.sw && last->contact == entry->step.contact)
        last->kind = LS_STEP_TAP;
      else
        g_array_append_val (steps, entry->step);
    }
  return steps;
}

LsScenario *
ls_simulation_stop_recording (LsSimulation *self, LsProject *project, const char *name)
{
  g_autoptr (GArray) steps = list_recorded_steps (self);

  self->is_recording = FALSE;
  return steps->len > 0 ? ls_scenario_run_record (name, steps, project, self->memory) : NULL;
}

static void
ls_simulation_finalize (GObject *object)
{
  LsSimulation *self = LS_SIMULATION (object);

  g_array_unref (self->journal);
  g_object_unref (self->emulator);
  g_object_unref (self->base);
  g_object_unref (self->memory);
  G_OBJECT_CLASS (ls_simulation_parent_class)->finalize (object);
}

static void
ls_simulation_class_init (LsSimulationClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_simulation_finalize;
  signals[CHANGED] = g_signal_new ("changed", LS_TYPE_SIMULATION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[TRAFFIC] = g_signal_new ("traffic", LS_TYPE_SIMULATION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_BYTES);
  signals[EVENT] = g_signal_new ("event", LS_TYPE_SIMULATION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
ls_simulation_init (LsSimulation *self)
{
  self->journal = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (self->journal, clear_entry);
}
