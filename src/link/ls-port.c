#include "link/ls-port.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <libserialport.h>

#include "link/ls-tcp.h"
#include "link/ls-tty.h"

#define LS_TYPE_SERIAL_LINK (ls_serial_link_get_type ())
G_DECLARE_FINAL_TYPE (LsSerialLink, ls_serial_link, LS, SERIAL_LINK, LsLink)

struct _LsSerialLink
{
  LsLink parent_instance;

  int claim;
  struct sp_port *port;
  gboolean is_open;
  gboolean lowered_latency;
};

G_DEFINE_FINAL_TYPE (LsSerialLink, ls_serial_link, LS_TYPE_LINK)

static gssize
ls_serial_link_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  return ls_tty_read_port (link, LS_SERIAL_LINK (link)->port, buffer, size, deadline, error);
}

static gboolean
ls_serial_link_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  return ls_tty_write_port (link, LS_SERIAL_LINK (link)->port, data, length, error);
}

static gboolean
ls_serial_link_set_baud (LsLink *link, guint baud, GError **error)
{
  return sp_set_baudrate (LS_SERIAL_LINK (link)->port, baud) == SP_OK
         || ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("%s cannot be set to %u baud."),
                          ls_link_get_name (link), baud);
}

static void
ls_serial_link_finalize (GObject *object)
{
  LsSerialLink *self = LS_SERIAL_LINK (object);

  if (self->lowered_latency)
    ls_tty_set_low_latency (self->port, FALSE);
  if (self->is_open)
    {
      ls_tty_disown (self->port);
      sp_close (self->port);
    }
  g_clear_pointer (&self->port, sp_free_port);
  ls_tty_unclaim (self->claim);
  G_OBJECT_CLASS (ls_serial_link_parent_class)->finalize (object);
}

static void
ls_serial_link_class_init (LsSerialLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_serial_link_finalize;
  LS_LINK_CLASS (klass)->read = ls_serial_link_read;
  LS_LINK_CLASS (klass)->write = ls_serial_link_write;
  LS_LINK_CLASS (klass)->set_baud = ls_serial_link_set_baud;
}

static void
ls_serial_link_init (LsSerialLink *self)
{
}

/* After a call to libserialport has failed. */
static gboolean
was_in_use (void)
{
#ifdef G_OS_UNIX
  return sp_last_error_code () == EWOULDBLOCK || sp_last_error_code () == EBUSY;
#else
  return FALSE;
#endif
}

static gboolean
try_open (struct sp_port *port)
{
  if (sp_open (port, SP_MODE_READ_WRITE) == SP_OK)
    return TRUE;

#ifdef G_OS_UNIX
  /* Version 0.1.2 leaves its descriptor open where it cannot get the lock. sp_close() would also
   * end the exclusive use of whoever holds the port. */
  int reason = errno, fd = -1;

  if (was_in_use () && sp_get_port_handle (port, &fd) == SP_OK && fd >= 0)
    g_close (fd, NULL);
  errno = reason;
#endif
  return FALSE;
}

/* libserialport 0.1.1 takes no lock, so ours must stay. From 0.1.2 it takes the same one, before it
 * changes any setting, so ours must go. Only its refusal tells which: distributions patch it, and
 * it can be built without locking. */
static gboolean
open_locked (LsSerialLink *self)
{
  return try_open (self->port)
         || (was_in_use () && ls_tty_unlock (self->claim) && try_open (self->port));
}

static gboolean
set_up (LsSerialLink *self, const char *device)
{
  /* libserialport leaves errno as it was where it is the name that it refuses. */
  errno = ENODEV;
  if (sp_get_port_by_name (device, &self->port) != SP_OK || !open_locked (self))
    return FALSE;

  self->is_open = TRUE;
  ls_tty_adopt (self->port);
  self->lowered_latency = ls_tty_set_low_latency (self->port, TRUE);
  return sp_set_bits (self->port, 8) == SP_OK && sp_set_parity (self->port, SP_PARITY_NONE) == SP_OK
         && sp_set_stopbits (self->port, 1) == SP_OK
         && sp_set_flowcontrol (self->port, SP_FLOWCONTROL_NONE) == SP_OK
         && sp_flush (self->port, SP_BUF_BOTH) == SP_OK;
}

static LsLink *
open_serial (const char *device, const char *name, int claim, GError **error)
{
  g_autoptr (LsSerialLink) self = g_object_new (LS_TYPE_SERIAL_LINK, NULL);

  self->claim = claim;
  if (set_up (self, device))
    return LS_LINK (g_steal_pointer (&self));
  if (was_in_use ())
    {
      ls_link_fail_in_use (name, error);
      return NULL;
    }

  char *reason = sp_last_error_message ();
  g_autofree char *valid = g_utf8_make_valid (reason, -1);
  sp_free_error_message (reason);
  ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("Cannot open %s: %s."), name, valid);
  return NULL;
}

static LsLink *
open_local (const char *path, GError **error)
{
  /* libserialport 0.1.1 follows no links. */
  g_autofree char *device = ls_tty_resolve (path);
  g_autofree char *stable_name = ls_tty_dup_stable_name (device);
  g_autofree char *name = g_filename_display_name (stable_name != NULL ? device : path);
  int claim;

  /* Before libserialport opens it, for that would already disturb another program's settings. */
  if (!ls_tty_claim (device, name, &claim, error))
    return NULL;

  LsLink *link = ls_tty_new_pty_link (claim);
  if (link == NULL)
    link = open_serial (device, name, claim, error);
  if (link != NULL)
    ls_link_set_names (link, name, stable_name != NULL ? stable_name : device);
  return link;
}

