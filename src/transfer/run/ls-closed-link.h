/* Stands in a session for a port that has gone, so that the port can be closed: the system gives
 * its name to no new device until then. Nothing comes from it, and nothing can be sent. */
#pragma once

#include "link/ls-link.h"

/* It takes @old's names, and keeps real time. */
LsLink *ls_closed_link_new (LsLink *old);
