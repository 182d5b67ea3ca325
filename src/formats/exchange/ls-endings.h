#pragma once

#include <glib.h>

/* Whether the file @name ends, in any case, in a dot and one of the NULL-terminated @endings. */
static inline gboolean
ls_name_has_ending (const char *name, const char *const *endings)
{
  const char *dot = strrchr (name, '.');

  for (; dot != NULL && *endings != NULL; endings++)
    if (g_ascii_strcasecmp (dot + 1, *endings) == 0)
      return TRUE;
  return FALSE;
}

#define ls_name_ends_in(name, ...)                                                                 \
  ls_name_has_ending (name, (const char *const[]){ __VA_ARGS__, NULL })
