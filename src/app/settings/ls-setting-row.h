/* One row of a controller's table of settings, with the control that suits its type. It follows the
 * document by itself. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"

#define LS_TYPE_SETTING_ROW (ls_setting_row_get_type ())
G_DECLARE_FINAL_TYPE (LsSettingRow, ls_setting_row, LS, SETTING_ROW, AdwActionRow)

GtkWidget *ls_setting_row_new (LsDocument *document, const LsSettingSpec *spec);

/* In a list that scrolls, the wheel must not change whatever number passes under the pointer. */
void ls_setting_row_ignore_wheel (GtkSpinButton *button);
