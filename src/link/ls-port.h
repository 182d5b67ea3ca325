/* Serial ports: listing them, and opening the one that the user chose. */
#pragma once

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

/* Opens and locks a serial port or a pseudo-terminal, or a symbolic link to one. */
LsLink *ls_port_open (const char *path, GError **error);

/* Whether two paths lead to one port. It opens neither. */
gboolean ls_port_is_same (const char *path, const char *other);

gboolean ls_port_is_standard_baud (guint baud);
