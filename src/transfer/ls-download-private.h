/* A download under way, as ls-download.c and ls-download-store.c share it. */
#pragma once

#include "protocol/ls-stream.h"
#include "transfer/ls-download.h"

typedef struct
{
  LsSession *session;
  const LsDriver *driver;
  LsPlanInput input;
  LsPlan *plan;
  LsMemory *compiled; /* has the pages' names, which the input's marked copy lacks */

  LsMemory *known; /* what the controller holds so far, as far as anybody knows */
  guint n_chunks;  /* to be stored */
  guint n_stored;
  guint n_repairs;  /* chunks and phases that had to be done again */
  gboolean suspect; /* a command has gone astray, and may have hit anything */
  gboolean verified;
  gint64 closing_time; /* estimated */
} LsDownload;

/* Plans anew, for the controller as it is now and against @held, which may be NULL. */
void ls_download_replan (LsDownload *self, LsMemory *held);

/* Runs LS_PHASE_STORE until the controller holds every chunk. */
gboolean ls_download_store (LsDownload *self, GError **error);

/* Reads back what @commands stored, and appends those that did not take to @failed. */
gboolean ls_download_verify (LsDownload *self, GPtrArray *commands, GPtrArray *failed,
                             GError **error);
