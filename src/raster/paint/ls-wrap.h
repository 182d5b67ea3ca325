/* Breaks a line of text into rows, in whatever font. Pango says where that is allowed. */
#pragma once

#include <glib.h>

/* How far a line may be broken. Each allows what those before it do. */
typedef enum
{
  LS_WRAP_SPACES,    /* at every space, as the first edition did, and without asking Pango */
  LS_WRAP_WORDS,     /* at spaces, and where a word seems to end in a script that has none */
  LS_WRAP_KANA,      /* between any two kana or ideographs */
  LS_WRAP_MARKS,     /* after a hyphen or a slash, at a soft hyphen, and within a Korean word */
  LS_WRAP_SYLLABLES, /* with a hyphen */
  LS_WRAP_LETTERS,   /* with a hyphen. A number is never broken. */
} LsWrapLevel;

typedef struct _LsWrap LsWrap;
/* The width of a row, in pixels. */
typedef int (*LsWrapMeasure) (const char *row, gpointer data);

/* An LsWrap for each line of @string, composed and without space at its end. More than any display
 * holds is left out, and @was_cut says so. */
GPtrArray *ls_wrap_split_lines (const char *string, gboolean *was_cut);
/* The characters of all @lines, as they are set. */
char *ls_wrap_dup_characters (GPtrArray *lines);

/* At least one row. One that cannot be broken may be wider than @width. */
GStrv ls_wrap_break (const LsWrap *self, LsWrapLevel level, int width, LsWrapMeasure measure,
                     gpointer data);
