/* The Ethernet settings in an IS-CUXX01's flash, for the driver's `read_network` and
 * `write_network`. */
#pragma once

#include "protocol/ls-driver.h"

gboolean ls_cuxx_network_read (LsSession *session, LsNetwork *network, GError **error);
gboolean ls_cuxx_network_write (LsSession *session, const LsNetwork *network, GError **error);
