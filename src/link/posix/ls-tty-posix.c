#include "link/ls-tty.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <grp.h>
#include <libserialport.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>
#ifdef __linux__
#include <linux/serial.h>
#endif

#include "link/posix/ls-termios.h"

#define STABLE_NAMES "/dev/serial/by-id"
/* A port that takes nothing for this long never will. */
#define WRITE_TIMEOUT (5 * G_TIME_SPAN_SECOND)

char *
ls_tty_resolve (const char *path)
{
  char resolved[PATH_MAX];

  return g_strdup (realpath (path, resolved) != NULL ? resolved : path);
}

char *
ls_tty_dup_stable_name (const char *device)
{
  g_autoptr (GDir) folder = g_dir_open (STABLE_NAMES, 0, NULL);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *path = g_build_filename (STABLE_NAMES, name, NULL);
      g_autofree char *target = ls_tty_resolve (path);

      if (g_str_equal (target, device))
        return g_steal_pointer (&path);
    }
  return NULL;
}

GStrv
ls_tty_list_devices (const char *sysfs)
{
  g_autoptr (GDir) folder = g_dir_open (sysfs, 0, NULL);
  g_autoptr (GStrvBuilder) devices = g_strv_builder_new ();
  const char *name;

  if (folder == NULL)
    return NULL;

  while ((name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *hardware = g_build_filename (sysfs, name, "device", NULL);
      g_autofree char *type_path = g_build_filename (sysfs, name, "type", NULL);
      g_autofree char *device = g_build_filename ("/dev", name, NULL);
      g_autofree char *type = NULL;

      /* The kernel sets aside names for built-in ports that may not be there; those have type 0. */
      g_file_get_contents (type_path, &type, NULL, NULL);
      if (g_file_test (hardware, G_FILE_TEST_EXISTS) && g_strcmp0 (type, "0\n") != 0)
        g_strv_builder_add (devices, device);
    }
  return g_strv_builder_end (devices);
}

static gboolean
fail_permission (const char *name, const struct stat *device, GError **error)
{
  struct group entry, *group = NULL;
  char strings[4096];

  getgrgid_r (device->st_gid, &entry, strings, sizeof strings, &group);
  if (group == NULL || (device->st_mode & (S_IRGRP | S_IWGRP)) != (S_IRGRP | S_IWGRP))
    return ls_link_fail (error, LS_LINK_ERROR_PERMISSION,
                         _ ("No permission to use %s, and its group “%s” has none either. Ask its "
                            "owner, or add a udev rule."),
                         name, group != NULL ? group->gr_name : "?");
  return ls_link_fail (error, LS_LINK_ERROR_PERMISSION,
                       _ ("No permission to use %s. Join its group with “sudo usermod -aG %s "
                          "$USER”, then log out and in again."),
                       name, group->gr_name);
}

static gboolean
fail_not_serial (const char *name, GError **error)
{
  return ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("%s is not a serial port."), name);
}

static gboolean
fail_open (const char *name, int reason, GError **error)
{
  if (reason == EBUSY)
    return ls_link_fail_in_use (name, error);
  if (reason == ENOENT || reason == ENXIO || reason == ENODEV)
    return ls_link_fail (error, LS_LINK_ERROR_PORT,
                         _ ("There is no port %s. Plug the cable in, or choose another port. If it "
                            "vanishes just after being plugged in, brltty has taken it."),
                         name);
  return ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("Cannot open %s: %s."), name,
                       g_strerror (reason));
}

/* What sets a pseudo-terminal apart is that it has no modem lines. */
static gboolean
is_pseudo_terminal (int fd)
{
  int lines;

  return ioctl (fd, TIOCMGET, &lines) != 0;
}

/* The system lets root open a port that another program has made exclusive. On a pseudo-terminal
 * the mark proves nothing, for it outlives whoever set it. */
static gboolean
is_exclusive (int fd)
{
  int exclusive = FALSE;

#ifdef TIOCGEXCL
  ioctl (fd, TIOCGEXCL, &exclusive);
#endif
  return exclusive && !is_pseudo_terminal (fd);
}

