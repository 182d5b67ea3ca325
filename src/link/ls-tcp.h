/* Ports on the network, spelt tcp://HOST:PORT: a controller's own, or a serial device server's. */
#pragma once

#include <gio/gio.h>

#include "link/ls-link.h"

#define LS_TCP_PREFIX "tcp://"

/* Whether @port is meant as a network address rather than a path, rightly spelt or not. */
gboolean ls_tcp_is_address (const char *port);
/* Fails with LS_ERROR_USAGE. It asks no name server. */
GNetworkAddress *ls_tcp_parse (const char *address, GError **error);
/* Where to serve: PORT, HOST:PORT or a whole address. HOST is a number or localhost, and the
 * loopback address unless given; port 0 is any that is free. Fails with LS_ERROR_USAGE. */
GInetSocketAddress *ls_tcp_parse_local (const char *text, GError **error);
char *ls_tcp_format (const char *host, guint16 port);
/* The same for each spelling of an address that needs no name server; NULL for a wrong one. */
char *ls_tcp_dup_identity (const char *address);

/* Blocks for a few seconds at most. The link is remote. */
LsLink *ls_tcp_open (const char *address, GCancellable *cancellable, GError **error);

/* Makes a connected socket send at once, never block, and notice a peer that has vanished. */
void ls_tcp_tune (GSocket *socket);
