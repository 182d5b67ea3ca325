/* What the test programs share. */
#pragma once

#include "model/ls-project.h"

/* g_test_init() with a private home folder, which is removed at exit. */
void ls_test_init (int *argc, char ***argv);

/* A path in a folder of the running test's own. */
char *ls_test_path (const char *name);
/* Writes such a file and returns its path. */
char *ls_test_write (const char *name, const char *contents);

/* A path under ../shared/samples. Where that is absent, skips the test and returns NULL. */
char *ls_test_sample (const char *relative);

/* A project from its file's text, in which ' stands for ". */
LsProject *ls_test_project (const char *json);

typedef struct
{
  int status;
  char *out;
  char *err;
} LsTestRun;

void ls_test_run_clear (LsTestRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsTestRun, ls_test_run_clear)

/* Runs legendsmith-cli to its end, with a home folder of the running test's own. */
LsTestRun ls_test_cli (const char *first, ...) G_GNUC_NULL_TERMINATED;
char *ls_test_cli_path (void);

#define ls_assert_contains(text, part)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr ((text), (part)) == NULL)                                                           \
      g_error ("%s: \"%s\" lacks \"%s\"", G_STRLOC, (text), (part));                               \
  }                                                                                                \
  G_STMT_END
