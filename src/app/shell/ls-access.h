#pragma once

/* GTK 4.8 gives the keyboard to the inner button of a drop-down, a colour button or a menu button,
 * and leaves that without a name. This names them all, in every window, as they appear. */
void ls_access_init (void);
