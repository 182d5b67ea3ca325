/* The status bar's count of findings, which opens their list. */
#pragma once

#include "app/shell/ls-window.h"

#define LS_TYPE_PROBLEMS (ls_problems_get_type ())
G_DECLARE_FINAL_TYPE (LsProblems, ls_problems, LS, PROBLEMS, AdwBin)

GtkWidget *ls_problems_new (LsDocument *document);
