/* The inspector's card for the key that the selected switch is part of. Hidden where it has none.
 */
#pragma once

#include "app/design/ls-design-part.h"
#include "edit/ls-key.h"

#define LS_TYPE_KEY_CARD (ls_key_card_get_type ())
G_DECLARE_FINAL_TYPE (LsKeyCard, ls_key_card, LS, KEY_CARD, LsDesignPart)

/* The key that the card is about, or NULL. */
LsKey *ls_key_card_find_key (LsDocument *document);
