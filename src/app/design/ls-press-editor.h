/* The inspector's actions for a press, a rocker's top and bottom, and a hold. It shows those that
 * the project has a use for, and any that the page has in spite of that. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_PRESS_EDITOR (ls_press_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsPressEditor, ls_press_editor, LS, PRESS_EDITOR, LsDesignPart)
