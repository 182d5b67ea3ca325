/* What the files of this family share. */
#pragma once

#include "controllers/kit2/ls-kit2.h"
#include "controllers/ls-compiler.h"

extern const LsLayout ls_kit2_layout;
void ls_kit2_compile (LsCompiler *compiler);
void ls_kit2_adapt (LsProject *project, GPtrArray *losses);
GType ls_kit2_emulator_get_type (void);

#define LS_KIT2_FIRST_PAGE_ADDRESS 3
