#pragma once

#include "protocol/ls-dialect.h"

void ls_c1603_dialect_describe (LsMemory *memory, LsDialect *dialect);
