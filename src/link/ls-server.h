/* The controller's end of a port. It serves one client after another from the main context of the
 * thread that made it, and never blocks. It paces both directions at the baud rate, and garbles a
 * client that is set to another. It knows no emulator: its owner passes the bytes on.
 *
 *   static void
 *   on_received (LsServer *server, GBytes *bytes, gint64 when, Owner *owner)
 *   {
 *     ls_emulator_receive (...);
 *     ... and whenever the emulator has been called or advanced:
 *     ls_server_set_baud (server, ls_emulator_get_baud (emulator));
 *     ls_server_send (server, what ls_emulator_take_sent() gave);
 *   }
 *
 * Signal: "received" (GBytes, gint64 when), with the monotonic time at which the bytes left the
 * wire. An owner that advances its emulator only up to `when` never sees a gap in a command merely
 * because the process was held up. */
#pragma once

#include "link/ls-link.h"

#define LS_TYPE_SERVER (ls_server_get_type ())
G_DECLARE_DERIVABLE_TYPE (LsServer, ls_server, LS, SERVER, GObject)

struct _LsServerClass
{
  GObjectClass parent_class;

  /* What the client has sent, or 0. Neither waits; what cannot be written is lost. */
  gsize (*read) (LsServer *self, guint8 *buffer, gsize size);
  void (*write) (LsServer *self, const guint8 *data, gsize length);
  /* A source that is ready when there is something to read; NULL while nothing can come. */
  GSource *(*new_watch) (LsServer *self);
  /* 0 for a rate that is not a standard one. NULL where clients have no rate. */
  guint (*get_client_baud) (LsServer *self);
};

/* What a client gives as its port: /dev/pts/3 or tcp://127.0.0.1:4001. */
const char *ls_server_get_port (LsServer *self);

void ls_server_set_baud (LsServer *self, guint baud);
void ls_server_send (LsServer *self, GBytes *bytes);

/* Emits "received" for all that is due, and returns the monotonic time up to which it has. Call it
 * before advancing the emulator from a timer. */
gint64 ls_server_catch_up (LsServer *self);

/* For the subclasses. */

void ls_server_start (LsServer *self, const char *port, guint baud);
/* The client has changed, so `new_watch` is asked again. */
void ls_server_renew_watch (LsServer *self);
