#include "link/ls-link.h"

#include <glib/gi18n.h>

typedef struct
{
  char *name;
  char *identity;
  guint baud;
  gboolean is_remote;
  const LsAttendant *attendant;
} LsLinkPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (LsLink, ls_link, G_TYPE_OBJECT)

static LsLinkPrivate *
get_private (LsLink *self)
{
  return ls_link_get_instance_private (self);
}

static gint64
get_monotonic_time (LsLink *self)
{
  return g_get_monotonic_time ();
}

static void
ls_link_finalize (GObject *object)
{
  g_free (get_private (LS_LINK (object))->name);
  g_free (get_private (LS_LINK (object))->identity);
  G_OBJECT_CLASS (ls_link_parent_class)->finalize (object);
}

static void
ls_link_class_init (LsLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_link_finalize;
  klass->get_time = get_monotonic_time;
}

static void
ls_link_init (LsLink *self)
{
}

void
ls_link_set_names (LsLink *self, const char *name, const char *identity)
{
  g_free (get_private (self)->name);
  g_free (get_private (self)->identity);
  get_private (self)->name = g_utf8_make_valid (name, -1);
  get_private (self)->identity = g_strdup (identity);
}

const char *
ls_link_get_name (LsLink *self)
{
  return get_private (self)->name;
}

const char *
ls_link_get_identity (LsLink *self)
{
  return get_private (self)->identity;
}

gboolean
ls_link_write (LsLink *self, const guint8 *data, gsize length, GError **error)
{
  return LS_LINK_GET_CLASS (self)->write (self, data, length, error);
}

gssize
ls_link_read (LsLink *self, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  return LS_LINK_GET_CLASS (self)->read (self, buffer, size, deadline, error);
}

gboolean
ls_link_set_baud (LsLink *self, guint baud, GError **error)
{
  if (!LS_LINK_GET_CLASS (self)->set_baud (self, baud, error))
    return FALSE;
  get_private (self)->baud = baud;
  return TRUE;
}

guint
ls_link_get_baud (LsLink *self)
{
  return get_private (self)->baud;
}

void
ls_link_set_remote (LsLink *self, gboolean is_remote)
{
  get_private (self)->is_remote = is_remote;
}

gboolean
ls_link_is_remote (LsLink *self)
{
  return get_private (self)->is_remote;
}

void
ls_link_set_attendant (LsLink *self, const LsAttendant *attendant)
{
  get_private (self)->attendant = attendant;
}

LsAttendant
ls_link_get_attendant (LsLink *self)
{
  const LsAttendant *attendant = get_private (self)->attendant;

  return attendant != NULL ? *attendant : (LsAttendant){ NULL };
}

gint64
ls_link_get_time (LsLink *self)
{
  return LS_LINK_GET_CLASS (self)->get_time (self);
}

gboolean
ls_link_fail (GError **error, LsLinkError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (LS_LINK_ERROR, code, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
ls_link_fail_unplugged (LsLink *self, GError **error)
{
  return ls_link_fail (error, LS_LINK_ERROR_UNPLUGGED, _ ("%s was unplugged."),
                       ls_link_get_name (self));
}

GQuark
ls_link_error_quark (void)
{
  return g_quark_from_static_string ("ls-link-error");
}

gboolean
ls_link_fail_in_use (const char *name, GError **error)
{
  return ls_link_fail (error, LS_LINK_ERROR_IN_USE,
                       _ ("%s is busy. Close the terminal, the other Legendsmith or whatever else "
                          "has it open. ModemManager lets go of a new port after half a minute."),
                       name);
}
