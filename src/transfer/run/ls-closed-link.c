#include "transfer/run/ls-closed-link.h"

#define LS_TYPE_CLOSED_LINK (ls_closed_link_get_type ())
G_DECLARE_FINAL_TYPE (LsClosedLink, ls_closed_link, LS, CLOSED_LINK, LsLink)

struct _LsClosedLink
{
  LsLink parent_instance;
};

G_DEFINE_FINAL_TYPE (LsClosedLink, ls_closed_link, LS_TYPE_LINK)

static gssize
ls_closed_link_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  GCancellable *waker = ls_link_get_attendant (link).waker;
  gint64 left = MAX (deadline - g_get_monotonic_time (), 0);
  GPollFD woken;

  /* Whoever attends it is waiting for the port to come back. To anyone else it is unplugged. */
  if (!g_cancellable_make_pollfd (waker, &woken))
    {
      ls_link_fail_unplugged (link, error);
      return -1;
    }
  g_poll (&woken, 1, (left + LS_MS (1) - 1) / LS_MS (1));
  g_cancellable_release_fd (waker);
  return 0;
}

static gboolean
ls_closed_link_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  return ls_link_fail_unplugged (link, error);
}

static gboolean
ls_closed_link_set_baud (LsLink *link, guint baud, GError **error)
{
  return ls_link_fail_unplugged (link, error);
}

static void
ls_closed_link_class_init (LsClosedLinkClass *klass)
{
  LS_LINK_CLASS (klass)->read = ls_closed_link_read;
  LS_LINK_CLASS (klass)->write = ls_closed_link_write;
  LS_LINK_CLASS (klass)->set_baud = ls_closed_link_set_baud;
}

static void
ls_closed_link_init (LsClosedLink *self)
{
}

LsLink *
ls_closed_link_new (LsLink *old)
{
  LsLink *self = g_object_new (LS_TYPE_CLOSED_LINK, NULL);

  ls_link_set_names (self, ls_link_get_name (old), ls_link_get_identity (old));
  return self;
}
