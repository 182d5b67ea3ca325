/* A test's questions on standard error, and their answers from standard input, a line for each. */
#pragma once

#include "cli/hardware/ls-cli-progress.h"
#include "protocol/probe/ls-probe-question.h"

typedef struct
{
  gboolean consents;       /* --yes */
  LsCliProgress *progress; /* whose line is erased before anything is said */

  const LsProbeQuestion *question;
  gint64 press_deadline; /* 0 until a script has said that it will press */
} LsCliTester;

/* It borrows @self. */
LsTester ls_cli_tester_get (LsCliTester *self);
