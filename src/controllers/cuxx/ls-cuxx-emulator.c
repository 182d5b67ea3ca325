#include "controllers/cuxx/ls-cuxx-emulator.h"

#include "base/ls-hex.h"
#include "link/ls-wire.h"

#define GAP_MS 50
#define MASK_DIGITS 4

G_DEFINE_FINAL_TYPE (LsCuxxEmulator, ls_cuxx_emulator, LS_TYPE_EMULATOR)

#define SELF(emulator) ((LsCuxxEmulator *) (emulator))

static const LsEmulatorOption options[] = {
  [LS_CUXX_VARY_REBOOT_MS] = LS_REBOOT_OPTION (500),
  [LS_CUXX_VARY_REBOOT_DROPS_USB] = { "reboot-drops-usb", N_ ("Drop off USB at a reboot"), 0, 0,
                                      1 },
  [LS_CUXX_VARY_ERASE_MS] = { "erase-ms",
                              N_ ("How long erasing 1,000 images takes, in milliseconds"), 20000, 0,
                              600000 },
  [LS_CUXX_VARY_FIRMWARE] = { "firmware", N_ ("The last number of the firmware version"), 53, 1,
                              9999 },
  [LS_CUXX_VARY_SHORT_DONE] = { "version-done", N_ ("Confirm the end of the version command"), 1, 0,
                                1 },
  [LS_CUXX_VARY_LIVE_30] = { "live-30", N_ ("Take a live picture after 2A 56 30, not 2A 56 50"), 0,
                             0, 1 },
  [LS_CUXX_VARY_BARE_SHOW] = { "bare-show", N_ ("Show an address after 2D 56, with no 60"), 0, 0,
                               1 },
  [LS_CUXX_VARY_BARE_REPORTS] = { "bare-reports", N_ ("Begin a report with its bank, with no 50"),
                                  0, 0, 1 },
  [LS_CUXX_VARY_LIST_REPORTS] = { "list-reports",
                                  N_ ("Report presses as a list of numbers, as after 2E"), 0, 0,
                                  1 },
  [LS_CUXX_VARY_SMALL_FLASH] = { "small-flash", N_ ("Have 16 megabits of flash, for 170 images"), 0,
                                 0, 1 },
  [LS_CUXX_VARY_LEVELS] = { "brightness-levels", N_ ("How many levels of brightness it has"), 16, 8,
                            16 },
  [LS_CUXX_VARY_LOW_BYTE_FIRST] = { "low-byte-first", N_ ("Take the low byte of each pixel first"),
                                    0, 0, 1 },
  [LS_CUXX_VARY_DATA_TIMEOUT_MS] = { "data-timeout-ms",
                                     N_ ("How long it waits for a picture’s data, in milliseconds"),
                                     400, 100, 2000 },
  [LS_CUXX_VARY_STARTS_WHITE] = { "starts-white", N_ ("Show white, not black, at power-up"), 0, 0,
                                  1 },
  [LS_CUXX_VARY_BANK_MS] = { "bank-ms",
                             N_ ("How long a picture keeps its bank busy, in milliseconds"), 13, 0,
                             100 },
  [LS_CUXX_VARY_SHOW_BUSY] = { "show-busy",
                               N_ ("Keep a bank busy for a stored picture too; with 2, say so "
                                   "after a 61"),
                               0, 0, 2 },
  [LS_CUXX_VARY_BUSY] = { "busy", N_ ("Drop this many commands, saying that it is busy"), 0, 0,
                          G_MAXINT, TRUE },
  [LS_CUXX_VARY_LOOSE_ERASE] = { "loose-erase", N_ ("Erase everything when an erase is damaged"), 0,
                                 0, 1, TRUE },
  [LS_CUXX_VARY_NO_CABLE] = { "no-cable", N_ ("Have no Ethernet cable plugged in"), 0, 0, 1, TRUE },
  { NULL },
};

static GBytes *
get_white (void)
{
  static GBytes *white;

  if (g_once_init_enter (&white))
    g_once_init_leave (&white, g_bytes_new_take (memset (g_malloc (LS_CUXX_IMAGE_SIZE),
                                                         LS_CUXX_ERASED, LS_CUXX_IMAGE_SIZE),
                                                 LS_CUXX_IMAGE_SIZE));
  return white;
}

