#include "device/ls-scan.h"

#include <string.h>

void
ls_scan_require (LsScan *self, gboolean condition)
{
  if (ls_scan_ok (self) && !condition)
    self->state = LS_SCAN_BAD;
}

static gboolean
has_arrived (LsScan *self, gsize length, gboolean hex)
{
  if (ls_scan_ok (self) && self->position + length > self->length)
    {
      self->state = LS_SCAN_SHORT;
      self->wanted = self->position + length;
      self->wants_hex = hex;
    }
  return ls_scan_ok (self);
}

gboolean
ls_scan_has_more (LsScan *self)
{
  if (self->ended && self->position == self->length)
    return FALSE;
  return has_arrived (self, 1, FALSE);
}

const guint8 *
ls_scan_raw (LsScan *self, gsize length)
{
  if (!has_arrived (self, length, FALSE))
    return NULL;
  self->position += length;
  return self->data + self->position - length;
}

guint8
ls_scan_byte (LsScan *self)
{
  const guint8 *byte = ls_scan_raw (self, 1);

  return byte != NULL ? *byte : 0;
}

void
ls_scan_literal (LsScan *self, const char *bytes)
{
  for (; *bytes != '\0'; bytes++)
    ls_scan_require (self, ls_scan_byte (self) == (guint8) *bytes);
}

void
ls_scan_hex_block (LsScan *self, guint8 *block, gsize length)
{
  gsize end = MIN (self->length, self->position + 2 * length);

  memset (block, 0, length);
  for (gsize i = self->position; i < end && ls_scan_ok (self); i++)
    ls_scan_require (self, ls_scan_is_hex (self->data[i]));
  if (!has_arrived (self, 2 * length, TRUE))
    return;

  for (gsize i = 0; i < length; i++, self->position += 2)
    block[i] = g_ascii_xdigit_value (self->data[self->position]) << 4
               | g_ascii_xdigit_value (self->data[self->position + 1]);
}

static guint
scan_number (LsScan *self, gsize length, guint minimum, guint maximum)
{
  guint8 bytes[2] = { 0 };

  ls_scan_hex_block (self, bytes + sizeof bytes - length, length);

  guint value = bytes[0] << 8 | bytes[1];
  ls_scan_require (self, value >= minimum && value <= maximum);
  return ls_scan_ok (self) ? value : 0;
}

guint
ls_scan_hex8 (LsScan *self, guint minimum, guint maximum)
{
  return scan_number (self, 1, minimum, maximum);
}

guint
ls_scan_hex16 (LsScan *self, guint minimum, guint maximum)
{
  return scan_number (self, 2, minimum, maximum);
}
