/* The emulator's side of the commands, and its flash. */
#include "controllers/engkit/ls-engkit-emulator.h"

/* 28, the type and four digits. */
#define IMAGE_HEAD 6
#define LAST_OLED_CODE 0x03
#define SETUP_LEVEL 4

/* Where something is in the emulator's store. */
typedef struct
{
  LsRegion region;
  guint index;
  gsize size;
} Place;

/* Only an OLED board has tables for displays that it lacks, and its addresses have nine bits. */
static guint
get_spare_key (LsEngkitType type, gboolean is_block, LsAddress address)
{
  return ((type - LS_ENGKIT_TYPE_36X24) * 2 + is_block) << 9 | address;
}

static Place
locate_image (const LsEngkitModel *model, LsEngkitType type, LsAddress address)
{
  gsize size = ls_engkit_get_image_size (type);

  address &= model->controller->max_address;
  if (type == model->images[0])
    return (Place){ LS_REGION_IMAGES, address, size };
  if (type == model->images[1])
    return (Place){ LS_REGION_OTHER_IMAGES, address, size };
  return (Place){ LS_REGION_SETUP, get_spare_key (type, FALSE, address), size };
}

static Place
locate_block (const LsEngkitModel *model, LsEngkitType type, LsAddress address)
{
  if (address == LS_ENGKIT_SETUP && type == model->setup)
    return (Place){ LS_REGION_SETUP, LS_ENGKIT_SETUP, LS_ENGKIT_BLOCK_SIZE };
  if (address != LS_ENGKIT_SETUP && type == model->blocks)
    return (Place){ LS_REGION_ATTRIBUTES, address, LS_ENGKIT_BLOCK_SIZE };
  return (Place){ LS_REGION_SETUP, get_spare_key (type, TRUE, address), LS_ENGKIT_BLOCK_SIZE };
}

static void
read_flash (LsEngkitEmulator *self, Place place, guint8 *data)
{
  ls_memory_read (self->base.store, place.region, place.index, data, place.size, LS_ENGKIT_ERASED);
}

/* Writing only clears bits. */
static void
program (LsEngkitEmulator *self, Place place, const guint8 *data, gsize length)
{
  g_autofree guint8 *cells = g_malloc (place.size);

  read_flash (self, place, cells);
  for (gsize i = 0; i < length; i++)
    cells[i] &= data[i];
  ls_memory_put_data (ls_emulator_edit (&self->base), place.region, place.index, cells, place.size);
}

guint8
ls_engkit_emulator_read_rocker_level (LsEngkitEmulator *self)
{
  const LsEngkitModel *model = ls_engkit_emulator_get_model (self);
  guint8 block[LS_ENGKIT_BLOCK_SIZE];

  read_flash (self, locate_block (model, LS_ENGKIT_TYPE_ROCKER, LS_ENGKIT_SETUP), block);
  return MIN (block[SETUP_LEVEL], model->max_level);
}

void
ls_engkit_emulator_send_hex (LsEngkitEmulator *self, const guint8 *data, gsize length)
{
  static const char digits[] = "0123456789ABCDEF";
  g_autofree guint8 *hex = g_malloc (2 * length);

  for (gsize i = 0; i < 2 * length; i++)
    hex[i] = digits[data[i / 2] >> (i % 2 == 0 ? 4 : 0) & 0xf];
  ls_emulator_send (&self->base, hex, 2 * length);
}

static void
send_flash (LsEngkitEmulator *self, Place place)
{
  g_autofree guint8 *data = g_malloc (place.size);

  read_flash (self, place, data);
  ls_engkit_emulator_send_hex (self, data, place.size);
}

static void
run_erase (LsEngkitEmulator *self, LsScan *scan)
{
  ls_scan_literal (scan, LS_ENGKIT_ERASE_KEY);
  if (!ls_scan_ok (scan))
    return;
  self->running = self->sends_done = FALSE;
  self->erase_end = self->base.now + LS_MS (LS_ENGKIT_VARY (self, ERASE_MS));
}

void
ls_engkit_emulator_end_erase (LsEngkitEmulator *self)
{
  if (self->n_erases < (guint) LS_ENGKIT_VARY (self, FAILED_ERASES))
    self->n_erases++;
  else
    for (LsRegion region = 0; region < LS_N_REGIONS; region++)
      ls_memory_clear_region (ls_emulator_edit (&self->base), region);
  self->erase_end = LS_TIME_NEVER;
  ls_emulator_send_byte (&self->base, LS_BYTE_DONE);
}

static void
send_identity (LsEngkitEmulator *self)
{
  guint8 firmware = LS_ENGKIT_VARY (self, FIRMWARE);

  ls_emulator_send_byte (&self->base, self->code);
  ls_emulator_send (&self->base, (const guint8 *) ls_engkit_emulator_get_model (self)->board,
                    LS_ENGKIT_NAME_LENGTH);
  ls_engkit_emulator_send_hex (self, &firmware, 1);
}