LsLink *
ls_port_open (const char *path, GCancellable *cancellable, GError **error)
{
  if (ls_tcp_is_address (path))
    return ls_tcp_open (path, cancellable, error);

  g_autofree char *address = ls_port_dup_meant_address (path);
  if (address == NULL)
    return open_local (path, error);
  ls_link_fail (error, LS_LINK_ERROR_PORT,
                _ ("There is no port %s. For a device on the network, write %s."), path, address);
  return NULL;
}

gboolean
ls_port_check (const char *path, GError **error)
{
  if (!ls_tcp_is_address (path))
    return TRUE;

  g_autoptr (GNetworkAddress) parsed = ls_tcp_parse (path, error);
  return parsed != NULL;
}

char *
ls_port_dup_meant_address (const char *path)
{
  g_autofree char *address = g_strconcat (LS_TCP_PREFIX, path, NULL);

  if (!ls_port_check (address, NULL) || g_file_test (path, G_FILE_TEST_EXISTS))
    return NULL;
  return g_steal_pointer (&address);
}

char *
ls_port_dup_identity (const char *path)
{
  if (ls_tcp_is_address (path))
    return ls_tcp_dup_identity (path);

  g_autofree char *device = ls_tty_resolve (path);
  char *stable_name = ls_tty_dup_stable_name (device);
  return stable_name != NULL ? stable_name : g_steal_pointer (&device);
}

gboolean
ls_port_is_same (const char *path, const char *other)
{
  if (ls_tcp_is_address (path) || ls_tcp_is_address (other))
    {
      g_autofree char *identity = ls_port_dup_identity (path);
      g_autofree char *other_identity = ls_port_dup_identity (other);

      return identity != NULL && g_strcmp0 (identity, other_identity) == 0;
    }

  g_autofree char *device = ls_tty_resolve (path), *other_device = ls_tty_resolve (other);
  g_autoptr (GFile) file = g_file_new_for_path (device);
  g_autoptr (GFile) other_file = g_file_new_for_path (other_device);
  GStatBuf status, other_status;

  /* A device can have several nodes. */
  return g_file_equal (file, other_file)
         || (g_stat (path, &status) == 0 && g_stat (other, &other_status) == 0
             && S_ISCHR (status.st_mode) && S_ISCHR (other_status.st_mode)
             && status.st_rdev == other_status.st_rdev);
}

static void
port_info_free (gpointer data)
{
  LsPortInfo *info = data;

  g_free (info->device);
  g_free (info->stable_name);
  g_free (info->description);
  g_free (info);
}

static char *
describe (struct sp_port *port, gboolean is_usb)
{
  const char *maker = is_usb ? sp_get_port_usb_manufacturer (port) : NULL;
  const char *product = is_usb ? sp_get_port_usb_product (port) : NULL;
  const char *fallback = sp_get_port_description (port);
  g_autofree char *text = maker != NULL && product != NULL && !g_str_has_prefix (product, maker)
                              ? g_strjoin (" ", maker, product, NULL)
                              : g_strdup (product != NULL ? product : fallback);

  return g_utf8_make_valid (text != NULL ? text : "", -1);
}

static int
compare_ports (gconstpointer a, gconstpointer b)
{
  const LsPortInfo *first = *(LsPortInfo *const *) a;
  const LsPortInfo *second = *(LsPortInfo *const *) b;
  int by_length = (int) strlen (first->device) - (int) strlen (second->device);

  if (first->is_usb != second->is_usb)
    return second->is_usb - first->is_usb;
  return by_length != 0 ? by_length : strcmp (first->device, second->device);
}

static void
add_port (GPtrArray *list, const char *device, struct sp_port *port)
{
  LsPortInfo *info = g_new0 (LsPortInfo, 1);

  info->device = g_strdup (device);
  info->stable_name = ls_tty_dup_stable_name (device);
  if (info->stable_name == NULL)
    info->stable_name = g_strdup (device);
  info->is_usb = sp_get_port_transport (port) == SP_TRANSPORT_USB;
  info->description = describe (port, info->is_usb);
  g_ptr_array_add (list, info);
}

GPtrArray *
ls_port_list (void)
{
  GPtrArray *list = g_ptr_array_new_with_free_func (port_info_free);
  g_auto (GStrv) devices = ls_tty_list_devices ("/sys/class/tty");
  struct sp_port **ports, *port;

  for (guint i = 0; devices != NULL && devices[i] != NULL; i++)
    if (sp_get_port_by_name (devices[i], &port) == SP_OK)
      {
        add_port (list, devices[i], port);
        sp_free_port (port);
      }

  if (devices == NULL && sp_list_ports (&ports) == SP_OK)
    {
      for (guint i = 0; ports[i] != NULL; i++)
        add_port (list, sp_get_port_name (ports[i]), ports[i]);
      sp_free_port_list (ports);
    }
  g_ptr_array_sort (list, compare_ports);
  return list;
}

gboolean
ls_port_is_standard_baud (guint baud)
{
  static const guint rates[] = { 300,   600,   1200,  2400,   4800,  9600,
                                 19200, 38400, 57600, 115200, 230400 };

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    if (rates[i] == baud)
      return TRUE;
  return FALSE;
}
