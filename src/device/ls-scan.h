/* How an emulator reads a command that may not have arrived in full. A command reads all of its
 * fields from the start, and acts only if ls_scan_ok() then holds; otherwise it is run again when
 * there is more. After the first field that is missing or wrong, reading gives zeros. */
#pragma once

#include <glib.h>

typedef enum
{
  LS_SCAN_OK,
  LS_SCAN_SHORT,
  LS_SCAN_BAD,
} LsScanState;

typedef struct
{
  const guint8 *data;
  gsize length;
  gsize position;
  gboolean ended; /* the line has gone quiet, so nothing more will come */

  LsScanState state;
  gsize wanted;       /* when short, the length at which to try again */
  gboolean wants_hex; /* and sooner, if a byte is no hex digit */
  gint64 patience;    /* the longest wait for the next byte, in microseconds */
} LsScan;

static inline gboolean
ls_scan_ok (const LsScan *self)
{
  return self->state == LS_SCAN_OK;
}

/* Only upper case counts. */
static inline gboolean
ls_scan_is_hex (guint8 byte)
{
  return (byte >= '0' && byte <= '9') || (byte >= 'A' && byte <= 'F');
}

void ls_scan_require (LsScan *self, gboolean condition);
/* Whether the command goes on. While that is open, the scan is short. */
gboolean ls_scan_has_more (LsScan *self);

guint8 ls_scan_byte (LsScan *self);
void ls_scan_literal (LsScan *self, const char *bytes);
/* NULL unless the scan is still good. */
const guint8 *ls_scan_raw (LsScan *self, gsize length);

/* ASCII hex: one byte, two bytes with the high one first, and any number. */
guint ls_scan_hex8 (LsScan *self, guint minimum, guint maximum);
guint ls_scan_hex16 (LsScan *self, guint minimum, guint maximum);
void ls_scan_hex_block (LsScan *self, guint8 *block, gsize length);
