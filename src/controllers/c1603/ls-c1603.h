/* The IS-C1603: its protocol's bytes, and its chunks in an LsMemory.
 *
 *   IMAGES[address]            a legend block, LS_C1603_LEGEND_SIZE bytes
 *   ATTRIBUTES[address]        an address per switch of the memory, 00 for no change; there is one
 *                              wherever there is a legend
 *   PAGE_PRESS, PAGE_RELEASE   a count byte and then the string, as 21 BB and 21 BC take them
 *   SWITCH_PRESS, _RELEASE     the same, by switch from 0. Where a flag turns a kind of string on,
 *                              every address in use or every switch has a chunk, if only a 00
 *   SMALL_FONT, LARGE_FONT     7 and 10 rows
 *   SETUP[LsC1603Store]        one byte each, but LS_C1603_STORE_START has one per switch. A
 * compiled memory has them all; 21 takes each single byte twice SETUP[LS_C1603_SETUP_*]    one byte
 * each; there is no BAUD where the project sets no rate
 */
#pragma once

#include "device/ls-byte.h"
#include "model/ls-controller.h"

extern const LsController ls_c1603_controller;

#define LS_C1603_SWITCHES 16
#define LS_C1603_IMAGE_SIZE 120
#define LS_C1603_ROW_SIZE 5
#define LS_C1603_ROW_SPARE 0x0f   /* of a row's last byte: no pixel shows these */
#define LS_C1603_LEGEND_LIGHT 120 /* offsets in a legend block */
#define LS_C1603_LEGEND_CONTROL 121
#define LS_C1603_LEGEND_SIZE 125
#define LS_C1603_MAX_STRING 15
#define LS_C1603_FIRST_ANIMATED 0x80
#define LS_C1603_GROUP 8

#define LS_C1603_TIMEOUT_MS 50
#define LS_C1603_BLINK_UNIT_MS 7
#define LS_C1603_REPEAT_UNIT_MS 13
#define LS_C1603_ANIMATION_UNIT_MS 20
#define LS_C1603_WATCHDOG_UNIT_MS 20

typedef enum
{
  LS_C1603_STORE = 0x21, /* <LsC1603Store:2> ... */
  LS_C1603_RELOAD_LIGHTS = 0x23,
  LS_C1603_OPTIONS = 0x26, /* LsC1603Option ... LS_C1603_OPTION_EXIT */
  LS_C1603_DRAW = 0x27,    /* <address:2> <LsC1603Draw:2> ... */
  LS_C1603_PUT_LEGEND = 0x28,
  LS_C1603_GET_LEGEND = 0x29,
  LS_C1603_PUT_ATTRIBUTE = 0x2a,
  LS_C1603_GET_ATTRIBUTE = 0x2b,
  LS_C1603_ALL_LIGHTS = 0x2c, /* these four go on with LS_C1603_SET or LS_C1603_GET */
  LS_C1603_ALL_ADDRESSES = 0x2d,
  LS_C1603_ONE_ADDRESS = 0x2e,
  LS_C1603_ONE_LIGHT = 0x2f,
  LS_C1603_SET = 0x30,
  LS_C1603_GET = 0x52,
  LS_C1603_DESELECT = 0xfe, /* multi-drop */
  LS_C1603_SELECT = 0xff,
} LsC1603Command;

typedef enum
{
  LS_C1603_STORE_ANIMATION_TIMER = 0x98,
  LS_C1603_STORE_ANIMATION_MULTIPLIER = 0x99,
  LS_C1603_STORE_START = 0xcc,
  LS_C1603_STORE_BLINK_OFF = 0xe1,
  LS_C1603_STORE_BLINK_RATIO = 0xe2,
  LS_C1603_STORE_PRESS_LIGHT = 0xe3,
  LS_C1603_STORE_WATCHDOG = 0xe4,
  LS_C1603_STORE_SWITCHES = 0xe9,
  LS_C1603_STORE_REPEAT = 0xec,
  LS_C1603_STORE_FLAG_C = 0xed,
  LS_C1603_STORE_FLAG_A = 0xee,
  LS_C1603_STORE_FLAG_B = 0xef,
} LsC1603Store;

