/* What the test programs share. */
#pragma once

#include "controllers/ls-controllers.h"
#include "model/ls-project.h"

/* g_test_init() with a private home folder, which is removed at exit. */
void ls_test_init (int *argc, char ***argv);

/* Begins the function in which a file adds its tests. ls_test_run() calls those that are linked. */
#define LS_TESTS                                                                                   \
  static void add_tests (void);                                                                    \
  __attribute__ ((constructor)) static void enlist_tests (void) { ls_test_enlist (add_tests); }    \
  static void add_tests (void)

void ls_test_enlist (void (*add_tests) (void));
int ls_test_run (void);

/* A path in a folder of the running test's own. */
char *ls_test_path (const char *name);
/* Writes such a file and returns its path. */
char *ls_test_write (const char *name, const char *contents);

/* A path under $LEGENDSMITH_SAMPLES. Where that is not set, skips the test and returns NULL. */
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