void
ls_cuxx_emulator_load (LsCuxxEmulator *self, guint sw, LsAddress address)
{
  GBytes *chunk = ls_memory_get (self->base.store, LS_REGION_IMAGES, address);

  self->addresses[sw] = address;
  ls_emulator_set_pixels (&self->base, sw, chunk != NULL ? chunk : get_white ());
}

static void
show (LsEmulator *emulator, guint sw, LsAddress address)
{
  ls_cuxx_emulator_load (SELF (emulator), sw, address);
}

static void
boot (LsEmulator *emulator, gboolean ready)
{
  LsCuxxEmulator *self = SELF (emulator);
  LsAddress start[LS_MAX_SWITCHES];

  for (guint sw = 0; sw < LS_CUXX_SWITCHES; sw++)
    {
      self->addresses[sw] = LS_ADDRESS_NONE;
      ls_emulator_set_pixels (emulator, sw,
                              emulator->options[LS_CUXX_VARY_STARTS_WHITE] ? get_white () : NULL);
    }
  self->brightness = LS_CUXX_MAX_BRIGHTNESS;
  self->text_color = self->line_color = 0;
  self->text_paper = G_MAXUINT16;
  self->lists_reports = emulator->options[LS_CUXX_VARY_LIST_REPORTS];
  memset (self->bank_free_at, 0, sizeof self->bank_free_at);
  self->erasing = LS_NOT_ERASING;

  /* After a power cut it is deaf for as long as after a reboot, which ends here. */
  self->is_rebooting = !ready && !self->is_rebooting;
  if (self->is_rebooting)
    ls_emulator_reboot (emulator, emulator->options[LS_CUXX_VARY_REBOOT_MS]);
  if (!ready || ls_memory_get (emulator->store, LS_REGION_SETUP, LS_CUXX_SETUP_START) == NULL)
    return;

  /* A download sends these last, since they are not stored. */
  self->brightness =
      ls_memory_get_setup (emulator->store, LS_CUXX_SETUP_BRIGHTNESS, LS_CUXX_MAX_BRIGHTNESS);
  ls_entry_get_start (emulator->store, start);
  for (guint sw = 0; sw < ls_memory_get_switches (emulator->store); sw++)
    show (emulator, sw, start[sw]);
}

static void
switch_changed (LsEmulator *emulator, guint sw, gboolean down)
{
  guint mask = (guint16) (emulator->down >> (sw - sw % LS_CUXX_BANK_SIZE));
  guint8 digits[MASK_DIGITS];

  if (!emulator->options[LS_CUXX_VARY_BARE_REPORTS])
    ls_emulator_send_byte (emulator, LS_CUXX_REPORT);
  ls_emulator_send_byte (emulator, ls_cuxx_get_bank (sw));

  ls_hex_write_digits (digits, mask, MASK_DIGITS);
  if (!SELF (emulator)->lists_reports)
    ls_emulator_send (emulator, digits, MASK_DIGITS);
  else if (mask == 0)
    ls_emulator_send_byte (emulator, 0);
  else
    LS_FOR_EACH_SWITCH (index, mask)
      ls_emulator_send_byte (emulator, index + 1);
}

/* It only reports a press. */
static void
probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger, LsAddress *targets,
       guint *delay_ms)
{
}

void
ls_cuxx_emulator_acknowledge (LsCuxxEmulator *self)
{
  if (!self->acknowledged)
    ls_emulator_send_byte (&self->base, LS_BYTE_ACK);
  self->acknowledged = TRUE;
}

/* Whether the answer is 61 or 65 depends on the bank, so it waits for the command's end. */
static void
begin_command (LsEmulator *emulator, guint8 command)
{
  LsCuxxEmulator *self = SELF (emulator);

  self->acknowledged = self->is_dropped = self->awaits_data = FALSE;
}

static void
end_command (LsEmulator *emulator, const LsScan *scan)
{
  LsCuxxEmulator *self = SELF (emulator);

  self->spent_delivery = emulator->delivery;
  if (self->is_dropped)
    {
      if (scan->data[0] == LS_CUXX_SHOW && emulator->options[LS_CUXX_VARY_SHOW_BUSY] > 1)
        ls_emulator_send_byte (emulator, LS_BYTE_ACK);
      ls_emulator_send_byte (emulator, LS_BYTE_BUSY);
    }
  else if (!ls_scan_ok (scan))
    {
      ls_emulator_send_byte (emulator, LS_BYTE_ERROR);
      ls_emulator_send_byte (emulator, scan->state == LS_SCAN_BAD ? self->fault
                                       : self->awaits_data        ? LS_REFUSAL_TIMEOUT
                                                                  : LS_REFUSAL_TOO_LITTLE);
    }
  else if (scan->data[0] != LS_BYTE_REBOOT)
    {
      ls_cuxx_emulator_acknowledge (self);
      if (self->sends_done)
        ls_emulator_send_byte (emulator, LS_BYTE_DONE);
    }
}

