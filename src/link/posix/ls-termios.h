/* Terminal settings that the pseudo-terminal's two ends and the serial port share. */
#pragma once

#include "link/ls-link.h"

/* 8N1, raw, with no flow control. */
gboolean ls_termios_make_raw (int fd);
gboolean ls_termios_set_baud (int fd, guint baud);
/* 0 for a rate that is not a standard one. */
guint ls_termios_get_baud (int fd);
