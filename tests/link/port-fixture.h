/* Running the command line beside a test, against served emulators. */
#pragma once

#include "support/ls-rig.h"
#include "support/ls-served.h"

#define ASSERT_RUN(run, wanted_status, stream, part)                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_auto (LsTestRun) run_ = (run);                                                               \
    if (run_.status != (wanted_status))                                                            \
      g_error ("%s: exit %d: %s", G_STRLOC, run_.status, run_.err);                                \
    ls_assert_contains (run_.stream, part);                                                        \
  }                                                                                                \
  G_STMT_END

/* Returns the file's path. */
char *save (LsProject *project);

GSubprocessLauncher *new_launcher (void);
/* Preloads fake-serial.c. */
void pass_for_serial (GSubprocessLauncher *launcher);
const char *get_portable_cli (void);

GSubprocess *start_download (GSubprocessLauncher *launcher, const char *project, LsServed *served);
/* Reads byte by byte, so that the rest is left for finish(). */
void await_text (GInputStream *stream, const char *text);
/* Waits for @process, and takes it over. */
LsTestRun finish (GSubprocess *process);

/* Stops @served. */
void assert_served_holds (LsServed *served, LsProject *project);
