/* Ports: listing the serial ones, and opening whichever the user chose. */
#pragma once

#include <gio/gio.h>

#include "link/ls-link.h"

typedef struct
{
  char *device;      /* /dev/ttyUSB0 */
  char *stable_name; /* the one to remember: /dev/serial/by-id/..., or else the device */
  char *description; /* its USB maker and product, or whatever the system calls it */
  gboolean is_usb;
} LsPortInfo;

/* Of LsPortInfo, USB first. It may block for a moment. */
GPtrArray *ls_port_list (void);

/* Opens and locks a serial port or a pseudo-terminal, or a symbolic link to one; or connects to
 * tcp://HOST:PORT, which can take seconds and is all that @cancellable stops. */
LsLink *ls_port_open (const char *path, GCancellable *cancellable, GError **error);
/* Fails with LS_ERROR_USAGE for what is spelt so that it can never be opened. */
gboolean ls_port_check (const char *path, GError **error);
/* For HOST:PORT that is no file, the same with tcp:// before it; otherwise NULL. */
char *ls_port_dup_meant_address (const char *path);
/* The identity that its link would have; may be NULL. */
char *ls_port_dup_identity (const char *path);

/* Whether two paths lead to one port. It opens neither. */
gboolean ls_port_is_same (const char *path, const char *other);

gboolean ls_port_is_standard_baud (guint baud);
