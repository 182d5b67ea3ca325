#pragma once

#include "controllers/ls-compiler.h"

/* Reports whatever the project asks for that its controller's row or its panel lacks. */
void ls_compiler_check_support (LsCompiler *self);
