/* Files in the running test's own folder, by their names in it. */
#pragma once

#include "support/ls-test.h"

void put_file (const char *name, const char *text);
void put_link (const char *name, const char *target);
char *dup_file (const char *name);
void assert_file (const char *name, const char *expected);
/* Its entries in order, with a space between them. */
char *list_folder (const char *name);
void assert_folder (const char *name, const char *expected);
