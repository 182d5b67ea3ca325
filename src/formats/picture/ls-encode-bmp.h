#pragma once

#include "model/ls-image.h"

/* As Paint saves it: 1 bit a pixel with black first in the palette, or 24 bits for colour. */
GBytes *ls_encode_bmp (LsImage *image);
