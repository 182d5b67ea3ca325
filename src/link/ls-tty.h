/* What opening a port needs from the operating system. posix/ has it for POSIX systems; portable/
 * has what libserialport alone can do. */
#pragma once

#include "link/ls-link.h"

struct sp_port;

/* The device that @path leads to, through any symbolic links. */
char *ls_tty_resolve (const char *path);
/* A name for the device that survives replugging, such as /dev/serial/by-id/...; or NULL. */
char *ls_tty_dup_stable_name (const char *device);

/* The serial devices that a Linux @sysfs folder, normally /sys/class/tty, knows; NULL where there
 * is no such folder. libserialport's own list opens the built-in ports, which stirs their lines. */
GStrv ls_tty_list_devices (const char *sysfs);

/* Opens and locks @device without changing its settings. Errors call it @name. @claim is -1 where
 * the system locks ports by itself. */
gboolean ls_tty_claim (const char *device, const char *name, int *claim, GError **error);
/* Gives up the lock, but keeps the device open. Returns whether there was one. */
gboolean ls_tty_unlock (int claim);
void ls_tty_unclaim (int claim);

/* NULL unless @claim is a pseudo-terminal, which libserialport refuses. Takes over @claim if so. */
LsLink *ls_tty_new_pty_link (int claim);

/* Does to an open port what libserialport cannot, and undoes it before the port is closed. */
void ls_tty_adopt (struct sp_port *port);
void ls_tty_disown (struct sp_port *port);
/* Whether the adapter passes received bytes on at once; an FTDI's otherwise holds them for 16 ms.
 * The setting outlasts the program. Returns FALSE if it was so already, or if the port refuses. */
gboolean ls_tty_set_low_latency (struct sp_port *port, gboolean is_low);
gboolean ls_tty_write_port (LsLink *link, struct sp_port *port, const guint8 *data, gsize length,
                            GError **error);
gssize ls_tty_read_port (LsLink *link, struct sp_port *port, guint8 *buffer, gsize size,
                         gint64 deadline, GError **error);