static void
run_control (LsEngkitEmulator *self, LsScan *scan)
{
  guint code;

  switch (ls_scan_byte (scan))
    {
    case LS_ENGKIT_CONTROL_IDENTIFY:
      ls_scan_require (scan, ls_scan_byte (scan) == LS_ENGKIT_CONTROL_IDENTIFY_END);
      if (ls_scan_ok (scan))
        send_identity (self);
      break;
    case LS_ENGKIT_CONTROL_PAUSE:
      ls_scan_require (scan, ls_scan_byte (scan) == LS_ENGKIT_CONTROL_PAUSE_END);
      self->running &= !ls_scan_ok (scan);
      break;
    case LS_ENGKIT_CONTROL_SET_CODE:
      ls_scan_require (scan, ls_engkit_is_oled (ls_engkit_emulator_get_model (self)));
      code = ls_scan_hex8 (scan, 0, G_MAXUINT8);
      if (ls_scan_ok (scan))
        self->saved_code = code <= LAST_OLED_CODE ? code : 0;
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

static void
run_display (LsEngkitEmulator *self, LsScan *scan)
{
  const LsEngkitModel *model = ls_engkit_emulator_get_model (self);
  guint8 what = ls_scan_byte (scan);

  if (what == model->level_command)
    {
      guint level = ls_scan_hex8 (scan, 0, model->max_level);

      if (ls_scan_ok (scan))
        self->level = level;
    }
  else if (ls_engkit_is_oled (model))
    ls_engkit_emulator_draw (self, scan, what);
  else
    ls_scan_require (scan, FALSE);
}

/* An OLED board takes every type from @first on. Where the scan fails, it gives one that exists. */
static LsEngkitType
scan_type (const LsEngkitModel *model, LsScan *scan, LsEngkitType first)
{
  guint8 type = ls_scan_byte (scan);

  ls_scan_require (scan, ls_engkit_is_oled (model) ? type >= first && type <= LS_ENGKIT_TYPE_96X64
                                                   : type == model->blocks);
  return ls_scan_ok (scan) ? type : model->blocks;
}

static Place
scan_image_head (LsEngkitEmulator *self, LsScan *scan)
{
  const LsEngkitModel *model = ls_engkit_emulator_get_model (self);
  LsAddress widest = ls_engkit_is_oled (model) ? 0x7ff : G_MAXUINT16;
  LsEngkitType type = scan_type (model, scan, LS_ENGKIT_TYPE_64X48);

  return locate_image (model, type,
                       ls_scan_hex16 (scan, 1,
                                      LS_ENGKIT_VARY (self, WIDE_ADDRESSES)
                                          ? widest
                                          : model->controller->max_address));
}

static void
run_put_image (LsEngkitEmulator *self, LsScan *scan)
{
  Place place = scan_image_head (self, scan);
  int period = LS_ENGKIT_VARY (self, CORRUPT_IMAGES);
  g_autofree guint8 *image = g_malloc (place.size);

  ls_scan_hex_block (scan, image, place.size);
  if (!ls_scan_ok (scan))
    return;
  if (period > 0 && ++self->n_images_written % period == 0)
    image[place.size / 2] ^= 0xff;
  program (self, place, image, place.size);
}

/* The largest legend would not fit in its RAM, so it must write as it receives. */
static void
keep_part_of_image (LsEngkitEmulator *self, const LsScan *failed)
{
  LsScan scan = { .data = failed->data, .length = failed->length, .position = 1 };
  Place place = scan_image_head (self, &scan);
  g_autofree guint8 *image = g_malloc (place.size);
  gsize n_digits = 0;

  while (IMAGE_HEAD + n_digits < scan.length && ls_scan_is_hex (scan.data[IMAGE_HEAD + n_digits]))
    n_digits++;
  ls_scan_hex_block (&scan, image, n_digits / 2);
  if (ls_scan_ok (&scan) && n_digits > 1)
    program (self, place, image, n_digits / 2);
}

static void
run_put_block (LsEngkitEmulator *self, LsScan *scan)
{
  const LsEngkitModel *model = ls_engkit_emulator_get_model (self);
  LsEngkitType type = scan_type (model, scan, LS_ENGKIT_TYPE_ROCKER);
  LsAddress address = ls_scan_hex16 (scan, 0, model->controller->max_address);
  guint8 block[LS_ENGKIT_BLOCK_SIZE];

  ls_byte_write_word (block, address);
  ls_scan_hex_block (scan, block + 2, SETUP_LEVEL - 2);
  if (address == LS_ENGKIT_SETUP && LS_ENGKIT_VARY (self, LONG_SETUP))
    ls_scan_hex8 (scan, 0, G_MAXUINT8);
  ls_scan_hex_block (scan, block + SETUP_LEVEL, sizeof block - SETUP_LEVEL);
  if (ls_scan_ok (scan))
    program (self, locate_block (model, type, address), block, sizeof block);
}

static Place
scan_block_head (LsEngkitEmulator *self, LsScan *scan)
{
  const LsEngkitModel *model = ls_engkit_emulator_get_model (self);
  LsEngkitType type = model->blocks;

  if (model->id == LS_ENGKIT_6)
    {
      guint8 named = ls_scan_byte (scan);

      ls_scan_require (scan, named == LS_ENGKIT_TYPE_96X64
                                 || (named == type && !LS_ENGKIT_VARY (self, READ_AS_56)));
    }
  else
    type = scan_type (model, scan, LS_ENGKIT_TYPE_ROCKER);
  return locate_block (model, type, ls_scan_hex16 (scan, 0, model->controller->max_address));
}

static void
run_get (LsEngkitEmulator *self, LsScan *scan, gboolean is_image)
{
  Place place = is_image ? scan_image_head (self, scan) : scan_block_head (self, scan);

  self->running &= LS_ENGKIT_VARY (self, READS_RUN);
  if (ls_scan_ok (scan))
    send_flash (self, place);
}

static void
run_set_lights (LsEngkitEmulator *self, LsScan *scan)
{
  guint8 codes[LS_ENGKIT_MAX_SWITCHES][2];

  ls_scan_require (scan, !ls_engkit_is_oled (ls_engkit_emulator_get_model (self)));
  ls_scan_hex_block (scan, (guint8 *) codes, sizeof codes);
  for (guint sw = 0; ls_scan_ok (scan) && sw < LS_ENGKIT_MAX_SWITCHES; sw++)
    self->loops[sw].light = ls_byte_read_word (codes[sw]) | 0x0303;
}

static void
run_show (LsEngkitEmulator *self, LsScan *scan)
{
  const LsEngkitModel *model = ls_engkit_emulator_get_model (self);
  LsEngkitType type =
      ls_engkit_is_oled (model) ? scan_type (model, scan, LS_ENGKIT_TYPE_64X48) : model->blocks;
  guint n_addresses = LS_ENGKIT_VARY (self, ONE_ADDRESS) ? 1 : LS_ENGKIT_MAX_SWITCHES;
  LsAddress addresses[LS_ENGKIT_MAX_SWITCHES] = { 0 };

  for (guint sw = 0; sw < n_addresses; sw++)
    addresses[sw] = ls_scan_hex16 (scan, 1, model->controller->max_address);
  if (!ls_scan_ok (scan) || (type == LS_ENGKIT_TYPE_ROCKER) != ls_engkit_is_rocker (model))
    return;

  for (guint sw = 0; sw < MIN (model->controller->max_switches, LS_ENGKIT_MAX_SWITCHES); sw++)
    if (LS_ENGKIT_VARY (self, SHOW_ONE_TYPE) && type != model->images[sw])
      continue;
    else if (LS_ENGKIT_VARY (self, SHOW_ONLY))
      ls_engkit_emulator_display (self, sw, addresses[sw]);
    else
      ls_engkit_emulator_assign (self, sw, addresses[sw]);
}

void
ls_engkit_emulator_run_command (LsEmulator *emulator, LsScan *scan)
{
  LsEngkitEmulator *self = (LsEngkitEmulator *) emulator;
  guint8 command = ls_scan_byte (scan);

  self->sends_done = command != LS_BYTE_PING;
  self->running &= command != LS_ENGKIT_PUT_IMAGE && command != LS_ENGKIT_PUT_BLOCK;
  switch (command)
    {
    case LS_BYTE_PING:
      break;
    case LS_BYTE_REBOOT:
      self->sends_done = LS_ENGKIT_VARY (self, REBOOT_DONE);
      ls_emulator_reboot (emulator, LS_ENGKIT_VARY (self, REBOOT_MS));
      break;
    case LS_ENGKIT_ERASE:
      run_erase (self, scan);
      break;
    case LS_ENGKIT_CONTROL:
      run_control (self, scan);
      break;
    case LS_ENGKIT_DISPLAY:
      run_display (self, scan);
      break;
    case LS_ENGKIT_PUT_IMAGE:
      run_put_image (self, scan);
      break;
    case LS_ENGKIT_PUT_BLOCK:
      run_put_block (self, scan);
      break;
    case LS_ENGKIT_GET_IMAGE:
    case LS_ENGKIT_GET_BLOCK:
      run_get (self, scan, command == LS_ENGKIT_GET_IMAGE);
      break;
    case LS_ENGKIT_SET_LIGHTS:
      run_set_lights (self, scan);
      break;
    case LS_ENGKIT_SHOW:
      run_show (self, scan);
      break;
    default:
      ls_scan_require (scan, FALSE);
    }
}

void
ls_engkit_emulator_end_command (LsEmulator *emulator, const LsScan *scan)
{
  LsEngkitEmulator *self = (LsEngkitEmulator *) emulator;

  if (!ls_scan_ok (scan) && scan->data[0] == LS_ENGKIT_PUT_IMAGE)
    keep_part_of_image (self, scan);
  if (!ls_scan_ok (scan))
    ls_emulator_send_byte (emulator, LS_BYTE_ERROR);
  else if (self->sends_done)
    ls_emulator_send_byte (emulator, LS_BYTE_DONE);
  ls_engkit_emulator_report_changes (self);
}
