#include "protocol/ls-dialect.h"

/* Shorter than a power cycle, so that one is noticed. */
#define PING_MS 250

void
ls_dialect_add_cue (LsDialect *self, guint8 byte, LsCueMeaning meaning, guint sw)
{
  const LsCue cue = { byte, meaning, sw, LS_CONTACT_MIDDLE };

  g_array_append_val (self->cues, cue);
}

void
ls_dialect_add_row (LsDialect *self, LsMemory *memory, guint8 first, LsCueMeaning meaning)
{
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    ls_dialect_add_cue (self, first + sw, meaning, sw);
}

void
ls_dialect_add_switches (LsDialect *self, LsMemory *memory)
{
  ls_dialect_add_row (self, memory, LS_BYTE_PRESS + 1, LS_CUE_PRESS);
  ls_dialect_add_row (self, memory, LS_BYTE_RELEASE + 1, LS_CUE_RELEASE);
}

static void
add_reply (LsDialect *self, guint8 byte, LsCueMeaning meaning)
{
  if (byte != 0)
    ls_dialect_add_cue (self, byte, meaning, 0);
}

LsDialect *
ls_dialect_new (LsMemory *memory)
{
  const LsDriver *driver = ls_memory_get_controller (memory)->driver;

  if (driver->running == NULL || driver->running->describe_dialect == NULL)
    return NULL;

  LsDialect *self = g_new0 (LsDialect, 1);
  self->cues = g_array_new (FALSE, FALSE, sizeof (LsCue));
  self->sends_ack = self->sends_done = self->reports_presses = self->reports_releases = TRUE;
  self->opening = ls_command_list_new ();
  self->ping_ms = PING_MS;
  add_reply (self, driver->replies.ack, LS_CUE_ACK);
  add_reply (self, driver->replies.done, LS_CUE_DONE);
  add_reply (self, driver->replies.error, LS_CUE_ERROR);
  add_reply (self, driver->replies.fault, LS_CUE_ERROR);
  add_reply (self, driver->replies.busy, LS_CUE_BUSY);
  driver->running->describe_dialect (memory, self);
  return self;
}

void
ls_dialect_free (LsDialect *self)
{
  g_array_unref (self->cues);
  g_ptr_array_unref (self->opening);
  g_free (self);
}

const LsCue *
ls_dialect_find_cue (const LsDialect *self, guint8 byte)
{
  for (guint i = 0; i < self->cues->len; i++)
    if (g_array_index (self->cues, LsCue, i).byte == byte)
      return &g_array_index (self->cues, LsCue, i);
  return NULL;
}

gboolean
ls_dialect_has_cue (const LsDialect *self, LsCueMeaning meaning)
{
  for (guint i = 0; i < self->cues->len; i++)
    if (g_array_index (self->cues, LsCue, i).meaning == meaning)
      return TRUE;
  return FALSE;
}
