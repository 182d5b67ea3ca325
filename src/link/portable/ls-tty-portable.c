/* For systems without POSIX terminals, where a port opens for one program at a time anyway. */
#include "link/ls-tty.h"

#include <libserialport.h>

#define WRITE_TIMEOUT_MS 5000
#define POLL_INTERVAL LS_MS (1)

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

gboolean
ls_tty_unlock (int claim)
{
  return FALSE;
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

void
ls_tty_disown (struct sp_port *port)
{
}

gboolean
ls_tty_set_low_latency (struct sp_port *port, gboolean is_low)
{
  return FALSE;
}

gboolean
ls_tty_write_port (LsLink *link, struct sp_port *port, const guint8 *data, gsize length,
                   GError **error)
{
  return sp_blocking_write (port, data, length, WRITE_TIMEOUT_MS) == (int) length
         || ls_link_fail_unplugged (link, error);
}

/* On Windows a read that finds nothing can fail just as one on an unplugged port does, so this
 * reads only what is known to be there. */
gssize
ls_tty_read_port (LsLink *link, struct sp_port *port, guint8 *buffer, gsize size, gint64 deadline,
                  GError **error)
{
  int waiting;

  while ((waiting = sp_input_waiting (port)) == 0)
    {
      gint64 left = deadline - g_get_monotonic_time ();

      if (left <= 0 || g_cancellable_is_cancelled (ls_link_get_attendant (link).waker))
        return 0;
      g_usleep (MIN (left, POLL_INTERVAL));
    }

  int length = waiting > 0 ? sp_nonblocking_read (port, buffer, MIN (size, (gsize) waiting)) : -1;
  if (length < 0)
    ls_link_fail_unplugged (link, error);
  return MAX (length, -1);
}
