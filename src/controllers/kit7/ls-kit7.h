/* The IS-Dev Kit-7 and 7D: their protocol's bytes, and their chunks in an LsMemory.
 *
 *   IMAGES[address]             LS_KIT7_IMAGE_SIZE bytes
 *   ATTRIBUTES[address]         LS_KIT7_ATTRIBUTE_SIZE bytes; a compiled memory has one for the
 * first and last address of each page, and none between SETUP[LS_KIT7_SETUP_BLOCK]  the block that
 * 2A writes at address 0000
 *
 * Addresses in blocks are high byte first. 2B answers with the saved address and the block; for
 * one that was never written, the address differs from the one asked for.
 */
#pragma once

#include "device/ls-byte.h"
#include "model/ls-controller.h"

extern const LsController ls_kit7_controller;
extern const LsController ls_kit7d_controller;

#define LS_KIT7_SWITCHES 2
#define LS_KIT7_IMAGE_SIZE 6144
#define LS_KIT7_ATTRIBUTE_SIZE 8
#define LS_KIT7_TIMEOUT_MS 64
#define LS_KIT7_MIN_FRAME_MS 35
#define LS_KIT7_SPLASH_MS 2600
#define LS_KIT7_MAX_BRIGHTNESS 15

#define LS_KIT7_SETUP_BLOCK 0 /* both its key in SETUP and its address on the wire */
#define LS_KIT7_SETUP_MAGIC 0x55

/* Offsets in blocks; TARGETS and START hold an address for each switch. */
typedef enum
{
  LS_KIT7_ATTRIBUTE_TARGETS = 0,
  LS_KIT7_ATTRIBUTE_END = 4,
  LS_KIT7_ATTRIBUTE_T1 = 6,
  LS_KIT7_ATTRIBUTE_T2 = 7,
} LsKit7AttributeField;

typedef enum
{
  LS_KIT7_SETUP_MARK = 0, /* LS_KIT7_SETUP_MAGIC */
  LS_KIT7_SETUP_FLAGS = 1,
  LS_KIT7_SETUP_START = 2,
  LS_KIT7_SETUP_RESERVED = 6,
  LS_KIT7_SETUP_DATA_VERSION = 7, /* 00 where the project leaves it to the download */
} LsKit7SetupField;

/* A set bit turns its feature off. */
typedef enum
{
  LS_KIT7_NO_BEEP = 1 << 0,
  LS_KIT7_NO_ACK = 1 << 1,
  LS_KIT7_NO_DONE = 1 << 2,
  LS_KIT7_NO_RELEASES = 1 << 3,
  LS_KIT7_NO_ERRORS = 1 << 4,
  LS_KIT7_NO_TIMERS = 1 << 5,
  LS_KIT7_NO_PRESSES = 1 << 6,
  LS_KIT7_NO_ADDRESSES = 1 << 7,
  LS_KIT7_FACTORY_FLAGS = 0x80,
} LsKit7Flags;

typedef enum
{
  LS_KIT7_CONTROL = 0x26, /* LS_KIT7_CONTROL_* */
  LS_KIT7_DRAW = 0x27,    /* LsKit7Draw */
  LS_KIT7_PUT_IMAGE = 0x28,
  LS_KIT7_GET_IMAGE = 0x29,
  LS_KIT7_PUT_ATTRIBUTE = 0x2a,
  LS_KIT7_GET_ATTRIBUTE = 0x2b,
  LS_KIT7_SHOW = 0x2e,   /* LsKit7Show */
  LS_KIT7_DIRECT = 0x2f, /* LsKit7Direct */

  LS_KIT7_TIMED_OUT = 0x6c, /* and LS_BYTE_ERROR */
  LS_KIT7_CARD_FAULT = 0x6f,
  LS_KIT7_TIMER_REPORT = 0x83,   /* plus the switch, from 0 */
  LS_KIT7_ADDRESS_REPORT = 0xfd, /* plus the switch, from 0; then two raw bytes */
} LsKit7Command;

typedef enum
{
  LS_KIT7_CONTROL_VERSION = 0x15,
  LS_KIT7_CONTROL_RUN = 0x51,      /* LsKit7Run */
  LS_KIT7_CONTROL_IDENTIFY = 0x52, /* and LS_KIT7_CONTROL_END */
  LS_KIT7_CONTROL_END = 0x58,
} LsKit7Control;

typedef enum
{
  LS_KIT7_RUN_SET_TIMERS = 0x55,
  LS_KIT7_RUN_STOP = 0x5a,
  LS_KIT7_RUN_START = 0x65,
  LS_KIT7_RUN_DISPLAY_ON = 0x66,
  LS_KIT7_RUN_DISPLAY_OFF = 0x69,
  LS_KIT7_RUN_DIM = 0x71,
  LS_KIT7_RUN_POWER_OFF = 0x74,
  LS_KIT7_RUN_POWER_ON = 0x75,
} LsKit7Run;

/* Each of these pairs is for the left switch, then the right one. */
typedef enum
{
  LS_KIT7_SHOW_LEFT = 0x31,
  LS_KIT7_SHOW_RIGHT = 0x32,
  LS_KIT7_SHOW_NEXT_LEFT = 0x33,
  LS_KIT7_SHOW_NEXT_RIGHT = 0x34,
  LS_KIT7_SHOW_PREVIOUS_LEFT = 0x35,
  LS_KIT7_SHOW_PREVIOUS_RIGHT = 0x36,
} LsKit7Show;

typedef enum
{
  LS_KIT7_DRAW_LINE_COLOR = 0x47,
  LS_KIT7_DRAW_TEXT_COLORS = 0x49,
  LS_KIT7_DRAW_BRIGHTNESS = 0x4e,
  LS_KIT7_DRAW_TEXT_LEFT = 0x51,
  LS_KIT7_DRAW_TEXT_RIGHT = 0x52,
  LS_KIT7_DRAW_LINES_LEFT = 0x59,
  LS_KIT7_DRAW_LINES_RIGHT = 0x5a,
} LsKit7Draw;

typedef enum
{
  LS_KIT7_DIRECT_COMMAND = 0x47,
  LS_KIT7_DIRECT_COMMAND_DARK = 0x49,
  LS_KIT7_DIRECT_DATA = 0x53,
} LsKit7Direct;

/* The position of the mode switch, as 26 52 58 gives it. */
typedef enum
{
  LS_KIT7_MODE_SWITCHES = 0x33,
  LS_KIT7_MODE_DISPLAYS = 0x34,
} LsKit7Mode;
