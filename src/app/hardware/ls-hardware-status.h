/* The hardware's end of the status bar: how long a download would take, the progress of a job, and
 * the last result. */
#pragma once

#include "app/hardware/ls-hardware.h"

#define LS_TYPE_HARDWARE_STATUS (ls_hardware_status_get_type ())
G_DECLARE_FINAL_TYPE (LsHardwareStatus, ls_hardware_status, LS, HARDWARE_STATUS, GtkBox)

LsHardwareStatus *ls_hardware_status_new (LsHardware *hardware, LsDocument *document);

/* A word for the bar, and the whole story behind it. It shows until the next edit or job. */
void ls_hardware_status_set_result (LsHardwareStatus *self, const char *word, const char *details);
void ls_hardware_status_show_details (LsHardwareStatus *self);
