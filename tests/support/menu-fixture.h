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

/* An empty project as the window has it: with undo, and with what follows from each edit. */
LsProject *edited_new (const char *controller, guint n_switches);
/* As typing does it, in one step. */
void retype (LsProject *project, LsPage *page, const char *string);
/* A new page with that text, on the start screen. */
LsPage *type_on (LsProject *project, guint sw, const char *string);
/* The project saved, edited by a script that replaces the first @old by @new, and opened. */
LsProject *reopen_edited (LsProject *project, const char *old, const char *new);
