#pragma once

#include <glib.h>

/* Whether the file @name ends, in any case, in a dot and one of the NULL-terminated @endings. */
static inline gboolean
ls_endings_match (const char *name, const char *const *endings)
{
  const char *dot = strrchr (name, '.');

  for (; dot != NULL && *endings != NULL; endings++)
    if (g_ascii_strcasecmp (dot + 1, *endings) == 0)
      return TRUE;
  return FALSE;
}

#define ls_endings_match_any(name, ...)                                                            \
  ls_endings_match (name, (const char *const[]){ __VA_ARGS__, NULL })
