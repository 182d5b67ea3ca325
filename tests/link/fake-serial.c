/* Preloaded, it makes a pseudo-terminal pass for a serial port with libserialport, which asks sysfs
 * about a port and wants modem lines. */
/* It would rename lstat(), which is what libserialport 0.1.2 calls. */
#undef _FILE_OFFSET_BITS

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <termios.h>
#include <unistd.h>

#define PREFIX "/sys/class/tty/pts/"
#define TARGET "../../devices/platform/fake/tty"

/* What lstat() was called in the C library that Debian 12's libserialport was built against. */
int __lxstat (int version, const char *path, struct stat *status);

static int
is_ours (const char *path)
{
  return strncmp (path, PREFIX, strlen (PREFIX)) == 0;
}

int
lstat (const char *file, struct stat *buf)
{
  if (!is_ours (file))
    return fstatat (AT_FDCWD, file, buf, AT_SYMLINK_NOFOLLOW);
  *buf = (struct stat){ .st_mode = S_IFLNK };
  return 0;
}

int
lstat64 (const char *file, struct stat64 *buf)
{
  if (!is_ours (file))
    return fstatat64 (AT_FDCWD, file, buf, AT_SYMLINK_NOFOLLOW);
  *buf = (struct stat64){ .st_mode = S_IFLNK };
  return 0;
}

int
__lxstat (int version, const char *path, struct stat *status)
{
  return lstat (path, status);
}

ssize_t
readlink (const char *path, char *buf, size_t len)
{
  size_t length = 0;

  if (!is_ours (path))
    return readlinkat (AT_FDCWD, path, buf, len);
  for (; length < len && TARGET[length] != '\0'; length++)
    buf[length] = TARGET[length];
  return length;
}

/* FAKE_SERIAL_FLAGS gives an adapter's flags in hex. Each request to set them is told on standard
 * error, and is refused with FAKE_SERIAL_FLAGS_FIXED. */
static int
exchange_flags (unsigned long request, struct serial_struct *settings, const char *at_first)
{
  static int flags = -1;

  if (flags < 0)
    flags = strtol (at_first, NULL, 16);
  if (request == TIOCGSERIAL)
    {
      *settings = (struct serial_struct){ .flags = flags };
      return 0;
    }

  fprintf (stderr, "flags=%04X\n", settings->flags);
  if (getenv ("FAKE_SERIAL_FLAGS_FIXED") != NULL)
    {
      errno = EPERM;
      return -1;
    }
  flags = settings->flags;
  return 0;
}

int
ioctl (int fd, unsigned long request, ...)
{
  va_list arguments;

  va_start (arguments, request);
  void *argument = va_arg (arguments, void *);
  va_end (arguments);

  const char *flags = getenv ("FAKE_SERIAL_FLAGS");
  if (flags != NULL && (request == TIOCGSERIAL || request == TIOCSSERIAL))
    return exchange_flags (request, argument, flags);
  if (request == TIOCMGET)
    *(int *) argument = 0;
  if (request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC)
    return 0;
  return syscall (SYS_ioctl, fd, request, argument);
}

/* With FAKE_SERIAL_EMPTY_READS_FAIL, a read that finds nothing fails, as it does under Wine. */
static enum sp_return
judge_read (enum sp_return length)
{
  return length == 0 && getenv ("FAKE_SERIAL_EMPTY_READS_FAIL") != NULL ? SP_ERR_FAIL : length;
}

enum sp_return
sp_nonblocking_read (struct sp_port *port, void *buf, size_t count)
{
  __typeof__ (sp_nonblocking_read) *real = dlsym (RTLD_NEXT, __func__);

  return judge_read (real (port, buf, count));
}

enum sp_return
sp_blocking_read_next (struct sp_port *port, void *buf, size_t count, unsigned int timeout_ms)
{
  __typeof__ (sp_blocking_read_next) *real = dlsym (RTLD_NEXT, __func__);

  return judge_read (real (port, buf, count, timeout_ms));
}

/* With FAKE_SERIAL_LOCKS, sp_open() locks its descriptor before it reads the settings, and fails
 * if it cannot, as libserialport does from 0.1.2. */
static _Thread_local int wants_lock;

enum sp_return
sp_open (struct sp_port *port, enum sp_mode flags)
{
  __typeof__ (sp_open) *real = dlsym (RTLD_NEXT, __func__);

  wants_lock = getenv ("FAKE_SERIAL_LOCKS") != NULL;
  enum sp_return result = real (port, flags);
  wants_lock = 0;
  return result;
}

int
tcgetattr (int fd, struct termios *termios_p)
{
  __typeof__ (tcgetattr) *real = dlsym (RTLD_NEXT, __func__);

  return wants_lock && flock (fd, LOCK_EX | LOCK_NB) != 0 ? -1 : real (fd, termios_p);
}

/* With FAKE_SERIAL_RIVAL, somebody else takes the port in the moment that its lock is given up. */
int
flock (int fd, int operation)
{
  int result = syscall (SYS_flock, fd, operation);
  const char *port = getenv ("FAKE_SERIAL_RIVAL");

  if (operation == LOCK_UN && port != NULL)
    {
      int rival = open (port, O_RDWR | O_NOCTTY);

      syscall (SYS_flock, rival, LOCK_EX | LOCK_NB);
      ioctl (rival, TIOCEXCL, NULL);
    }
  return result;
}
