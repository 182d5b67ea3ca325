/* A text's string with a zero for each digit of its values. Readings that share a skeleton are laid
 * out alike, so nothing moves between them and only their digits need drawing. */
#pragma once

#include "model/ls-text.h"

/* Of a zero that is the text's own. */
#define LS_SKELETON_LITERAL (-1)
#define LS_SKELETON_WHOLE G_MAXUINT

typedef struct
{
  GString *string;
  GString *digits;    /* of the values, in order and uncut */
  GArray *sources;    /* of int: for each zero of the string, its index in the digits */
  guint64 open_lines; /* as in LsTracing: those that have a value */
  guint longest;      /* the characters of the longest value, uncut */
} LsSkeleton;

/* Each value is cut to @limit characters, as by ls_skeleton_shorten(). @live may be NULL. */
LsSkeleton *ls_skeleton_new (const LsText *text, const LsValues *live, guint limit);
void ls_skeleton_free (LsSkeleton *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSkeleton, ls_skeleton_free)

/* @value in at most @limit characters, and such that it cannot be taken for another: it ends in
 * "..", and loses a number whole or only decimals. If nothing is left it is "###". */
char *ls_skeleton_shorten (const char *value, guint limit);
