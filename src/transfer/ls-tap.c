#include "transfer/ls-tap.h"

#include "link/ls-wire.h"
#include "protocol/ls-driver.h"

#define QUIET (150 * G_TIME_SPAN_MILLISECOND)

struct _LsTap
{
  LsSession *session;
  LsTapFunc func;
  gpointer user_data;

  const LsController *controller;
  LsDecoder *decoder;
  gint64 start;
  gint64 busy_until;
};

static gint64
get_now (LsTap *self)
{
  return ls_link_get_time (ls_session_get_link (self->session));
}

LsTap *
ls_tap_new (LsSession *session, LsTapFunc func, gpointer user_data)
{
  LsTap *self = g_new0 (LsTap, 1);

  *self = (LsTap){ session, func, user_data };
  self->start = get_now (self);
  return self;
}

void
ls_tap_free (LsTap *self)
{
  g_clear_pointer (&self->decoder, ls_decoder_free);
  g_free (self);
}

static void
tell (LsTap *self, GPtrArray *messages)
{
  gsize n_messages;
  g_autofree gpointer *taken = g_ptr_array_steal (messages, &n_messages);

  for (gsize i = 0; i < n_messages; i++)
    self->func (taken[i], get_now (self) - self->start, self->user_data);
  g_ptr_array_unref (messages);
}

void
ls_tap_flush (LsTap *self, gboolean if_quiet)
{
  if (self->decoder != NULL && (!if_quiet || get_now (self) > self->busy_until + QUIET))
    tell (self, ls_decoder_flush (self->decoder));
}

void
ls_tap_set_controller (LsTap *self, const LsController *controller, LsMemory *memory)
{
  if (controller != self->controller)
    {
      ls_tap_flush (self, FALSE);
      g_clear_pointer (&self->decoder, ls_decoder_free);
      self->controller = controller;
      self->decoder = ls_decoder_new (controller, controller->max_switches);
    }
  ls_decoder_set_memory (self->decoder, memory);
}

void
ls_tap_feed (LsTap *self, LsDirection direction, const guint8 *data, gsize length)
{
  const LsStatus *status = ls_session_get_status (self->session);
  gint64 busy_for = 0;

  if (self->decoder == NULL)
    return;

  if (direction == LS_TO_CONTROLLER)
    {
      ls_tap_flush (self, TRUE);
      busy_for = ls_wire_time (
          length, ls_driver_get_wire_baud (self->controller->driver,
                                           ls_link_get_baud (ls_session_get_link (self->session))));
    }
  if (status->controller == self->controller)
    ls_decoder_set_switches (self->decoder, status->n_switches);
  self->busy_until = MAX (self->busy_until, get_now (self) + busy_for);
  tell (self, ls_decoder_feed (self->decoder, direction, data, length));
}
