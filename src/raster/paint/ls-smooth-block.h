/* The words of a smooth text: their size, their rows, and painting them. For ls-smooth.c. */
#pragma once

#include <cairo.h>

#include "base/ls-rect.h"
#include "model/ls-text.h"
#include "raster/paint/ls-tracing.h"

/* Words are broken, and icons made smaller, to keep letters at this many pixels. */
#define LS_SMOOTH_MODEST_SIZE 10

typedef struct
{
  int width, height;
  double stretch;          /* a pixel's height over its width */
  int max_size;            /* of the font, in rows of pixels */
  int max_rows_size;       /* the same, for several rows */
  gboolean is_last_resort; /* words may be broken, and letters become tiny */
} LsSmoothRoom;

typedef struct _LsSmoothSetter LsSmoothSetter;

typedef struct
{
  LsSmoothSetter *setter;
  GArray *rows;
  int size;
  double x_scale;
  int capitals;     /* their height */
  int pitch;        /* from baseline to baseline */
  int above, below; /* the ink over the first capitals, and under the last baseline */
  int width, height;
  gboolean fits;
  gboolean is_tiny;
  GString *missing;
} LsSmoothBlock;

/* @text has more than white space in its string. */
LsSmoothBlock *ls_smooth_block_new (const LsText *text);
void ls_smooth_block_free (LsSmoothBlock *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsSmoothBlock, ls_smooth_block_free)

/* Sets it as large as looks well in @room, and returns `fits`. */
gboolean ls_smooth_block_fit (LsSmoothBlock *self, LsSmoothRoom room);
/* Paints it in @box, and marks what its inverse bars hide in @paper. @tracing may be NULL. */
void ls_smooth_block_paint (const LsSmoothBlock *self, cairo_t *ink, cairo_t *paper, LsRect box,
                            LsAlign align, LsAlign valign, LsTracing *tracing);
