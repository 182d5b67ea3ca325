/* The controller's end of a pseudo-terminal. It serves one client after another from the main
 * context of the thread that made it, and never blocks. It paces both directions at the baud rate
 * and garbles a client that is set to another. It knows no emulator: its owner passes the bytes on.
 *
 *   static void
 *   on_received (LsPtyServer *server, GBytes *bytes, gint64 when, Owner *owner)
 *   {
 *     ls_emulator_receive (...);
 *     ... and whenever the emulator has been called or advanced:
 *     ls_pty_server_set_baud (server, ls_emulator_get_baud (emulator));
 *     ls_pty_server_send (server, what ls_emulator_take_sent() gave);
 *   }
 *
 * Signal: "received" (GBytes, gint64 when), with the monotonic time at which the bytes left the
 * wire. An owner that advances its emulator only up to `when` never sees a gap in a command merely
 * because the process was held up. */
#pragma once

#include "link/ls-link.h"

#define LS_TYPE_PTY_SERVER (ls_pty_server_get_type ())
G_DECLARE_FINAL_TYPE (LsPtyServer, ls_pty_server, LS, PTY_SERVER, GObject)

/* @link_path, which may be NULL, becomes a symbolic link to the pseudo-terminal until the server is
 * disposed of. Fails on a system that has no pseudo-terminals. */
LsPtyServer *ls_pty_server_new (guint baud, const char *link_path, GError **error);

/* Such as /dev/pts/3. */
const char *ls_pty_server_get_path (LsPtyServer *self);

void ls_pty_server_set_baud (LsPtyServer *self, guint baud);
void ls_pty_server_send (LsPtyServer *self, GBytes *bytes);

/* Emits "received" for all that is due, and returns the monotonic time up to which it has. Call it
 * before advancing the emulator from a timer. */
gint64 ls_pty_server_catch_up (LsPtyServer *self);