gboolean
ls_tty_claim (const char *device, const char *name, int *claim, GError **error)
{
  struct stat status;

  if (stat (device, &status) != 0)
    return fail_open (name, errno, error);
  if (!S_ISCHR (status.st_mode))
    return fail_not_serial (name, error);

  int fd = open (device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (fd < 0)
    return errno == EACCES || errno == EPERM ? fail_permission (name, &status, error)
                                             : fail_open (name, errno, error);

  gboolean claimed = (isatty (fd) || fail_not_serial (name, error))
                     && ((!is_exclusive (fd) && flock (fd, LOCK_EX | LOCK_NB) == 0)
                         || ls_link_fail_in_use (name, error));
  if (claimed)
    *claim = fd;
  else
    close (fd);
  return claimed;
}

gboolean
ls_tty_unlock (int claim)
{
  return flock (claim, LOCK_UN) == 0;
}

void
ls_tty_unclaim (int claim)
{
  close (claim);
}

/* The events that came; or 0 at @deadline, and once @waker, which may be NULL, is cancelled. */
static int
await_fd (int fd, short events, GCancellable *waker, gint64 deadline)
{
  struct pollfd wanted[] = { { fd, events, 0 }, { g_cancellable_get_fd (waker), POLLIN, 0 } };
  int result;

  do
    {
      gint64 left = MAX (deadline - g_get_monotonic_time (), 0);

      result = poll (wanted, G_N_ELEMENTS (wanted),
                     (left + G_TIME_SPAN_MILLISECOND - 1) / G_TIME_SPAN_MILLISECOND);
    }
  while (result < 0 && errno == EINTR);
  if (wanted[1].fd >= 0)
    g_cancellable_release_fd (waker);
  return result < 0 ? POLLERR : wanted[0].revents;
}

/* A port is read and written through libserialport, a pseudo-terminal directly. Both wait in
 * poll(), which shows an unplug at once where libserialport's own waits would spin. */
static gssize
read_tty (LsLink *link, int fd, struct sp_port *port, guint8 *buffer, gsize size, gint64 deadline,
          GError **error)
{
  int events = await_fd (fd, POLLIN, ls_link_get_attendant (link).waker, deadline);

  if (events == 0)
    return 0;

  errno = 0;
  gssize length = port != NULL ? sp_nonblocking_read (port, buffer, size) : read (fd, buffer, size);
  if (length > 0)
    return length;
  if (events == POLLIN && (errno == EAGAIN || errno == EINTR))
    return 0;
  ls_link_fail_unplugged (link, error);
  return -1;
}

static gssize
write_some (int fd, struct sp_port *port, const guint8 *data, gsize length)
{
  return port != NULL ? sp_nonblocking_write (port, data, length) : write (fd, data, length);
}

static gboolean
write_tty (LsLink *link, int fd, struct sp_port *port, const guint8 *data, gsize length,
           GError **error)
{
  LsAttendant attendant = ls_link_get_attendant (link);
  gint64 deadline = g_get_monotonic_time () + WRITE_TIMEOUT;

  /* Most commands fit at once, and need no poll(). A fault shows again below. */
  gssize at_once = write_some (fd, port, data, length);
  data += MAX (at_once, 0);
  length -= MAX (at_once, 0);

  while (length > 0)
    {
      int events =
          await_fd (fd, attendant.on_input != NULL ? POLLOUT | POLLIN : POLLOUT, NULL, deadline);

      if (events == POLLIN && attendant.on_input != NULL && g_get_monotonic_time () < deadline)
        {
          if (!attendant.on_input (attendant.user_data))
            return ls_link_fail_unplugged (link, error);
          continue;
        }

      events &= ~POLLIN;
      if (events == 0)
        return ls_link_fail (error, LS_LINK_ERROR_PORT,
                             _ ("%s takes no more data. Unplug it and plug it in again."),
                             ls_link_get_name (link));

      gssize written = write_some (fd, port, data, length);
      if (events != POLLOUT || (written < 0 && errno != EAGAIN && errno != EINTR))
        return ls_link_fail_unplugged (link, error);
      data += MAX (written, 0);
      length -= MAX (written, 0);
      deadline = g_get_monotonic_time () + WRITE_TIMEOUT;
    }
  return TRUE;
}

static int
get_fd (struct sp_port *port)
{
  int fd = -1;

  sp_get_port_handle (port, &fd);
  return fd;
}

void
ls_tty_adopt (struct sp_port *port)
{
  /* The lock binds only programs that ask for it; this keeps the others out too. */
  ioctl (get_fd (port), TIOCEXCL);
  fcntl (get_fd (port), F_SETFD, FD_CLOEXEC);
  ls_termios_make_raw (get_fd (port));
  tcflow (get_fd (port), TCOON);
}

void
ls_tty_disown (struct sp_port *port)
{
  ioctl (get_fd (port), TIOCNXCL);
}

gboolean
ls_tty_set_low_latency (struct sp_port *port, gboolean is_low)
{
#ifdef __linux__
  struct serial_struct settings = { 0 };

  if (ioctl (get_fd (port), TIOCGSERIAL, &settings) != 0
      || ((settings.flags & ASYNC_LOW_LATENCY) != 0) == is_low)
    return FALSE;
  settings.flags ^= ASYNC_LOW_LATENCY;
  return ioctl (get_fd (port), TIOCSSERIAL, &settings) == 0;
#else
  return FALSE;
#endif
}

gboolean
ls_tty_write_port (LsLink *link, struct sp_port *port, const guint8 *data, gsize length,
                   GError **error)
{
  return write_tty (link, get_fd (port), port, data, length, error);
}

gssize
ls_tty_read_port (LsLink *link, struct sp_port *port, guint8 *buffer, gsize size, gint64 deadline,
                  GError **error)
{
  return read_tty (link, get_fd (port), port, buffer, size, deadline, error);
}

#define LS_TYPE_PTY_LINK (ls_pty_link_get_type ())
G_DECLARE_FINAL_TYPE (LsPtyLink, ls_pty_link, LS, PTY_LINK, LsLink)

struct _LsPtyLink
{
  LsLink parent_instance;
  int fd;
};

G_DEFINE_FINAL_TYPE (LsPtyLink, ls_pty_link, LS_TYPE_LINK)

static gssize
ls_pty_link_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  return read_tty (link, LS_PTY_LINK (link)->fd, NULL, buffer, size, deadline, error);
}

