#include "base/ls-lock.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#ifdef G_OS_UNIX
#include <sys/file.h>
#endif

struct _LsLock
{
  int fd;
};

static int
open_locked (const char *path)
{
#ifdef G_OS_UNIX
  int fd = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

  if (fd < 0 || flock (fd, LOCK_EX | LOCK_NB) == 0)
    return fd;
  g_close (fd, NULL);
  return -1;
#else
  /* With no flock, the application being single-instance is the only guard. */
  return g_open (path, O_RDWR | O_CREAT, 0600);
#endif
}

LsLock *
ls_lock_try (const char *path)
{
  LsLock lock = { open_locked (path) };

  return lock.fd >= 0 ? g_memdup2 (&lock, sizeof lock) : NULL;
}

void
ls_lock_free (LsLock *self)
{
  g_close (self->fd, NULL);
  g_free (self);
}
