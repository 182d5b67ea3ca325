/* The bytes that every controller's protocol shares. */
#pragma once

typedef enum
{
  LS_WIRE_PING = 0x01,
  LS_WIRE_FIRST_COMMAND = 0x20,
  LS_WIRE_REBOOT = 0x24,
  LS_WIRE_LAST_COMMAND = 0x2f,

  LS_WIRE_XON = 0x11, /* also "ready", after a power-up */
  LS_WIRE_XOFF = 0x13,
  LS_WIRE_ACK = 0x61,
  LS_WIRE_ERROR = 0x6e,
  LS_WIRE_DONE = 0x79,

  /* Plus the switch's number, counted from 1. The IS-C3201 family sends a mask instead. */
  LS_WIRE_PRESS = 0x80,
  LS_WIRE_RELEASE = 0xb0,
} LsWireByte;
