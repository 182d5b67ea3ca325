/* Whole-image changes. Each gives a new image. */
#pragma once

#include "base/ls-rect.h"
#include "model/ls-image.h"

typedef enum
{
  LS_TRANSFORM_INVERT,
  LS_TRANSFORM_FLIP_HORIZONTAL,
  LS_TRANSFORM_FLIP_VERTICAL,
  LS_TRANSFORM_ROTATE_RIGHT, /* the two rotations swap the width and the height */
  LS_TRANSFORM_ROTATE_LEFT,
} LsTransform;

LsImage *ls_transform (LsImage *image, LsTransform transform);

/* What leaves at one edge comes back at the other, so nothing is lost. */
LsImage *ls_transform_nudge (LsImage *image, int dx, int dy);
/* @rect may reach outside the image, where there is paper. */
LsImage *ls_transform_crop (LsImage *image, LsRect rect);
LsImage *ls_transform_magnify (LsImage *image, int scale);
/* Each pixel is the nearest of the old ones. */
LsImage *ls_transform_resize (LsImage *image, int width, int height);