/* The forms of 21 that fill a region other than SETUP. */
typedef enum
{
  LS_C1603_STORE_SWITCH_PRESS = 0xaa,
  LS_C1603_STORE_SWITCH_RELEASE = 0xab,
  LS_C1603_STORE_PAGE_PRESS = 0xbb,
  LS_C1603_STORE_PAGE_RELEASE = 0xbc,
  LS_C1603_STORE_LARGE_GLYPH = 0xbd,
  LS_C1603_STORE_SMALL_GLYPH = 0xbe,
} LsC1603StoreChunk;

/* The keys of SETUP that command 21 does not write. */
typedef enum
{
  LS_C1603_SETUP_SHORT_TIMERS = 0x01, /* 1 where fewer switches shorten them; it is never sent */
  LS_C1603_SETUP_UNIT_ID = 0x42,
  LS_C1603_SETUP_BAUD = 0x53, /* an LS_C1603_SERIAL_* rate */
} LsC1603Setup;

typedef enum
{
  LS_C1603_DRAW_CLEAR = 0x00,
  LS_C1603_DRAW_FILL = 0x01,
  LS_C1603_DRAW_CLEAR_PIXEL = 0x02,
  LS_C1603_DRAW_SET_PIXEL = 0x03,
  LS_C1603_DRAW_LARGE = 0x04,
  LS_C1603_DRAW_LARGE_TITLED = 0x06,
  LS_C1603_DRAW_COLUMN = 0x07,
  LS_C1603_DRAW_SMALL = 0x08,
  LS_C1603_DRAW_LIGHT = 0x09,
  LS_C1603_DRAW_LARGE_1 = 0x0a,
  LS_C1603_DRAW_LARGE_2 = 0x0b,
  LS_C1603_DRAW_LARGE_1_INVERSE = 0x0c,
  LS_C1603_DRAW_LARGE_2_INVERSE = 0x0d,
  LS_C1603_DRAW_SMALL_1 = 0x0e,
  LS_C1603_DRAW_SMALL_2 = 0x0f,
  LS_C1603_DRAW_SMALL_3 = 0x10,
} LsC1603Draw;

typedef enum
{
  LS_C1603_OPTION_ESCAPE = 0x1b,
  LS_C1603_OPTION_GET_UNIT_ID = 0x41,
  LS_C1603_OPTION_SET_UNIT_ID = 0x42,
  LS_C1603_OPTION_RED = 0x43,
  LS_C1603_OPTION_GREEN = 0x44,
  LS_C1603_OPTION_AMBER = 0x45,
  LS_C1603_OPTION_DARK = 0x46,
  LS_C1603_OPTION_BRIGHTER = 0x49,
  LS_C1603_OPTION_DIMMER = 0x4a,
  LS_C1603_OPTION_TOGGLE_BEEPER = 0x4d,
  LS_C1603_OPTION_TOGGLE_BEEP = 0x4e,
  LS_C1603_OPTION_FACTORY_RESET = 0x4f,
  LS_C1603_OPTION_ATTRIBUTES_ON = 0x50,
  LS_C1603_OPTION_ATTRIBUTES_OFF = 0x51,
  LS_C1603_OPTION_VERSION = 0x52,
  LS_C1603_OPTION_SERIAL = 0x53, /* LsC1603Serial ... */
  LS_C1603_OPTION_EXIT = 0x58,
  LS_C1603_OPTION_RELEASES_ON = 0x61,
  LS_C1603_OPTION_RELEASES_OFF = 0x62,
  LS_C1603_OPTION_BEEP_OFF = 0x63,
  LS_C1603_OPTION_BEEP_ON = 0x64,
  LS_C1603_OPTION_BEEPER_OFF = 0x65,
  LS_C1603_OPTION_BEEPER_ON = 0x66,
  LS_C1603_OPTION_PRESSES_OFF = 0x67,
  LS_C1603_OPTION_PRESSES_ON = 0x68,
  LS_C1603_OPTION_SWITCH_STRINGS_OFF = 0x69,
  LS_C1603_OPTION_SWITCH_STRINGS_ON = 0x6a,
  LS_C1603_OPTION_ADDRESSES_OFF = 0x6b,
  LS_C1603_OPTION_ADDRESSES_ON = 0x6c,
  LS_C1603_OPTION_PAGE_STRINGS_OFF = 0x6d,
  LS_C1603_OPTION_PAGE_STRINGS_ON = 0x6e,
} LsC1603Option;

