/* A button that shows a page's or a screen's name, and offers the others in a list with a search.
 * Unlike a drop-down, it speaks only when the user picks: "chosen" (the item, or NULL for none). */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_CHOOSER (ls_chooser_get_type ())
G_DECLARE_FINAL_TYPE (LsChooser, ls_chooser, LS, CHOOSER, AdwBin)

/* Once. @name is the accessible name, and @none says what choosing nothing means. */
void ls_chooser_offer (LsChooser *self, LsDocument *document, LsList *list, const char *name,
                       const char *none);
void ls_chooser_show (LsChooser *self, gpointer item);
