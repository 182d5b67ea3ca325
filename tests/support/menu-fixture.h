#pragma once

#include "formats/project/ls-project-file.h"
#include "support/ls-test.h"

/* Two switches: Main has Audio and a Mute toggle, and Audio leads to a menu with Back. */
LsProject *menu_new (void);
LsPage *find_page (LsProject *project, const char *name);
LsScreen *find_screen (LsProject *project, const char *name);
char *dup_file_text (LsProject *project);

/* What the emulator shows after tapping @switches (digits, from 1), as "Audio|Mute on". */
void assert_taps_show (LsProject *project, const char *switches, const char *expected);
