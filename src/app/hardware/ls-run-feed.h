/* Carries one run's events from the port's worker to the interface thread, in batches of a bounded
 * size. Of the switches, only the latest state is kept.
 *
 * Signal: "news" (const LsRunNews *) */
#pragma once

#include "app/hardware/ls-run-entry.h"

/* In one batch; the oldest give way to an entry that counts them. */
#define LS_RUN_FEED_MAX_ENTRIES 500

typedef struct
{
  LsOrigin origin;
  LsImage *legend; /* what was painted, turned as it is stored; NULL for the page's own */
} LsRunFace;

typedef struct
{
  GPtrArray *entries;    /* of LsRunEntry */
  gboolean has_standing; /* the next two have changed */
  gboolean is_ready;
  GError *trouble; /* why it is lost, or a doubt of what the controller holds; or NULL */

  LsSwitchSet changed; /* those whose face is given */
  LsRunFace faces[LS_MAX_SWITCHES];
  LsSwitchSet pressed; /* those that are down, or have been since the last batch */
} LsRunNews;

#define LS_TYPE_RUN_FEED (ls_run_feed_get_type ())
G_DECLARE_FINAL_TYPE (LsRunFeed, ls_run_feed, LS, RUN_FEED, GObject)

LsRunFeed *ls_run_feed_new (LsMemory *memory);
/* On the worker. It does not wait. */
void ls_run_feed_add (LsRunFeed *self, const LsEvent *event);
/* Emits what has gathered at once. */
void ls_run_feed_flush (LsRunFeed *self);
