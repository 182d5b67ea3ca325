#pragma once

#include "protocol/ls-dialect.h"

void ls_cuxx_dialect_describe (LsMemory *memory, LsDialect *dialect);
