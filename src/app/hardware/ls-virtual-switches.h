/* The switches of the virtual controller, live, to look at and to press. */
#pragma once

#include <adwaita.h>

#include "app/shell/ls-document.h"
#include "device/ls-virtual-link.h"

#define LS_TYPE_VIRTUAL_SWITCHES (ls_virtual_switches_get_type ())
G_DECLARE_FINAL_TYPE (LsVirtualSwitches, ls_virtual_switches, LS, VIRTUAL_SWITCHES, AdwBin)

/* Shows them as @document lays them out; with NULL, the first two, unturned. */
void ls_virtual_switches_show (LsVirtualSwitches *self, LsVirtualLink *link, LsDocument *document);
GtkWidget *ls_virtual_switches_get_first (LsVirtualSwitches *self);
