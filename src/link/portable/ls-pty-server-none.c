/* For systems without pseudo-terminals. No server is ever made, so the rest is never reached. */
#include "link/ls-pty-server.h"

#include <glib/gi18n.h>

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
