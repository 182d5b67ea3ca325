/* Says where the selected page is in its scrolling menu, and steps to the neighbouring lines. */
#pragma once

#include "app/design/ls-design-part.h"

#define LS_TYPE_MENU_CARD (ls_menu_card_get_type ())
G_DECLARE_FINAL_TYPE (LsMenuCard, ls_menu_card, LS, MENU_CARD, LsDesignPart)
