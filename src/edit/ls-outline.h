/* Lines of text, in which an indented line belongs to the one above that is indented less. A line
 * may be a series, as in ls-series.h, and \n in it breaks a row. Blank lines count for nothing. */
#pragma once

#include <glib.h>

/* With every series spelt out. */
#define LS_OUTLINE_MAX_LINES 500
#define LS_OUTLINE_MAX_DEPTH 8
#define LS_OUTLINE_MAX_CHARACTERS 64
#define LS_OUTLINE_MAX_BYTES (1024 * 1024)

typedef struct _LsOutline LsOutline;

struct _LsOutline
{
  char *text;          /* NULL for the whole */
  guint source;        /* the line that it was written on, from 1 */
  GPtrArray *children; /* of LsOutline */
};

/* Fails with LS_ERROR_LIMIT, and names the line. */
LsOutline *ls_outline_parse (const char *text, GError **error);
void ls_outline_free (LsOutline *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsOutline, ls_outline_free)

/* All the lines under it, and those of them that have lines of their own. */
guint ls_outline_count_lines (const LsOutline *self);
guint ls_outline_count_branches (const LsOutline *self);
