/* A test of the controller on the hardware's worker, and what passes between it and its dialog. */
#pragma once

#include "app/hardware/ls-hardware.h"
#include "transfer/probe/ls-probe-run.h"

typedef struct _LsProbeJob LsProbeJob;

/* What the worker is at. */
typedef struct
{
  guint serial; /* changes whenever the rest does */
  char *step;
  char *question; /* NULL while none is open */
  const LsProbeChoice *choices;
  gboolean is_consent;
} LsProbeScene;

void ls_probe_job_clear_scene (LsProbeScene *scene);

/* Its report and its backup go to the user's data folder. */
LsProbeJob *ls_probe_job_new (const LsController *controller);
void ls_probe_job_free (gpointer data);
/* An LsJobFunc. */
gboolean ls_probe_job_run (LsSession *session, gpointer data, GError **error);

/* Any thread. Returns whether @scene was out of date. */
gboolean ls_probe_job_update_scene (LsProbeJob *self, LsProbeScene *scene);
/* An answer to any but the present scene is dropped. */
void ls_probe_job_answer (LsProbeJob *self, guint serial, int answer);

/* Once it has ended. NULL where the port never opened. */
LsProbeReport *ls_probe_job_steal_report (LsProbeJob *self);
/* A sentence on where the report is, or on why it is not there. */
const char *ls_probe_job_describe_saving (LsProbeJob *self);
