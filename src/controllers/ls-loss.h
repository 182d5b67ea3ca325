/* Something that a change of controller gives up, and where. */
#pragma once

#include "model/ls-page.h"

typedef struct
{
  char *summary;    /* a sentence without its full stop */
  GPtrArray *names; /* of the pages, screens or settings that it touches */
} LsLoss;

/* An empty array that owns its losses. */
GPtrArray *ls_losses_new (void);
/* Losses with one summary become one. */
void ls_losses_add (GPtrArray *losses, const char *summary, const char *name);
/* The first few names, and how many more there are. */
char *ls_loss_dup_names (const LsLoss *self);

/* Ends a page's animation. */
void ls_page_keep_first_frame (LsPage *page);
