/* The IS-CUXX01: its protocol's bytes, and its chunks in an LsMemory. A missing legend is erased
 * flash, which shows white.
 *
 *   IMAGES[address]      12,288 bytes of BGR565, the top row first, as they are sent
 *   SETUP[LsCuxxSetup]   none of these is in its flash
 */
#pragma once

#include "device/ls-byte.h"
#include "model/ls-controller.h"

extern const LsController ls_cuxx_controller;

#define LS_CUXX_BANKS 4
#define LS_CUXX_BANK_SIZE 16
#define LS_CUXX_SWITCHES (LS_CUXX_BANKS * LS_CUXX_BANK_SIZE)
#define LS_CUXX_MAX_ADDRESS 1000
/* All that would fit in the 16 megabits of which its manual speaks. */
#define LS_CUXX_SMALL_FLASH_ADDRESSES 170
#define LS_CUXX_MAX_BRIGHTNESS 15

#define LS_CUXX_WIDTH 96
#define LS_CUXX_HEIGHT 64
#define LS_CUXX_PIXEL_SIZE ((gsize) 2)
#define LS_CUXX_STRIDE (LS_CUXX_WIDTH * LS_CUXX_PIXEL_SIZE)
#define LS_CUXX_IMAGE_SIZE (LS_CUXX_HEIGHT * LS_CUXX_STRIDE)
#define LS_CUXX_WHOLE ((LsRect){ 0, 0, LS_CUXX_WIDTH, LS_CUXX_HEIGHT })
/* The small font's box. The large one's is twice that. */
#define LS_CUXX_BOX_WIDTH 8
#define LS_CUXX_BOX_HEIGHT 10

#define LS_CUXX_VERSION_PREFIX "IS-CUXX01v"
#define LS_CUXX_VERSION_LENGTH 19
#define LS_CUXX_ERASED 0xff

typedef enum
{
  LS_CUXX_SETUP_BRIGHTNESS, /* one byte, 0 to 15 */
  LS_CUXX_SETUP_START,      /* an address for each switch, the high byte first */
  LS_CUXX_SETUP_SWAPPED,    /* present where pixels have their low byte first; it is never sent */
} LsCuxxSetup;

/* A <bank> is a raw 71 to 74, and a <switch> counts from 0 within it. */
typedef enum
{
  LS_CUXX_ERASE = 0x21,   /* LS_CUXX_ERASE_KEY, LsCuxxErase */
  LS_CUXX_NETWORK = 0x22, /* LS_CUXX_NETWORK_* */
  LS_CUXX_VERSION = 0x26,
  LS_CUXX_DISPLAY = 0x27, /* 56, LS_CUXX_DISPLAY_* */
  LS_CUXX_SAVE = 0x28,    /* 56 <address:4>; after the 61, pixels in hex */
  LS_CUXX_LIVE = 0x2a,    /* 56, LS_CUXX_LIVE_*, all raw; after the 61, raw pixels */
  LS_CUXX_SHOW = 0x2d,    /* 56 60 <bank> <switch:2> <address:4> */
  LS_CUXX_TOGGLE_REPORTS = 0x2e,

  LS_CUXX_REPORT = 0x50, /* <bank>, then <mask:4>, or raw numbers from 1, or 00 */
} LsCuxxCommand;

#define LS_CUXX_ERASE_KEY "\x55\xaa\x52\x52"
#define LS_CUXX_OLED 0x56 /* the type of display */
#define LS_CUXX_FIRST_BANK 0x71

typedef enum
{
  LS_CUXX_NETWORK_GET = 0x51,
  LS_CUXX_NETWORK_SET = 0x52,
  LS_CUXX_DISPLAY_BRIGHTNESS = 0x77,
  LS_CUXX_DISPLAY_TEXT = 0x78,
  LS_CUXX_DISPLAY_TEXT_COLORS = 0x79,
  LS_CUXX_DISPLAY_LINE = 0x7a,
  LS_CUXX_DISPLAY_LINE_COLOR = 0x7b,
  LS_CUXX_FONT_SMALL = 0x50,
  LS_CUXX_FONT_LARGE = 0x51,
  LS_CUXX_LIVE_WHOLE = 0x50,
  LS_CUXX_LIVE_WHOLE_MISPRINT = 0x30, /* as one cell of the command list has it */
  LS_CUXX_LIVE_PART = 0x51,           /* and the first and last row, the first and last column */
  LS_CUXX_SHOW_STORED = 0x60,
} LsCuxxSubcommand;

/* With none of these, it erases everything. CC and EE mean other things to an IS-C3201. */
typedef enum
{
  LS_CUXX_ERASE_ALL = 0xaa,
  LS_CUXX_ERASE_FIRST = 0xbb, /* <count:4> */
  LS_CUXX_ERASE_RANGE = 0xcc, /* <first:4> <last:4> */
  LS_CUXX_ERASE_IMAGES = 0xdd,
  LS_CUXX_ERASE_NETWORK = 0xee,
} LsCuxxErase;

/* Where each of the network settings starts, in bytes, which go as hex. */
typedef enum
{
  LS_CUXX_AT_PROTOCOL = 0, /* none, UDP, TCP */
  LS_CUXX_AT_DHCP = 1,
  LS_CUXX_AT_ADDRESS = 2,
  LS_CUXX_AT_PORT = 6,
  LS_CUXX_AT_MASK = 8,
  LS_CUXX_AT_GATEWAY = 12,
  LS_CUXX_AT_DNS = 16,
  LS_CUXX_AT_MAC = 20,
  LS_CUXX_AT_HOST = 21, /* this and the name may be left out */
  LS_CUXX_AT_NAME = 25,
  LS_CUXX_NETWORK_SIZE = 41,
} LsCuxxNetworkField;

static inline guint8
ls_cuxx_get_bank (guint sw)
{
  return LS_CUXX_FIRST_BANK + sw / LS_CUXX_BANK_SIZE;
}

static inline gboolean
ls_cuxx_is_bank (guint8 byte)
{
  return byte >= LS_CUXX_FIRST_BANK && byte < LS_CUXX_FIRST_BANK + LS_CUXX_BANKS;
}
