/* What to put behind an icon on a colour display. */
#pragma once

#include "raster/fit/ls-tones.h"

/* On a display that lights itself, a colour with no channel above this is lost on black. */
#define LS_BACKDROP_DIM 0.3F

/* @preferred, unless a part of the icon would be lost on it. @frames have a factor of 1. */
LsColor ls_backdrop_choose (const LsPatch *frames, guint n_frames, LsColor preferred);
