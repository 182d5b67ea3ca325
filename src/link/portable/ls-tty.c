/* For systems without POSIX terminals, where a port opens for one program at a time anyway. */
#include "link/ls-tty.h"

#include <glib/gi18n.h>
#include <libserialport.h>

#include "link/ls-pty-server.h"

#define WRITE_TIMEOUT_MS 5000

char *
ls_tty_resolve (const char *path)
{
  return g_strdup (path);
}

char *
ls_tty_dup_stable_name (const char *device)
{
  return NULL;
}

GStrv
ls_tty_list_devices (const char *sysfs)
{
  return NULL;
}

gboolean
ls_tty_claim (const char *device, const char *name, int *claim, GError **error)
{
  *claim = -1;
  return TRUE;
}

void
ls_tty_unclaim (int claim)
{
}

LsLink *
ls_tty_new_pty_link (int claim)
{
  return NULL;
}

void
ls_tty_adopt (struct sp_port *port)
{
}

gboolean
ls_tty_write_port (LsLink *link, struct sp_port *port, const guint8 *data, gsize length,
                   GError **error)
{
  return sp_blocking_write (port, data, length, WRITE_TIMEOUT_MS) == (int) length
         || ls_link_fail_unplugged (link, error);
}

gssize
ls_tty_read_port (LsLink *link, struct sp_port *port, guint8 *buffer, gsize size, gint64 deadline,
                  GError **error)
{
  gint64 left_ms = (deadline - g_get_monotonic_time ()) / G_TIME_SPAN_MILLISECOND;
  int length = left_ms > 0 ? sp_blocking_read_next (port, buffer, size, left_ms)
                           : sp_nonblocking_read (port, buffer, size);

  if (length < 0)
    ls_link_fail_unplugged (link, error);
  return MAX (length, -1);
}

/* There is never a server, so the rest of its functions are never reached. */

GType
ls_pty_server_get_type (void)
{
  return G_TYPE_OBJECT;
}

LsPtyServer *
ls_pty_server_new (guint baud, const char *link_path, GError **error)
{
  ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("This system has no pseudo-terminals."));
  return NULL;
}

const char *
ls_pty_server_get_path (LsPtyServer *self)
{
  g_return_val_if_reached (NULL);
}

void
ls_pty_server_set_baud (LsPtyServer *self, guint baud)
{
  g_return_if_reached ();
}

void
ls_pty_server_send (LsPtyServer *self, GBytes *bytes)
{
  g_return_if_reached ();
}

gint64
ls_pty_server_catch_up (LsPtyServer *self)
{
  g_return_val_if_reached (0);
}
