/* A serial line to a controller: 8N1, raw, no flow control. A link owns its clock, so the code
 * above it runs unchanged on virtual time. It belongs to one thread at a time. */
#pragma once

#include "base/ls-error.h"
#include "base/ls-types.h"

/* The link or the controller is at fault. */
#define LS_LINK_ERROR (ls_link_error_quark ())
GQuark ls_link_error_quark (void);

typedef enum
{
  LS_LINK_ERROR_PORT, /* it cannot be opened or set up */
  LS_LINK_ERROR_PERMISSION,
  LS_LINK_ERROR_IN_USE,
  LS_LINK_ERROR_UNPLUGGED,
  LS_LINK_ERROR_NO_ANSWER,
  LS_LINK_ERROR_OTHER_MODEL,
  LS_LINK_ERROR_REFUSED,
  LS_LINK_ERROR_BUSY,
  LS_LINK_ERROR_GARBLED,
  LS_LINK_ERROR_STORAGE,  /* the controller reports a fault of its own */
  LS_LINK_ERROR_MISMATCH, /* it does not hold what it was sent */
  LS_LINK_ERROR_NOT_STARTED,
  LS_LINK_ERROR_HOLDS_OTHER, /* nothing was written, because the caller wants to ask first */
} LsLinkError;

typedef enum
{
  LS_TO_CONTROLLER,
  LS_FROM_CONTROLLER
} LsDirection;

#define LS_TYPE_LINK (ls_link_get_type ())
G_DECLARE_DERIVABLE_TYPE (LsLink, ls_link, LS, LINK, GObject)

struct _LsLinkClass
{
  GObjectClass parent_class;

  gboolean (*write) (LsLink *self, const guint8 *data, gsize length, GError **error);
  gssize (*read) (LsLink *self, guint8 *buffer, gsize size, gint64 deadline, GError **error);
  gboolean (*set_baud) (LsLink *self, guint baud, GError **error);
  /* The monotonic clock unless overridden. */
  gint64 (*get_time) (LsLink *self);
};

/* For whoever makes the link. @identity may be NULL. */
void ls_link_set_names (LsLink *self, const char *name, const char *identity);
/* As the user knows it. */
const char *ls_link_get_name (LsLink *self);
/* The same for the same port next time, however it is spelt; NULL where nothing lasts. */
const char *ls_link_get_identity (LsLink *self);

/* Hands the bytes to the port, which sends them in its own time. */
gboolean ls_link_write (LsLink *self, const guint8 *data, gsize length, GError **error);
/* Returns as soon as there is anything to read: its length, 0 at @deadline, or -1. */
gssize ls_link_read (LsLink *self, guint8 *buffer, gsize size, gint64 deadline, GError **error);

gboolean ls_link_set_baud (LsLink *self, guint baud, GError **error);
/* 0 until it has been set. */
guint ls_link_get_baud (LsLink *self);

/* A remote link goes over a network, perhaps to a serial device server. The rate of the wire beyond
 * can be neither set nor known: the link's is only the one to reckon wire time by. A link that
 * wraps another passes this on. */
void ls_link_set_remote (LsLink *self, gboolean is_remote);
gboolean ls_link_is_remote (LsLink *self);

/* For an owner that must heed more than the port. A link that never really waits ignores it. */
typedef struct
{
  GCancellable *waker; /* while it is cancelled, by any thread, a read does not wait */
  /* Called when there is something to read while a write waits for the port. It must read, and
   * return whether the link still works. */
  gboolean (*on_input) (gpointer user_data);
  gpointer user_data;
} LsAttendant;

/* Borrowed; NULL for none. */
void ls_link_set_attendant (LsLink *self, const LsAttendant *attendant);
/* All zeros for none. */
LsAttendant ls_link_get_attendant (LsLink *self);

/* In microseconds, on the clock of the deadlines. */
gint64 ls_link_get_time (LsLink *self);

/* Sets an LS_LINK_ERROR and returns FALSE. */
gboolean ls_link_fail (GError **error, LsLinkError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
gboolean ls_link_fail_unplugged (LsLink *self, GError **error);
gboolean ls_link_fail_in_use (const char *name, GError **error);
