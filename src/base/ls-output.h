/* Writes where the user has said, without destroying what is there: that is first copied to
 * NAME.~1~, or to the next free number. Safe on any thread. */
#pragma once

#include <glib.h>

typedef enum
{
  LS_OUTPUT_PROJECT, /* whatever it replaces is kept */
  LS_OUTPUT_DERIVED, /* an export or a log: one that we wrote and nobody has changed is not kept */
} LsOutputKind;

/* ls_file_write(). Sets @kept to the path of the copy, or NULL where none was needed. */
gboolean ls_output_write (const char *path, GBytes *contents, LsOutputKind kind, char **kept,
                          GError **error);

/* Its two halves, for a file that is written in another way. @coming may be NULL. */
gboolean ls_output_make_way (const char *path, GBytes *coming, LsOutputKind kind, char **kept,
                             GError **error);
void ls_output_note_derived (const char *path);

/* An LS_ERROR_USAGE where writing @path would replace @input, which may be NULL. */
gboolean ls_output_check_apart (const char *path, const char *input, GError **error);

/* The sentence that tells the user. */
char *ls_output_describe_kept (const char *kept);
