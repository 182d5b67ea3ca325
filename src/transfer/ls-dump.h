/* A memory's chunks as text, for records and for `emulate --dump`:
 *
 *   legendsmith-memory 1 is-c3201 32
 *   images 0001 00FF...
 *
 * The first line has the controller and its switch count; each of the others a region, a hex index
 * and the chunk in hex. Lines that start with # are ignored. */
#pragma once

#include "device/ls-memory.h"

void ls_dump_append (GString *text, LsMemory *memory);
/* NULL if it is not such a text. */
LsMemory *ls_dump_parse (const char *text, gsize length);
