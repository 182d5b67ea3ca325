/* For systems without pseudo-terminals. */
#include "link/ls-pty-server.h"

#include <glib/gi18n.h>

LsServer *
ls_pty_server_new (guint baud, const char *link_path, GError **error)
{
  ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("This system has no pseudo-terminals."));
  return NULL;
}
