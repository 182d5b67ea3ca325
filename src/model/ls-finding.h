/* Something that the user must be told short of a failure: by the compiler, a check, an import, an
 * export or a change of controller. It names its culprit rather than pointing at it, because it is
 * made on a copy of the project. */
#pragma once

#include "model/ls-step.h"

typedef enum
{
  LS_SEVERITY_NOTE,
  LS_SEVERITY_WARNING,
  LS_SEVERITY_ERROR
} LsSeverity;

typedef enum
{
  LS_FINDING_UNSUPPORTED,
  LS_FINDING_OVER_CAPACITY,
  LS_FINDING_PIN_CLASH,
  LS_FINDING_BEYOND_PANEL,
  LS_FINDING_MOUNTING, /* a page cannot be upright on a switch, as that is turned */
  LS_FINDING_TIMING,   /* the time obtained is far from the time asked for */
  LS_FINDING_SETTING,  /* a setting defeats the design */
  LS_FINDING_UNREACHABLE,
  LS_FINDING_DEAD_END,
  LS_FINDING_MOVED_TOGGLE,
  LS_FINDING_STATE_LOST,
  LS_FINDING_TEXT_OVERFLOW,
  LS_FINDING_TINY_TEXT,
  LS_FINDING_MISSING_GLYPH,
  LS_FINDING_TEXT_IN_DOUBT, /* a legend may not show its text */
  LS_FINDING_VALUE,         /* a value will not show quite as designed */
  LS_FINDING_NOT_PROVED,
  LS_FINDING_LOSS, /* something that the user gave is changed or left out */
} LsFindingCode;

typedef struct
{
  LsSeverity severity;
  LsFindingCode code;
  char *page;           /* or NULL */
  char *screen;         /* or NULL */
  char *message;        /* plain text that names the culprit and the way out */
  GPtrArray *subjects;  /* names, where one message is about many things; or NULL */
  GArray *steps;        /* of LsStep, from power-up to the trouble; or NULL */
  LsSwitchSet switches; /* those of the key on `screen` whose state is lost */
  gboolean wants_host;  /* a hosted project would not have this error */
} LsFinding;

/* An empty array that owns its findings. */
GPtrArray *ls_findings_new (void);
/* Returns the new finding, borrowed, so that the caller can fill in `screen` or `steps`. */
LsFinding *ls_findings_add (GPtrArray *findings, LsSeverity severity, LsFindingCode code,
                            const char *page, const char *format, ...) G_GNUC_PRINTF (5, 6);
/* A warning of LS_FINDING_LOSS. */
#define ls_findings_warn(findings, ...)                                                            \
  ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_LOSS, NULL, __VA_ARGS__)
/* The same, gathering under one @summary, which has no full stop, all that it is true of. */
void ls_findings_warn_of (GPtrArray *findings, const char *summary, const char *subject);
LsFinding *ls_finding_copy (const LsFinding *self);
void ls_findings_add_copies (GPtrArray *findings, GPtrArray *others);
guint ls_findings_count (GPtrArray *findings, LsSeverity severity);

/* The first few subjects, and how many more there are; empty where it has none. */
char *ls_finding_dup_subjects (const LsFinding *self);
/* Its message and its subjects, as one line. */
char *ls_finding_to_string (const LsFinding *self);
/* Those of all, with a line end between them. */
char *ls_findings_to_string (GPtrArray *findings);

/* As in `check --json`: "error", "over-capacity". */
const char *ls_finding_severity_to_id (LsSeverity severity);
const char *ls_finding_code_to_id (LsFindingCode code);
