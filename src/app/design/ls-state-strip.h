/* The selected switch's pages side by side, so that a hidden one is a click away. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_STATE_STRIP (ls_state_strip_get_type ())
G_DECLARE_FINAL_TYPE (LsStateStrip, ls_state_strip, LS, STATE_STRIP, LsDesignPart)
