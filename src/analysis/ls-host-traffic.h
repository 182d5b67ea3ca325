/* The bytes by which a computer has the controller of a hosted project show pages, for a log. */
#pragma once

#include "device/ls-memory.h"
#include "link/ls-link.h"

typedef void (*LsTrafficFunc) (LsDirection direction, GBytes *bytes, gpointer data);

/* Calls @func for each command that puts @addresses on the switches in @changed, and each reply. */
void ls_host_traffic_tell (LsMemory *memory, const LsAddress *addresses, LsSwitchSet changed,
                           LsTrafficFunc func, gpointer data);
