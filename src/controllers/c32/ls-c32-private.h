/* What the files of this family share. */
#pragma once

#include "controllers/c32/ls-c32.h"
#include "device/ls-compiler.h"

extern const LsStorage ls_c32_storage;
extern const LsDriver ls_c32_driver;
void ls_c32_compile (LsCompiler *compiler);
GType ls_c32_emulator_get_type (void);

#define LS_C32_BLINK_SIZE 4
