/* The lamps behind a panel's displays. They are on the switches, so a controller cannot tell which
 * it drives, and the project says. They change what is seen, and what is sent only where a switch
 * has its lamps on other pins. */
#pragma once

#include "model/ls-controller.h"
#include "model/ls-project.h"

typedef enum
{
  LS_LAMPS_ALL,           /* all that the controller can drive */
  LS_LAMPS_BICOLOR,       /* red and green */
  LS_LAMPS_SINGLE,        /* one colour, on the pins of red and green; it is drawn yellow */
  LS_LAMPS_FIRST_BICOLOR, /* red and green on switch 1, and all on the rest */
} LsLamps;

/* A controller that takes several kinds has a choice of LsLamps under this key. */
#define LS_LAMPS_KEY "backlights"

LsLamps ls_lamps_get (LsProject *project);
/* Those of one switch. */
LsLamps ls_lamps_of_switch (LsLamps self, guint sw);
/* Those of the switches that show @page; where they differ, the better ones. */
LsLamps ls_lamps_get_for_page (LsProject *project, LsPage *page);
/* What is seen where the controller drives @color. */
LsColor ls_lamps_show (LsLamps self, LsColor color);
/* @light as it is seen on @project's panel. */
LsLight ls_lamps_fit_light (LsProject *project, LsLight light);
/* The same on switches with the lamps @self. */
LsLight ls_lamps_show_light (LsLamps self, const LsController *controller, LsLight light);
