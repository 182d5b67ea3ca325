/* What stands in for the functions of ls-emulator.h where an emulator has a host. */
#pragma once

#include "device/ls-emulator-protected.h"
#include "device/ls-host.h"

LsHost *ls_host_copy (const LsHost *self);
void ls_host_free (LsHost *self);

void ls_host_receive (LsEmulator *emulator, const guint8 *data, gsize length);
void ls_host_advance (LsEmulator *emulator, gint64 duration);
void ls_host_set_contact (LsEmulator *emulator, guint sw, LsContact contact, gboolean down);
void ls_host_power_cycle (LsEmulator *emulator);
void ls_host_show (LsEmulator *emulator, guint sw, LsAddress address);
/* How long until the engine does anything; or LS_TIME_NEVER. */
gint64 ls_host_get_next_timer (LsEmulator *emulator);
void ls_host_probe (LsEmulator *emulator, guint sw, LsAddress address, LsTrigger trigger,
                    LsAddress *targets, guint *delay_ms);
