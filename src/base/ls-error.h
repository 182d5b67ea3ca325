#pragma once

#include <glib.h>

#define LS_ERROR (ls_error_quark ())

/* Whose fault it is, which decides the command line's exit code. */
typedef enum
{
  LS_ERROR_INPUT, /* a project or another file */
  LS_ERROR_LIMIT, /* an input past one of the stated limits */
  LS_ERROR_NEWER, /* a project from a later release */
  LS_ERROR_USAGE,
} LsError;

GQuark ls_error_quark (void);

/* Sets an LS_ERROR and returns FALSE, so that a check can `return ls_error_set (...)`. */
gboolean ls_error_set (GError **error, LsError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
