/* From what a controller stores back to something that can be edited. */
#pragma once

#include "device/ls-memory.h"
#include "model/ls-project.h"

/* A project that compiles to @memory's chunks. Pages are pinned to their addresses; loops, groups
 * and chains become frames; fonts, report strings and settings are recovered where @memory has
 * them. Its one screen is the start screen. A target that holds nothing becomes a blank page.
 *
 * @names, which may be NULL, maps GUINT_TO_POINTER (address) to the name for a page that starts
 * there; other pages are named after their address. Whatever a project cannot express is a warning
 * in @findings, which may be NULL. */
LsProject *ls_decompile (LsMemory *memory, GHashTable *names, GPtrArray *findings);
