/* The few colours that an icon is made of. */
#pragma once

#include "raster/fit/ls-resample.h"

#define LS_TONES_MAX 7
/* The first tone is what lies around the icon. */
#define LS_TONE_GROUND 0

typedef enum
{
  LS_GROUND_NONE, /* the picture is filled to its rim */
  LS_GROUND_CLEAR,
  LS_GROUND_PLAIN, /* opaque, and of one colour */
} LsGroundKind;

typedef struct
{
  LsGroundKind ground;
  guint count; /* with the ground, even where there is none */
  LsColor colors[LS_TONES_MAX];
} LsTones;

/* A picture as @width by @height pixels of a legend, each of @factor by @factor samples. */
typedef struct
{
  LsSample *samples;
  int width, height, factor;
} LsPatch;

LsTones ls_tones_find (const LsPatch *frames, guint n_frames);
/* The index of the tone that @sample belongs to. */
guint ls_tones_match (const LsTones *self, const LsSample *sample);
/* Whether nearly all of @frame is in these very colours, as in a drawing and not in a photo. */
gboolean ls_tones_are_flat (const LsTones *self, const LsPatch *frame);
