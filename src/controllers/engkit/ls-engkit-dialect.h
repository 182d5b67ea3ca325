#pragma once

#include "protocol/ls-dialect.h"

void ls_engkit_dialect_describe (LsMemory *memory, LsDialect *dialect);