static gboolean
ls_pty_link_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  return write_tty (link, LS_PTY_LINK (link)->fd, NULL, data, length, error);
}

static gboolean
ls_pty_link_set_baud (LsLink *link, guint baud, GError **error)
{
  if (ls_termios_set_baud (LS_PTY_LINK (link)->fd, baud))
    return TRUE;
  if (errno == EIO)
    return ls_link_fail_unplugged (link, error);
  return ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("%s cannot be set to %u baud."),
                       ls_link_get_name (link), baud);
}

static void
ls_pty_link_finalize (GObject *object)
{
  close (LS_PTY_LINK (object)->fd);
  G_OBJECT_CLASS (ls_pty_link_parent_class)->finalize (object);
}

static void
ls_pty_link_class_init (LsPtyLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_pty_link_finalize;
  LS_LINK_CLASS (klass)->read = ls_pty_link_read;
  LS_LINK_CLASS (klass)->write = ls_pty_link_write;
  LS_LINK_CLASS (klass)->set_baud = ls_pty_link_set_baud;
}

static void
ls_pty_link_init (LsPtyLink *self)
{
}

/* It gets no TIOCEXCL: on a pseudo-terminal that would outlive a client that is killed. */
LsLink *
ls_tty_new_pty_link (int claim)
{
  if (!is_pseudo_terminal (claim))
    return NULL;

  LsPtyLink *self = g_object_new (LS_TYPE_PTY_LINK, NULL);
  self->fd = claim;
  ls_termios_make_raw (claim);
  tcflow (claim, TCOON);
  tcflush (claim, TCIFLUSH);
  return LS_LINK (self);
}
