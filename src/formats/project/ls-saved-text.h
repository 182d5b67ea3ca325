/* A text in a file stands beside the pixels that it gave, and a script may edit either. A mark
 * records what they were when saved, and so tells which. docs/file-format.md gives the rules. */
#pragma once

#include "model/ls-project.h"

/* A page's legend as the file has it. It borrows everything. */
typedef struct
{
  LsText *text;      /* is brought up to date */
  GPtrArray *frames; /* one blank frame where the file has none */
  gboolean has_frames;
  GPtrArray *under; /* or NULL */
  const char *mark; /* or NULL */
} LsSavedText;

/* Gives @page its drawing, text and frames, with the text set again if it was edited. */
void ls_saved_text_restore (const LsSavedText *self, LsProject *project, LsPage *page);

/* NULL for a text that came without one and has not been set since. */
char *ls_saved_text_dup_mark (const LsText *text);

/* @frame, with what the mask and the background of @text hide taken from @under, which may be NULL
 * for paper. */
LsImage *ls_saved_text_uncover (LsImage *frame, const LsText *text, LsImage *under);
