/* What a switch shows at one instant. */
#pragma once

#include "model/ls-display.h"

typedef struct
{
  LsImage *image;    /* borrowed; of a legend's size */
  LsColor backlight; /* with blinking and the press colour applied */
  gboolean inverse;
  double brightness;        /* 0 to 1 */
  const LsDisplay *display; /* the switch's, where there is no image to tell it; or NULL */
} LsFace;
