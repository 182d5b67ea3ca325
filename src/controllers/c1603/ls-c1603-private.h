/* What the files of this family share. */
#pragma once

#include "controllers/c1603/ls-c1603.h"
#include "device/ls-compiler.h"

extern const LsStorage ls_c1603_storage;
extern const LsDriver ls_c1603_driver;
void ls_c1603_compile (LsCompiler *compiler);
void ls_c1603_adapt (LsProject *project, GPtrArray *losses);
GType ls_c1603_emulator_get_type (void);

/* A byte of SETUP, or what the factory puts there. */
guint8 ls_c1603_get_setup (LsMemory *memory, guint key);
gboolean ls_c1603_uses_timers (LsMemory *memory);
/* How many sixteenths of its stated time a timer takes. */
guint ls_c1603_get_timer_share (LsMemory *memory);
/* By the manual's formula, and as that share of it. */
guint ls_c1603_get_stated_animation_ms (LsMemory *memory);
guint ls_c1603_get_animation_ms (LsMemory *memory);

gboolean ls_c1603_animates (LsProject *project);
GArray *ls_c1603_list_flag_bytes (LsProject *project);
/* Everything that follows from the settings: flags, timers and report strings. The pages must be
 * stored already. */
void ls_c1603_store_settings (LsCompiler *compiler, guint animation_ms);
void ls_c1603_recover_settings (LsMemory *memory, LsProject *project);

/* The step of the shared clock that suits the pages best, or the one that the project sets. */
guint ls_c1603_choose_animation_ms (LsProject *project);
