/* Sets Graphviz up with its dot plugin, however this build comes by that. */
#pragma once

#include <gvc.h>

GVC_t *ls_graphviz_new_context (void);
