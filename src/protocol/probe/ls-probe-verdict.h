/* What a test has found out about one assumption, which is one variant of the emulator. */
#pragma once

#include "device/ls-emulator.h"

typedef enum
{
  LS_VERDICT_SETTLED,
  LS_VERDICT_UNEXPECTED, /* what the board did fits no reading */
  LS_VERDICT_SKIPPED,
  LS_VERDICT_DECLINED,
  LS_VERDICT_STOPPED,
  LS_VERDICT_UNTESTABLE,
} LsProbeVerdictKind;

typedef struct
{
  const LsEmulatorOption *variant;
  LsProbeVerdictKind kind;
  int value; /* where it is settled; a real board's may lie outside the variant's range */
} LsProbeVerdict;

/* An array of LsProbeVerdict, all untestable so far: one for each variant that is no fault. */
GArray *ls_probe_verdict_list_new (const LsController *controller);
/* NULL where there is no such variant. */
LsProbeVerdict *ls_probe_verdict_find (GArray *verdicts, const char *variant);

/* As a report has it: "skipped". */
const char *ls_probe_verdict_get_word (LsProbeVerdictKind kind);
/* Translated: "Yes", "250", or why it is not settled. */
char *ls_probe_verdict_describe (const LsProbeVerdict *self);

/* What was seen of the switches, rather than of the board: one of a setting's choices. */
typedef struct
{
  const char *setting, *choice;
} LsProbeSighting;
