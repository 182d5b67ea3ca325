/* The parts of the family's row. */
#pragma once

#include "controllers/cuxx/ls-cuxx.h"
#include "device/ls-compiler.h"

extern const LsStorage ls_cuxx_storage;
extern const LsDriver ls_cuxx_driver;

void ls_cuxx_compile (LsCompiler *compiler);
GType ls_cuxx_emulator_get_type (void);
