/* A link to an emulator in this process. Bytes take their time on the wire, and are garbled where
 * the two ends differ in baud rate. Time is the emulator's, and passes only while the host reads.
 */
#pragma once

#include "device/ls-bench.h"
#include "link/ls-link.h"

#define LS_TYPE_VIRTUAL_LINK (ls_virtual_link_get_type ())
G_DECLARE_FINAL_TYPE (LsVirtualLink, ls_virtual_link, LS, VIRTUAL_LINK, LsLink)

/* Takes its own reference. */
LsLink *ls_virtual_link_new (LsEmulator *emulator);

/* For its adapter, and for more units on the line. It belongs to the link and its thread. */
LsBench *ls_virtual_link_get_bench (LsVirtualLink *self);

/* Any thread. */
const LsController *ls_virtual_link_get_controller (LsVirtualLink *self);

/* How many times faster than real time it runs; 0, the default, never sleeps. Any thread. */
void ls_virtual_link_set_speed (LsVirtualLink *self, guint speed);
guint ls_virtual_link_get_speed (LsVirtualLink *self);

/* Lends the emulator to another thread than the link's, for a moment. */
LsEmulator *ls_virtual_link_lock (LsVirtualLink *self);
void ls_virtual_link_unlock (LsVirtualLink *self);