static void
receive (LsEmulator *emulator, guint8 byte)
{
  LsCuxxEmulator *self = SELF (emulator);
  gboolean is_erasing = ls_erasing_is_under_way (&self->erasing);

  if (emulator->delivery == self->spent_delivery)
    return;
  if (emulator->command->len == 0 && ls_byte_is_command (byte)
      && (is_erasing || emulator->options[LS_CUXX_VARY_BUSY] > 0))
    {
      emulator->options[LS_CUXX_VARY_BUSY] -= !is_erasing;
      self->spent_delivery = emulator->delivery;
      ls_emulator_send_byte (emulator, LS_BYTE_BUSY);
      return;
    }
  ls_emulator_scan (emulator, byte);
}

static gint64
get_deadline (LsEmulator *emulator)
{
  return ls_erasing_get_deadline (&SELF (emulator)->erasing);
}

static void
wake (LsEmulator *emulator)
{
  ls_erasing_wake (&SELF (emulator)->erasing, emulator);
}

static guint
get_baud (LsEmulator *emulator)
{
  return LS_BAUD_ANY;
}

static LsAddress
get_address (LsEmulator *emulator, guint sw)
{
  return SELF (emulator)->addresses[sw];
}

static GBytes *
get_face (LsEmulator *emulator, guint sw, LsFace *face)
{
  guint n_levels = emulator->options[LS_CUXX_VARY_LEVELS];
  guint level = SELF (emulator)->brightness * n_levels / (LS_CUXX_MAX_BRIGHTNESS + 1);

  face->brightness = (level + 1.0) / n_levels;
  return emulator->pixels[sw];
}

static void
option_changed (LsEmulator *emulator, guint option)
{
  if (option == LS_CUXX_VARY_LIST_REPORTS)
    SELF (emulator)->lists_reports = emulator->options[option];
  else if (option == LS_CUXX_VARY_LOW_BYTE_FIRST && emulator->options[option])
    ls_memory_put_setup (ls_emulator_edit (emulator), LS_CUXX_SETUP_SWAPPED, TRUE);
  else if (option == LS_CUXX_VARY_LOW_BYTE_FIRST)
    ls_memory_put (ls_emulator_edit (emulator), LS_REGION_SETUP, LS_CUXX_SETUP_SWAPPED, NULL);
}

/* What a download leaves besides the flash is how bright it is, and what it shows. */
static void
finish_dump (LsEmulator *emulator, LsMemory *dump)
{
  LsCuxxEmulator *self = SELF (emulator);
  guint n_shown = LS_CUXX_SWITCHES;

  while (n_shown > 0 && self->addresses[n_shown - 1] == LS_ADDRESS_NONE)
    n_shown--;
  ls_memory_put_setup (dump, LS_CUXX_SETUP_BRIGHTNESS, self->brightness);
  ls_memory_put (dump, LS_REGION_SETUP, LS_CUXX_SETUP_START, NULL);
  if (n_shown == 0)
    return;
  ls_memory_set_switches (dump, n_shown);
  ls_entry_put_start (dump, self->addresses);
}

static void
ls_cuxx_emulator_class_init (LsCuxxEmulatorClass *klass)
{
  LsEmulatorClass *base = &klass->parent_class;

  base->options = options;
  base->patience = LS_MS (GAP_MS);
  base->boot = boot;
  base->receive = receive;
  base->begin_command = begin_command;
  base->run_command = ls_cuxx_emulator_run_command;
  base->end_command = end_command;
  base->switch_changed = switch_changed;
  base->get_deadline = get_deadline;
  base->wake = wake;
  base->get_baud = get_baud;
  base->get_address = get_address;
  base->get_face = get_face;
  base->show = show;
  base->probe = probe;
  base->option_changed = option_changed;
  base->finish_dump = finish_dump;
}

static void
ls_cuxx_emulator_init (LsCuxxEmulator *self)
{
  memset (self->network, LS_CUXX_ERASED, sizeof self->network);
}
