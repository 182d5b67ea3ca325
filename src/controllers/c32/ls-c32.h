/* The IS-C3201 and IS-C32G1: their protocol's bytes, and their chunks in an LsMemory. A missing
 * chunk is erased flash, all FF.
 *
 *   IMAGES[address]          120 or 256 bytes as they are sent, so mirrored where that is set
 *   BACKLIGHTS[address]      one code; there is one wherever there is an image
 *   ATTRIBUTES[address]      32 addresses, high byte first, FFFF for no change; there is none for a
 *                            page that does nothing
 *   SMALL_FONT, LARGE_FONT   8 and 12 rows
 *   SETUP[LsC32Setup]        these do not survive a reboot
 */
#pragma once

#include "device/ls-byte.h"
#include "model/ls-controller.h"

extern const LsController ls_c3201_controller;
extern const LsController ls_c32g1_controller;

#define LS_C32_SWITCHES 32
#define LS_C32_MAX_ADDRESS 0x03ff
#define LS_C32_MAX_ATTRIBUTE 0x02ff
#define LS_C32_ATTRIBUTE_SIZE 64
#define LS_C32_NO_CHANGE 0xffff
#define LS_C32_ERASED 0xff
#define LS_C32_MAX_LIGHTS 256 /* in one command */
#define LS_C32_MAX_BRIGHTNESS 7
#define LS_C32_VERSION_LENGTH 18
#define LS_C32_DATA_TIMEOUT_MS 400

typedef enum
{
  LS_C32_SETUP_BRIGHTNESS, /* one byte, 0 to 7; every compiled memory has it */
  LS_C32_SETUP_BLINK,      /* OFF and ON in ms, high bytes first; only where a page blinks */
  LS_C32_SETUP_MIRRORED,   /* present where the images are stored mirrored; it is never sent */
} LsC32Setup;

typedef enum
{
  LS_C32_ERASE = 0x21,   /* LS_C32_ERASE_KEY, LsC32Erase */
  LS_C32_RELOAD = 0x23,  /* LS_C32_RELOAD_* */
  LS_C32_QUERY = 0x26,   /* alone, the version; or LS_C32_QUERY_* */
  LS_C32_DISPLAY = 0x27, /* LS_C32_DISPLAY_* */
  LS_C32_SAVE_IMAGE = 0x28,
  LS_C32_LIVE_IMAGE = 0x29, /* LS_C32_LIVE_KEY */
  LS_C32_SAVE_ATTRIBUTE = 0x2a,
  LS_C32_BOOTLOADER = 0x2b,
  LS_C32_SAVE_LIGHTS = 0x2c,
  LS_C32_SET = 0x2d, /* LS_C32_SET_* */

  LS_C32_REPORT = 0x50, /* <mask:8> */
} LsC32Command;

#define LS_C32_ERASE_KEY "\x55\xaa\x52\x52"
#define LS_C32_LIVE_KEY "\x56\x50\x71"

/* The IS-C32G1's change log: the first version with each, as its eight digits in hex. */
typedef enum
{
  LS_C32G1_WHOLE_ERASE = 0x00010003,
  LS_C32G1_USER_FONTS = 0x00010004,
} LsC32Firmware;

/* Second bytes. */
typedef enum
{
  LS_C32_RELOAD_IMAGES = 0x51,
  LS_C32_RELOAD_LIGHTS = 0x52,
  LS_C32_QUERY_STOP = 0x51, /* and 2A; it does nothing */
  LS_C32_QUERY_ADDRESSES = 0x52,
  LS_C32_QUERY_LIGHTS = 0x53,
  LS_C32_DISPLAY_SMALL_GLYPH = 0x41,
  LS_C32_DISPLAY_LARGE_GLYPH = 0x42,
  LS_C32_DISPLAY_TEXT_ROW = 0x51,
  LS_C32_DISPLAY_BLINK = 0x52, /* IS-C3201 only */
  LS_C32_DISPLAY_BRIGHTNESS = 0x53,
  LS_C32_DISPLAY_TEXT = 0x54,
  LS_C32_DISPLAY_TEXT_RANGE = 0x55, /* IS-C3201 only */
  LS_C32_SAVE_IMAGE_FLASH = 0x51,
  LS_C32_SET_ADDRESS = 0x51,
  LS_C32_SET_LIGHT = 0x52,
  LS_C32_SET_RGB = 0x53, /* IS-C32G1 only */
} LsC32Subcommand;

typedef enum
{
  LS_C32_ERASE_ALL = 0xaa,
  LS_C32_ERASE_LIGHTS = 0xcc,
  LS_C32_ERASE_IMAGES = 0xdd,
  LS_C32_ERASE_ATTRIBUTES = 0xee,
  LS_C32_ERASE_SMALL_FONT = 0xfd,
  LS_C32_ERASE_LARGE_FONT = 0xfe,
} LsC32Erase;
