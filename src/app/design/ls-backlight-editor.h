/* Edits the selected pages' backlight, in just the colours that the controller has. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_BACKLIGHT_EDITOR (ls_backlight_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsBacklightEditor, ls_backlight_editor, LS, BACKLIGHT_EDITOR, LsDesignPart)
