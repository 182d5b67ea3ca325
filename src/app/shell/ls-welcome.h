/* What an empty window shows: New, Open, Import and the examples. */
#pragma once

#include <adwaita.h>

#define LS_TYPE_WELCOME (ls_welcome_get_type ())
G_DECLARE_FINAL_TYPE (LsWelcome, ls_welcome, LS, WELCOME, AdwBin)

/* NULL unless @path is one of the examples that came with the program. */
const char *ls_welcome_get_example_title (const char *path);
