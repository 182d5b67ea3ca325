/* A menu button that names the port, and lists the others as they are plugged in. */
#pragma once

#include "app/hardware/ls-hardware.h"

#define LS_TYPE_PORT_CHOOSER (ls_port_chooser_get_type ())
G_DECLARE_FINAL_TYPE (LsPortChooser, ls_port_chooser, LS, PORT_CHOOSER, AdwBin)

void ls_port_chooser_set_hardware (LsPortChooser *self, LsHardware *hardware);
