/* What the files of this family share. */
#pragma once

#include "controllers/kit2/ls-kit2.h"
#include "device/ls-compiler.h"

extern const LsStorage ls_kit2_storage;
extern const LsDriver ls_kit2_driver;
void ls_kit2_compile (LsCompiler *compiler);
void ls_kit2_adapt (LsProject *project, GPtrArray *losses);
GType ls_kit2_emulator_get_type (void);

#define LS_KIT2_FIRST_PAGE_ADDRESS 3
