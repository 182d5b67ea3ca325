/* Reading and changing the Ethernet settings of the controller on a session. It all blocks. */
#pragma once

#include "protocol/ls-network.h"
#include "protocol/ls-session.h"

gboolean ls_network_setup_is_offered (const LsController *controller);
/* The one for which they are. */
const LsController *ls_network_setup_get_model (void);

/* Connects, and refuses any other model by name. */
gboolean ls_network_setup_read (LsSession *session, LsNetwork *found, GError **error);
/* After a read. Stores @wanted, or erases the settings unless it `is_stored`, and reads them back
 * into @found. An error's message ends by saying what the controller may now hold. */
gboolean ls_network_setup_write (LsSession *session, const LsNetwork *wanted, LsNetwork *found,
                                 GError **error);

/* Translated: what the user must agree to before a write over the network itself. */
const char *ls_network_setup_get_remote_warning (void);
/* Whole sentences on how to reach a controller that reads as @found, and on what could not be
 * verified of @written, which may be NULL. */
char *ls_network_setup_explain (const LsNetwork *found, const LsNetwork *written);

/* For a download, on a session that is connected. What cannot be read counts as not stored. */
LsNetwork ls_network_setup_note (LsSession *session);
/* Fails, listing them, if the settings that were noted have gone. */
gboolean ls_network_setup_check_kept (LsSession *session, const LsNetwork *noted, GError **error);
