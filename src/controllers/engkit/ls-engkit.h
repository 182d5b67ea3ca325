/* The Engineering Kits 5, 6, 7 and 8: their protocol's bytes, and their chunks in an LsMemory.
 *
 *   IMAGES[address]         the pixels, in the size of switch 1
 *   OTHER_IMAGES[address]   in the size of switch 2, where that differs
 *   ATTRIBUTES[address]     a block, which starts with its own address; every legend has one
 *   SETUP[LS_ENGKIT_SETUP]  the block at address 0000
 *
 * An emulator also keeps what is stored for displays that its kit lacks, under other keys of SETUP.
 */
#pragma once

#include "device/ls-byte.h"
#include "model/ls-cells.h"
#include "model/ls-controller.h"

extern const LsController ls_engkit_5_controller;
extern const LsController ls_engkit_6_controller;
extern const LsController ls_engkit_7ff_controller;
extern const LsController ls_engkit_7fs_controller;
extern const LsController ls_engkit_7ds_controller;
extern const LsController ls_engkit_8r_controller;

#define LS_ENGKIT_MAX_SWITCHES 2
#define LS_ENGKIT_BLOCK_SIZE 16
#define LS_ENGKIT_LARGEST_IMAGE 12288
#define LS_ENGKIT_NAME_LENGTH 5
#define LS_ENGKIT_ERASED 0xff

#define LS_ENGKIT_TIMEOUT_MS 100
#define LS_ENGKIT_TICK_US 500 /* one byte leaves at each */
#define LS_ENGKIT_BLINK_MS 1000

#define LS_ENGKIT_SETUP 0       /* both its key in SETUP and its address on the wire */
#define LS_ENGKIT_FIRST_START 1 /* what switch 1 shows at power-up, always */

/* The raw byte that names a kind of display. */
typedef enum
{
  LS_ENGKIT_TYPE_36X24 = 0x51,
  LS_ENGKIT_TYPE_64X32 = 0x52,
  LS_ENGKIT_TYPE_64X48 = 0x53,
  LS_ENGKIT_TYPE_52X36 = 0x54,
  LS_ENGKIT_TYPE_ROCKER = 0x55,
  LS_ENGKIT_TYPE_96X64 = 0x56, /* and the blocks of every colour OLED */
} LsEngkitType;

typedef enum
{
  LS_ENGKIT_ERASE = 0x21,   /* and LS_ENGKIT_ERASE_KEY */
  LS_ENGKIT_CONTROL = 0x26, /* LsEngkitControl */
  LS_ENGKIT_DISPLAY = 0x27, /* LsEngkitDisplay */
  LS_ENGKIT_PUT_IMAGE = 0x28,
  LS_ENGKIT_GET_IMAGE = 0x29,
  LS_ENGKIT_PUT_BLOCK = 0x2a,
  LS_ENGKIT_GET_BLOCK = 0x2b,
  LS_ENGKIT_SET_LIGHTS = 0x2c,
  LS_ENGKIT_SHOW = 0x2d,
} LsEngkitCommand;

#define LS_ENGKIT_ERASE_KEY "\x55\xaa\x52\x52"

typedef enum
{
  LS_ENGKIT_CONTROL_SET_CODE = 0x44, /* a wrong code can damage the displays */
  LS_ENGKIT_CONTROL_PAUSE = 0x51,
  LS_ENGKIT_CONTROL_PAUSE_END = 0x5a,
  LS_ENGKIT_CONTROL_IDENTIFY = 0x52,
  LS_ENGKIT_CONTROL_IDENTIFY_END = 0x58,
} LsEngkitControl;

typedef enum
{
  LS_ENGKIT_DISPLAY_BAND_COLOR = 0x47,
  LS_ENGKIT_DISPLAY_TEXT_COLORS = 0x49,
  LS_ENGKIT_DISPLAY_BRIGHTNESS = 0x4e,
  LS_ENGKIT_DISPLAY_CONTRAST = 0x4f,
  LS_ENGKIT_DISPLAY_TEXT = 0x51, /* these two plus the switch, from 0 */
  LS_ENGKIT_DISPLAY_BAND = 0x59,
} LsEngkitDisplay;

typedef enum
{
  LS_ENGKIT_REPORT_PRESS = 0x81, /* these four plus the switch, from 0 */
  LS_ENGKIT_REPORT_TIMER = 0x83,
  LS_ENGKIT_REPORT_RELEASE = 0xc1,
  LS_ENGKIT_REPORT_OLD_RELEASE = 0xb1,

  LS_ENGKIT_REPORT_ROCKER_PRESS = 0x91, /* these two plus 0, 1 or 2 for top, middle or bottom */
  LS_ENGKIT_REPORT_ROCKER_RELEASE = 0xb1,

  LS_ENGKIT_REPORT_ADDRESS = 0xff, /* minus the switch, from 0; an address follows */
  LS_ENGKIT_REPORT_ROCKER_ADDRESS = 0xfd,
} LsEngkitReport;
