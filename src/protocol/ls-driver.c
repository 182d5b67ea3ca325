#include "protocol/ls-driver.h"

LsSignal
ls_driver_read_signal (const LsDriver *self, int byte)
{
  const guint8 bytes[] = {
    [LS_SIGNAL_ACK] = self->replies.ack,     [LS_SIGNAL_DONE] = self->replies.done,
    [LS_SIGNAL_ERROR] = self->replies.error, [LS_SIGNAL_BUSY] = self->replies.busy,
    [LS_SIGNAL_FAULT] = self->replies.fault,
  };

  for (LsSignal signal = LS_SIGNAL_ACK; byte > 0 && signal < G_N_ELEMENTS (bytes); signal++)
    if (byte == bytes[signal])
      return signal;
  return LS_SIGNAL_NONE;
}
