#pragma once

#include "support/ls-rig.h"

/* Adds @test as @path/ID for each controller's id, or for those of the space-separated @ids. */
void add_for_ids (const char *path, const char *ids, GTestDataFunc test);

/* ls_noise_project(), compiled. */
LsMemory *compile_noise (const char *id, guint n_switches, guint n_pages, guint32 seed);

/* How many seeded runs a controller gets where a small one gets @most: fewer, the more bytes its
 * legends take on the wire. */
guint count_runs (const LsController *controller, guint most, guint for_colour);

guint get_env_number (const char *variable, guint fallback);

#define EACH_FAMILY "is-c1603 is-c3201 is-dev-kit-2 is-dev-kit-7"
#define ENG_KITS                                                                                   \
  "is-eng-kit-5 is-eng-kit-6 is-eng-kit-7-ff is-eng-kit-7-fs is-eng-kit-7-ds is-eng-kit-8-r"
#define READABLE "is-c1603 is-dev-kit-7"
#define EVERYTHING ((LsDownloadOptions){ LS_SCOPE_EVERYTHING })
#define CHANGED ((LsDownloadOptions){ LS_SCOPE_CHANGED })
