/* The emulator's side of the command list, but for the commands that draw. */
#include "base/ls-hex.h"
#include "controllers/cuxx/ls-cuxx-emulator.h"

/* The silence that ends the network settings, whose last fields may be left out. */
#define SETTINGS_GAP_MS 20
#define ADDRESS_SIZE 4
/* What the emulated DHCP server gives: an address that is set aside for examples. */
#define LEASED_ADDRESS "\xc0\x00\x02\x40"

void
ls_cuxx_emulator_refuse (LsCuxxEmulator *self, LsScan *scan, LsRefusal fault)
{
  if (ls_scan_ok (scan))
    self->fault = fault;
  ls_scan_require (scan, FALSE);
}

void
ls_cuxx_emulator_expect (LsCuxxEmulator *self, LsScan *scan, guint8 byte)
{
  if (ls_scan_byte (scan) != byte)
    ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_COMMAND);
}

guint
ls_cuxx_emulator_scan_bank (LsScan *scan)
{
  guint8 bank = ls_scan_byte (scan);

  ls_scan_require (scan, ls_cuxx_is_bank (bank));
  return ls_scan_ok (scan) ? (bank - LS_CUXX_FIRST_BANK) * LS_CUXX_BANK_SIZE : 0;
}

gboolean
ls_cuxx_emulator_take_bank (LsCuxxEmulator *self, LsScan *scan, guint sw)
{
  self->is_dropped =
      ls_scan_ok (scan) && self->base.now < self->bank_free_at[sw / LS_CUXX_BANK_SIZE];
  ls_scan_require (scan, !self->is_dropped);
  return ls_scan_ok (scan);
}

void
ls_cuxx_emulator_occupy_bank (LsCuxxEmulator *self, guint sw, guint n_pixels)
{
  gint64 whole = LS_MS (self->base.options[LS_CUXX_VARY_BANK_MS]);

  self->bank_free_at[sw / LS_CUXX_BANK_SIZE] =
      self->base.now + whole * n_pixels / ((gint64) LS_CUXX_WIDTH * LS_CUXX_HEIGHT);
}

void
ls_cuxx_emulator_await_data (LsCuxxEmulator *self, LsScan *scan)
{
  if (!ls_scan_ok (scan))
    return;
  ls_cuxx_emulator_acknowledge (self);
  self->awaits_data = TRUE;
  scan->patience = LS_MS (self->base.options[LS_CUXX_VARY_DATA_TIMEOUT_MS]);
}

static LsAddress
get_last (LsCuxxEmulator *self)
{
  return self->base.options[LS_CUXX_VARY_SMALL_FLASH] ? LS_CUXX_SMALL_FLASH_ADDRESSES
                                                      : LS_CUXX_MAX_ADDRESS;
}

static void
erase_images (LsCuxxEmulator *self, LsAddress first, LsAddress last)
{
  gint64 whole = LS_MS (self->base.options[LS_CUXX_VARY_ERASE_MS]);

  for (LsAddress address = first; address <= last; address++)
    if (ls_memory_get (self->base.store, LS_REGION_IMAGES, address) != NULL)
      ls_memory_put (ls_emulator_edit (&self->base), LS_REGION_IMAGES, address, NULL);
  self->sends_done = FALSE;
  self->erasing =
      ls_erasing_begin (self->base.now, whole * (last - first + 1) / LS_CUXX_MAX_ADDRESS);
}

