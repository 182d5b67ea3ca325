/* Serves on a TCP port as a serial device server does: to one client at a time, hanging up on any
 * other. Its serial side follows the controller's rate. */
#pragma once

#include "link/ls-server.h"

#define LS_TYPE_TCP_SERVER (ls_tcp_server_get_type ())
G_DECLARE_FINAL_TYPE (LsTcpServer, ls_tcp_server, LS, TCP_SERVER, LsServer)

/* @local is as ls_tcp_parse_local() reads it. */
LsServer *ls_tcp_server_new (guint baud, const char *local, GError **error);

/* Whether other computers can connect. */
gboolean ls_tcp_server_is_public (LsTcpServer *self);
/* Ends the client's connection, if there is one, and goes on listening. */
void ls_tcp_server_hang_up (LsTcpServer *self);
