/* The bytes that every controller's protocol shares. */
#pragma once

#include <glib.h>

typedef enum
{
  LS_BYTE_PING = 0x01,
  LS_BYTE_FIRST_COMMAND = 0x20,
  LS_BYTE_REBOOT = 0x24,
  LS_BYTE_LAST_COMMAND = 0x2f,

  LS_BYTE_XON = 0x11, /* also "ready", after a power-up */
  LS_BYTE_XOFF = 0x13,
  LS_BYTE_ACK = 0x61,
  LS_BYTE_BUSY = 0x65,
  LS_BYTE_ERROR = 0x6e,
  LS_BYTE_DONE = 0x79,

  /* Plus the switch's number, counted from 1. The IS-C3201 family sends a mask instead. */
  LS_BYTE_PRESS = 0x80,
  LS_BYTE_RELEASE = 0xb0,
} LsByte;

/* The byte after LS_BYTE_ERROR, where a family sends one. */
typedef enum
{
  LS_REFUSAL_COMMAND = 1,
  LS_REFUSAL_TIMEOUT,
  LS_REFUSAL_TOO_LITTLE,
  LS_REFUSAL_DATA,
  LS_REFUSAL_TOO_MUCH,
} LsRefusal;

static inline gboolean
ls_byte_is_command (guint8 byte)
{
  return byte == LS_BYTE_PING || (byte >= LS_BYTE_FIRST_COMMAND && byte <= LS_BYTE_LAST_COMMAND);
}

/* Two bytes, the high one first. */
static inline guint
ls_byte_read_word (const guint8 *data)
{
  return data[0] << 8 | data[1];
}

static inline void
ls_byte_write_word (guint8 *data, guint value)
{
  data[0] = value >> 8;
  data[1] = value;
}