static void
run_erase (LsCuxxEmulator *self, LsScan *scan)
{
  LsAddress first = 1, last = get_last (self);

  for (const char *key = LS_CUXX_ERASE_KEY; *key != '\0'; key++)
    ls_cuxx_emulator_expect (self, scan, *key);

  guint8 what = ls_scan_has_more (scan) ? ls_scan_byte (scan) : LS_CUXX_ERASE_ALL;
  if (what == LS_CUXX_ERASE_RANGE)
    first = ls_scan_hex16 (scan, 1, last);
  if (what == LS_CUXX_ERASE_RANGE || what == LS_CUXX_ERASE_FIRST)
    last = ls_scan_hex16 (scan, first, last);
  else if (what != LS_CUXX_ERASE_ALL && what != LS_CUXX_ERASE_IMAGES
           && what != LS_CUXX_ERASE_NETWORK)
    {
      what = LS_CUXX_ERASE_ALL;
      if (!self->base.options[LS_CUXX_VARY_LOOSE_ERASE])
        ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_COMMAND);
    }
  if (!ls_scan_ok (scan))
    return;

  if (what == LS_CUXX_ERASE_ALL || what == LS_CUXX_ERASE_NETWORK)
    memset (self->network, LS_CUXX_ERASED, sizeof self->network);
  if (what != LS_CUXX_ERASE_NETWORK)
    erase_images (self, first, last);
}

/* The address is the one that it has on the network, rather than the one that is stored. */
static void
send_network (LsCuxxEmulator *self)
{
  guint8 shown[LS_CUXX_NETWORK_SIZE], digits[2];
  guint8 protocol = self->network[LS_CUXX_AT_PROTOCOL];

  memcpy (shown, self->network, sizeof shown);
  shown[LS_CUXX_AT_DHCP] = shown[LS_CUXX_AT_DHCP] != 0;
  if (protocol == 0 || protocol == LS_CUXX_ERASED || self->base.options[LS_CUXX_VARY_NO_CABLE])
    memset (shown + LS_CUXX_AT_ADDRESS, 0, ADDRESS_SIZE);
  else if (shown[LS_CUXX_AT_DHCP])
    memcpy (shown + LS_CUXX_AT_ADDRESS, LEASED_ADDRESS, ADDRESS_SIZE);

  ls_cuxx_emulator_acknowledge (self);
  for (gsize i = 0; i < sizeof shown && (i < LS_CUXX_AT_NAME || shown[i] != LS_CUXX_ERASED); i++)
    {
      ls_hex_write_digits (digits, shown[i], sizeof digits);
      ls_emulator_send (&self->base, digits, sizeof digits);
    }
}

/* NOR flash: a write only clears bits. */
static void
program (guint8 *flash, const guint8 *data, gsize length)
{
  for (gsize i = 0; i < length; i++)
    flash[i] &= data[i];
}

static void
set_network (LsCuxxEmulator *self, LsScan *scan)
{
  const guint last_protocol = 2;
  guint8 data[LS_CUXX_NETWORK_SIZE];
  gsize length = LS_CUXX_AT_HOST;

  scan->patience = LS_MS (SETTINGS_GAP_MS);
  ls_scan_hex_block (scan, data, length);
  ls_scan_require (scan, data[LS_CUXX_AT_PROTOCOL] <= last_protocol && data[LS_CUXX_AT_DHCP] <= 1);
  while (ls_scan_has_more (scan))
    {
      gsize more = length == LS_CUXX_AT_HOST ? ADDRESS_SIZE : 1;

      if (length == sizeof data)
        ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_TOO_MUCH);
      else
        ls_scan_hex_block (scan, data + length, more);
      length += more;
    }
  if (ls_scan_ok (scan))
    program (self->network, data, length);
}

static void
run_network (LsCuxxEmulator *self, LsScan *scan)
{
  guint8 what = ls_scan_byte (scan);

  if (what == LS_CUXX_NETWORK_GET)
    send_network (self);
  else if (what == LS_CUXX_NETWORK_SET)
    set_network (self, scan);
  else
    ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_COMMAND);
}

/* The manual says that a command of one byte has no 79, and the command list shows one. */
static void
answer (LsCuxxEmulator *self, const char *text)
{
  ls_cuxx_emulator_acknowledge (self);
  ls_emulator_send (&self->base, (const guint8 *) text, strlen (text));
  self->sends_done = self->base.options[LS_CUXX_VARY_SHORT_DONE];
}

