/* Asks how pictures are to become legends, and shows the lit result meanwhile. */
#pragma once

#include "app/exchange/ls-picture-target.h"

#define LS_TYPE_FIT_DIALOG (ls_fit_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LsFitDialog, ls_fit_dialog, LS, FIT_DIALOG, AdwWindow)

/* Takes over @target. The first of @sources has its picture, and nobody changes them any more. */
void ls_fit_dialog_present (LsPictureTarget *target, GPtrArray *sources);
