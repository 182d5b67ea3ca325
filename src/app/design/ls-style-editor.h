/* Edits the style of the selected page, and so every key that has it, as the actions "look". */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_STYLE_EDITOR (ls_style_editor_get_type ())
G_DECLARE_FINAL_TYPE (LsStyleEditor, ls_style_editor, LS, STYLE_EDITOR, LsDesignPart)

void ls_style_editor_focus_name (LsStyleEditor *self);
