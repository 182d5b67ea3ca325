/* What a switch shows at one instant. */
#pragma once

#include "model/ls-image.h"

typedef struct
{
  LsImage *image;    /* borrowed; of a legend's size */
  LsColor backlight; /* with blinking and the press colour applied */
  gboolean inverse;
  double brightness;    /* 0 to 1 */
  gboolean is_sideways; /* the switch's shape, where there is no image to tell it */
} LsFace;
