/* The lamps behind a panel's displays. They are on the switches, so a controller cannot tell which
 * it drives, and the project says. They change what is seen, never what is sent. */
#pragma once

#include "model/ls-controller.h"
#include "model/ls-project.h"

typedef enum
{
  LS_LAMPS_ALL,     /* all that the controller can drive */
  LS_LAMPS_BICOLOR, /* red and green */
  LS_LAMPS_SINGLE,  /* one colour, on the pins of red and green; it is drawn yellow */
} LsLamps;

/* A controller that takes several kinds has a choice of LsLamps under this key. */
#define LS_LAMPS_KEY "backlights"

LsLamps ls_lamps_get (LsProject *project);
/* What is seen where the controller drives @color. */
LsColor ls_lamps_show (LsLamps self, LsColor color);
/* @light as it is seen on @project's panel. */
LsLight ls_lamps_fit_light (LsProject *project, LsLight light);
