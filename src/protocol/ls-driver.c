#include "protocol/ls-driver.h"

#include "link/ls-wire.h"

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

guint
ls_driver_get_wire_baud (const LsDriver *self, guint baud)
{
  return self != NULL && self->ignores_baud ? LS_BAUD_ANY : baud;
}

gsize
ls_driver_measure_report (const LsDriver *self, const LsReportContext *context, const guint8 *data,
                          gsize length)
{
  gsize least = self->measure_report (data[0]);

  return least > 0 && length >= least && self->measure_whole_report != NULL
             ? self->measure_whole_report (context, data, length)
             : least;
}
