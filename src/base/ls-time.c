#include "base/ls-time.h"

#include <glib/gi18n.h>

char *
ls_time_format (gint64 duration)
{
  guint seconds = MAX ((duration + G_TIME_SPAN_SECOND / 2) / G_TIME_SPAN_SECOND, 1);
  guint minutes = (seconds + 30) / 60;

  if (seconds < 100)
    return g_strdup_printf (_ ("%u s"), seconds);
  if (minutes < 100)
    return g_strdup_printf (_ ("%u min"), minutes);
  return g_strdup_printf (_ ("%u h %u min"), minutes / 60, minutes % 60);
}
