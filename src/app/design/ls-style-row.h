/* The inspector's choice of a style for the selected keys, as the actions "style". */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_STYLE_ROW (ls_style_row_get_type ())
G_DECLARE_FINAL_TYPE (LsStyleRow, ls_style_row, LS, STYLE_ROW, LsDesignPart)
