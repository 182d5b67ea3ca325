/* What a switch shows at one instant. */
#pragma once

#include "model/ls-image.h"

typedef struct
{
  LsImage *image;    /* borrowed; of the display's stored size */
  LsColor backlight; /* with blinking and the press colour applied */
  gboolean inverse;
  double brightness; /* 0 to 1 */
} LsFace;
