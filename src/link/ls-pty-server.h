#pragma once

#include "link/ls-server.h"

/* Serves on a new pseudo-terminal. @link_path, which may be NULL, becomes a symbolic link to it
 * until the server is disposed of. Fails on a system that has no pseudo-terminals. */
LsServer *ls_pty_server_new (guint baud, const char *link_path, GError **error);