typedef enum
{
  LS_C1603_SERIAL_9600 = 0x31,
  LS_C1603_SERIAL_19200 = 0x32,
  LS_C1603_SERIAL_57600 = 0x33,
  LS_C1603_SERIAL_WRITE = 0x49,
  LS_C1603_SERIAL_GET = 0x53,
} LsC1603Serial;

typedef enum
{
  LS_C1603_A_REPORT_RELEASE = 1 << 0,
  LS_C1603_A_REPORT_PRESS = 1 << 1,
  LS_C1603_A_SWITCH_PRESS_STRINGS = 1 << 2,
  LS_C1603_A_PRESS_ADDRESS = 1 << 3,
  LS_C1603_A_PAGE_PRESS_STRINGS = 1 << 4,
  LS_C1603_A_ATTRIBUTES = 1 << 5,
  LS_C1603_A_BEEP = 1 << 6,
  LS_C1603_A_ANIMATE = 1 << 7,
  LS_C1603_A_FACTORY = 0x63,
} LsC1603FlagA;

typedef enum
{
  LS_C1603_B_HOST_LIGHTS = 1 << 0,
  LS_C1603_B_RESUME = 1 << 1,
  LS_C1603_B_ON_RELEASE = 1 << 2,
  LS_C1603_B_PRESS_LIGHT = 1 << 3,
  LS_C1603_B_XON_XOFF = 1 << 4,
  LS_C1603_B_DONE = 1 << 5,
  LS_C1603_B_ACK = 1 << 6,
  LS_C1603_B_POLLING = 1 << 7,
  LS_C1603_B_FACTORY = 0x60,
} LsC1603FlagB;

typedef enum
{
  LS_C1603_C_RELEASE_ADDRESS = 1 << 0,
  LS_C1603_C_PAGE_RELEASE_STRINGS = 1 << 1,
  LS_C1603_C_SWITCH_RELEASE_STRINGS = 1 << 2,
  LS_C1603_C_REPEAT = 1 << 3,
  LS_C1603_C_MULTI_DROP = 1 << 4,
  LS_C1603_C_OPTIONS_TIMEOUT = 1 << 6,
  LS_C1603_C_WATCHDOG = 1 << 7,
  LS_C1603_C_FACTORY = 0x00,
} LsC1603FlagC;

/* Bits of a backlight code, a control code and a string's count byte. */
#define LS_C1603_LIGHT_INVERSE 0x08
#define LS_C1603_LIGHT_DARK 0x80 /* dark, where 00 would mean "unchanged" */
#define LS_C1603_CONTROL_DIMMER 0x04
#define LS_C1603_CONTROL_BRIGHTER 0x08
#define LS_C1603_STRING_LENGTH 0x0f
#define LS_C1603_STRING_REPEATS 0x10

#define LS_C1603_FACTORY_UNIT_ID 0x41

/* The values of a setting for a flag that the design itself may call for. */
typedef enum
{
  LS_C1603_WHEN_NEEDED,
  LS_C1603_ALWAYS,
  LS_C1603_NEVER,
} LsC1603Need;
