/* The Download button, and all that follows a click on it: waiting for the compiler, the question
 * before another project is replaced, and the result. */
#pragma once

#include "app/hardware/ls-hardware-status.h"
#include "transfer/ls-download.h"

#define LS_TYPE_DOWNLOAD_BUTTON (ls_download_button_get_type ())
G_DECLARE_FINAL_TYPE (LsDownloadButton, ls_download_button, LS, DOWNLOAD_BUTTON, AdwBin)

LsDownloadButton *ls_download_button_new (LsWindow *window, LsHardwareStatus *status);
void ls_download_button_start (LsDownloadButton *self, LsScope scope);
/* Runs the panel once the download has succeeded, as any download does that has stopped a run. */
void ls_download_button_start_and_run (LsDownloadButton *self);
