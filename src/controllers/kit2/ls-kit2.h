/* The IS-Dev Kit-2: its protocol's bytes, and its chunks in an LsMemory. Chunks have the short
 * lengths; for a kit that wants the long ones, a host pads them with zeros.
 *
 *   IMAGES[address]       LS_KIT2_LEGEND_SIZE bytes: the image, then the backlight code
 *   ATTRIBUTES[address]   LS_KIT2_ATTRIBUTE_SIZE bytes; there is one wherever there is a legend
 *   SETUP[LsKit2Setup]
 *
 * Addresses 1 and 2 hold the brightness splash, and the timer targets of address 1 are the start
 * screen.
 */
#pragma once

#include "device/ls-byte.h"
#include "model/ls-controller.h"

extern const LsController ls_kit2_controller;

#define LS_KIT2_SWITCHES 2
#define LS_KIT2_IMAGE_SIZE 120
#define LS_KIT2_LEGEND_SIZE 121
#define LS_KIT2_LONG_LEGEND_SIZE 125
#define LS_KIT2_ATTRIBUTE_SIZE 6
#define LS_KIT2_LONG_ATTRIBUTE_SIZE 16
#define LS_KIT2_DIMMER_ADDRESS 1
#define LS_KIT2_BRIGHTER_ADDRESS 2
#define LS_KIT2_TEXT_LIGHT_FIRMWARE 0x11 /* the first to light switch 2 rightly after text */
#define LS_KIT2_TIMEOUT_MS 50
#define LS_KIT2_TIMER_UNIT_US 36900

typedef enum
{
  LS_KIT2_SETUP_DATA_VERSION, /* one byte; absent where the project leaves it to the download */
} LsKit2Setup;

/* Offsets in an attribute block; the first two are each followed by their twin for switch 2. */
typedef enum
{
  LS_KIT2_ATTRIBUTE_PRESS = 0,
  LS_KIT2_ATTRIBUTE_TIMER = 2,
  LS_KIT2_ATTRIBUTE_T1 = 4,
  LS_KIT2_ATTRIBUTE_T2 = 5,
} LsKit2AttributeField;

typedef enum
{
  LS_KIT2_SERVICE = 0x22, /* LsKit2Service */
  LS_KIT2_PUT_LEGEND = 0x28,
  LS_KIT2_PUT_ATTRIBUTE = 0x2a,
  LS_KIT2_SET_LIGHTS = 0x2c, /* these two go on with LS_KIT2_BOTH */
  LS_KIT2_SET_ADDRESSES = 0x2d,
  LS_KIT2_BOTH = 0x00,
  LS_KIT2_TEXT_END = 0x30,

  LS_KIT2_TIMER_REPORT = 0x83,
} LsKit2Command;

typedef enum
{
  LS_KIT2_SERVICE_SAVE_1 = 0x02,
  LS_KIT2_SERVICE_SAVE_2 = 0x03,
  LS_KIT2_SERVICE_PUT_DATA_VERSION = 0x04,
  LS_KIT2_SERVICE_GET_DATA_VERSION = 0x05,
  LS_KIT2_SERVICE_LARGE_TEXT = 0x06,
  LS_KIT2_SERVICE_SMALL_TEXT = 0x07,
  LS_KIT2_SERVICE_GET_FIRMWARE = 0x15,
} LsKit2Service;

typedef enum
{
  LS_KIT2_LIGHT_GREEN = 1 << 0,
  LS_KIT2_LIGHT_RED = 1 << 1,
  LS_KIT2_LIGHT_BLINK_RED = 1 << 2,
  LS_KIT2_LIGHT_BLINK_GREEN = 1 << 3,
  LS_KIT2_LIGHT_SECOND_SWITCH = 1 << 4, /* in the text commands */
} LsKit2Light;
