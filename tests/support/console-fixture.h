#pragma once

#include "support/menu-fixture.h"

/* Three switches, with its history recording.
 *
 *   Main         Audio   a Mute toggle   Help
 *   Audio menu   Back    Gain            Help
 *
 * Mute's states share their text, Gain is pinned and has a drawing, Help blinks, and Fault is on no
 * screen. There is a style, Alarm, that nothing uses. */
LsProject *console_new (void);
const char *get_text (LsProject *project, const char *page);
