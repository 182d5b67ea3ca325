/* What the files of this family share. */
#pragma once

#include "controllers/kit7/ls-kit7.h"
#include "device/ls-compiler.h"

extern const LsStorage ls_kit7_storage;
extern const LsDriver ls_kit7_driver;
void ls_kit7_compile (LsCompiler *compiler);
GType ls_kit7_emulator_get_type (void);

GArray *ls_kit7_list_flag_bytes (LsProject *project);
void ls_kit7_recover_settings (LsMemory *memory, LsProject *project);

/* The stored set-up block, or the one that the controller assumes without it. */
void ls_kit7_read_setup (LsMemory *memory, guint8 block[LS_KIT7_ATTRIBUTE_SIZE]);
/* How long each frame shows with these factors; 0 where the timer is off. */
guint ls_kit7_get_frame_ms (const guint8 factors[2]);
