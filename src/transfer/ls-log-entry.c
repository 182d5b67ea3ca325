#include "transfer/ls-log-entry.h"

struct _LsLogEntry
{
  GObject parent_instance;

  LsMessage *message;
  gint64 time;
};

G_DEFINE_FINAL_TYPE (LsLogEntry, ls_log_entry, G_TYPE_OBJECT)

static void
ls_log_entry_finalize (GObject *object)
{
  ls_message_free (LS_LOG_ENTRY (object)->message);
  G_OBJECT_CLASS (ls_log_entry_parent_class)->finalize (object);
}

static void
ls_log_entry_class_init (LsLogEntryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_log_entry_finalize;
}

static void
ls_log_entry_init (LsLogEntry *self)
{
}

const LsMessage *
ls_log_entry_get_message (LsLogEntry *self)
{
  return self->message;
}

gint64
ls_log_entry_get_time (LsLogEntry *self)
{
  return self->time;
}

LsLogEntry *
ls_log_entry_new (LsMessage *message, gint64 time)
{
  LsLogEntry *self = g_object_new (LS_TYPE_LOG_ENTRY, NULL);

  self->message = message;
  self->time = time;
  return self;
}
