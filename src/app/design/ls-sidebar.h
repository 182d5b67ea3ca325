/* The lists of screens and pages. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_SIDEBAR (ls_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (LsSidebar, ls_sidebar, LS, SIDEBAR, LsDesignPart)

void ls_sidebar_start_search (LsSidebar *self);
