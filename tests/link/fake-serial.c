/* Preloaded, it makes a pseudo-terminal pass for a serial port with libserialport, which asks sysfs
 * about a port and wants modem lines. */
#include <dlfcn.h>
#include <fcntl.h>
#include <libserialport.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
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

int
ioctl (int fd, unsigned long request, ...)
{
  va_list arguments;

  va_start (arguments, request);
  void *argument = va_arg (arguments, void *);
  va_end (arguments);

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