static void
run_version (LsCuxxEmulator *self)
{
  g_autofree char *version = g_strdup_printf (LS_CUXX_VERSION_PREFIX "0001.%04d",
                                              self->base.options[LS_CUXX_VARY_FIRMWARE]);

  answer (self, version);
}

static void
run_save (LsCuxxEmulator *self, LsScan *scan)
{
  guint8 data[LS_CUXX_IMAGE_SIZE], chunk[LS_CUXX_IMAGE_SIZE];

  ls_cuxx_emulator_expect (self, scan, LS_CUXX_OLED);

  LsAddress address = ls_scan_hex16 (scan, 1, get_last (self));
  ls_cuxx_emulator_await_data (self, scan);
  ls_scan_hex_block (scan, data, sizeof data);
  if (!ls_scan_ok (scan))
    return;

  ls_memory_read (self->base.store, LS_REGION_IMAGES, address, chunk, sizeof chunk, LS_CUXX_ERASED);
  program (chunk, data, sizeof chunk);
  ls_memory_put_data (ls_emulator_edit (&self->base), LS_REGION_IMAGES, address, chunk,
                      sizeof chunk);
}

static void
run_show (LsCuxxEmulator *self, LsScan *scan)
{
  ls_cuxx_emulator_expect (self, scan, LS_CUXX_OLED);
  if (!self->base.options[LS_CUXX_VARY_BARE_SHOW])
    ls_cuxx_emulator_expect (self, scan, LS_CUXX_SHOW_STORED);

  guint sw = ls_cuxx_emulator_scan_bank (scan);
  sw += ls_scan_hex8 (scan, 0, LS_CUXX_BANK_SIZE - 1);

  LsAddress address = ls_scan_hex16 (scan, 1, get_last (self));
  if (!ls_cuxx_emulator_take_bank (self, scan, sw))
    return;
  ls_cuxx_emulator_load (self, sw, address);
  if (self->base.options[LS_CUXX_VARY_SHOW_BUSY])
    ls_cuxx_emulator_occupy_bank (self, sw, LS_CUXX_WIDTH * LS_CUXX_HEIGHT);
}

void
ls_cuxx_emulator_run_command (LsEmulator *emulator, LsScan *scan)
{
  LsCuxxEmulator *self = LS_CUXX_EMULATOR (emulator);
  guint8 command = ls_scan_byte (scan);

  self->fault = LS_REFUSAL_DATA;
  self->sends_done = command != LS_BYTE_PING;
  switch (command)
    {
    case LS_BYTE_PING:
      break;
    case LS_BYTE_REBOOT:
      self->is_rebooting = TRUE;
      emulator->n_drops += emulator->options[LS_CUXX_VARY_REBOOT_DROPS_USB];
      ls_emulator_reboot (emulator, emulator->options[LS_CUXX_VARY_REBOOT_MS]);
      break;
    case LS_CUXX_ERASE:
      run_erase (self, scan);
      break;
    case LS_CUXX_NETWORK:
      run_network (self, scan);
      break;
    case LS_CUXX_VERSION:
      run_version (self);
      break;
    case LS_CUXX_DISPLAY:
      ls_cuxx_emulator_run_display (self, scan);
      break;
    case LS_CUXX_SAVE:
      run_save (self, scan);
      break;
    case LS_CUXX_LIVE:
      ls_cuxx_emulator_run_live (self, scan);
      break;
    case LS_CUXX_SHOW:
      run_show (self, scan);
      break;
    case LS_CUXX_TOGGLE_REPORTS:
      self->lists_reports = !self->lists_reports;
      answer (self, self->lists_reports ? "1" : "0");
      break;
    default:
      ls_cuxx_emulator_refuse (self, scan, LS_REFUSAL_COMMAND);
    }
}
