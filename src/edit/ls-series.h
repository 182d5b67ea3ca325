/* A series of texts, written as a shell would: CAM {1..8}, {01..16}, {0..100..25}, {H..A}, {L,R}.
 * Lists nest, and several braces give every combination. Other braces are plain text. */
#pragma once

#include "model/ls-project.h"

/* In bytes. Anything longer is plain text. */
#define LS_SERIES_MAX_PATTERN 512

typedef struct
{
  GPtrArray *texts; /* the first ones */
  guint length;     /* of the whole series, up to G_MAXUINT */
} LsSeries;

/* Spells out at most @limit texts. NULL where @pattern is plain text. */
LsSeries *ls_series_parse (const char *pattern, guint limit);
void ls_series_free (LsSeries *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSeries, ls_series_free)

/* Gives @switches a text each, in reading order and as one undo step, until either runs out. An
 * empty switch gets a new page, whose text looks like @model unless that is NULL. */
void ls_series_fill (const LsSeries *self, LsProject *project, LsScreen *screen,
                     LsSwitchSet switches, const LsText *model);
/* What to tell the user where it has more or fewer texts than @n_keys; else NULL. */
char *ls_series_dup_mismatch (const LsSeries *self, guint n_keys);
