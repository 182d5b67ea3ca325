/* `legendsmith-cli emulate`, running beside a test. */
#pragma once

#include "device/ls-memory.h"
#include "support/ls-test.h"

typedef struct
{
  GSubprocess *process;
  GDataInputStream *output;
  char *path; /* as it printed it */
  char *link; /* its --link */
  char *dump; /* its --dump */
} LsServed;

/* Returns once it is serving. @variant is for --set, or NULL. */
LsServed *ls_served_new (const char *id, const char *variant);
/* The same on a free TCP port of the loopback address, which is its `path`. */
LsServed *ls_served_new_tcp (const char *id, const char *variant);
void ls_served_free (LsServed *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsServed, ls_served_free)

/* Types @words, and returns the line of addresses that it shows after them. */
char *ls_served_type (LsServed *self, const char *words);
/* Ends it with SIGTERM, which must go well, and returns what it held. */
LsMemory *ls_served_stop (LsServed *self);

/* Imports one of NKK's demos and returns the project's path; or skips the test and returns NULL. */
char *ls_import_nkk_demo (const char *name, const char *id);
/* Has a script that shares no code with Legendsmith compare a stopped emulator with the demo. */
void ls_served_assert_holds_nkk_demo (LsServed *self, const char *name);
