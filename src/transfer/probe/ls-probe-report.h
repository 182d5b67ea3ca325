/* What a test of a controller has found, and what follows from it for a project. */
#pragma once

#include "model/ls-project.h"
#include "protocol/ls-plan.h"
#include "protocol/probe/ls-probe-verdict.h"

typedef enum
{
  LS_PROBE_FINISHED,
  LS_PROBE_DECLINED, /* all but the steps that write */
  LS_PROBE_CANCELLED,
  LS_PROBE_FAILED,
} LsProbeEnding;

/* What has become of the controller's contents. */
typedef enum
{
  LS_CONTENTS_UNTOUCHED,
  LS_CONTENTS_PUT_BACK,
  LS_CONTENTS_NOT_PUT_BACK,
  LS_CONTENTS_OVERWRITTEN, /* there was no backup */
} LsContents;

typedef struct
{
  const LsController *wanted; /* these two as they were given: NULL and 0 for any */
  guint first_baud;
  const char *source; /* "emulator", "pseudo-terminal", "network" or "serial-port" */

  LsStatus found;    /* its `controller` is NULL where none was recognised */
  GArray *verdicts;  /* of LsProbeVerdict; then NULL too */
  GArray *sightings; /* of LsProbeSighting; may be NULL */
  LsProbeEnding ending;
  LsContents contents;
  char *backup_path; /* NULL where none was written */

  GString *events;      /* as ls-recorder.h has them, and `answer QUESTION ANSWER` */
  GPtrArray *exchanges; /* see ls_probe_get_exchanges(); may be NULL */
} LsProbeReport;

LsProbeReport *ls_probe_report_new (void);
void ls_probe_report_free (LsProbeReport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsProbeReport, ls_probe_report_free)

/* The file, which docs/probe.md describes. It is the same in every language. */
GBytes *ls_probe_report_serialize (const LsProbeReport *self);

/* These two are translated: "14 of 19 assumptions are settled", and what the controller holds. */
char *ls_probe_report_summarize (const LsProbeReport *self);
char *ls_probe_report_describe_contents (const LsProbeReport *self);

/* Whether Legendsmith assumes otherwise, and has no setting that makes up for it. */
gboolean ls_probe_report_is_trouble (const LsProbeReport *self, const LsProbeVerdict *verdict);

typedef struct
{
  const LsSettingSpec *spec; /* a flag or a choice */
  int value;
  const LsSettingChoice *choice; /* NULL for a flag */
} LsOffer;

/* Of LsOffer: the settings that follow, and that @project has otherwise. With no @project, those
 * that differ from the default. A project for another controller gets none. */
GArray *ls_probe_report_list_offers (const LsProbeReport *self, LsProject *project);
/* Translated: "Turn on “Mirror the legends”". */
char *ls_probe_report_describe_offer (const LsOffer *offer);
/* As one undo step. */
void ls_probe_report_apply_offers (GArray *offers, LsProject *project);
