/* Where lettering put a text's rows and its bar graph, so that others can take their places. */
#pragma once

#include "raster/paint/ls-font-stack.h"
#include "raster/paint/ls-stamp.h"

/* The place of one row. */
typedef struct
{
  char *text;
  guint line; /* of the string */
  gboolean inverse;
  int left, width; /* it is aligned within these */
  int baseline;    /* the first row of pixels below its capitals */
} LsSlot;

typedef struct
{
  guint64 open_lines; /* bit n: the rows of line n are noted, but not drawn */

  GArray *slots;     /* of LsSlot */
  LsRect area;       /* inside the margins */
  LsFontStack stack; /* of a smooth text, only the description and the size */
  double x_scale;    /* 0 unless it is smooth */
  char *description; /* what the stack borrows */
  char *chosen_font; /* as a `shared_font`; or NULL */
  LsStamp *bar;      /* the level of a full bar graph; or NULL */
  int least_level;   /* in columns, of one that is neither empty nor full */
} LsTracing;

LsTracing *ls_tracing_new (guint64 open_lines);
void ls_tracing_free (LsTracing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsTracing, ls_tracing_free)

void ls_tracing_set_font (LsTracing *self, LsFontStack stack, double x_scale);
/* @self may be NULL. Copies the text. Returns whether the row is to be left out. */
gboolean ls_tracing_add_slot (LsTracing *self, LsSlot slot);
gboolean ls_tracing_is_open (const LsTracing *self, guint line);

/* The columns of a level that is @width when full. Only nothing looks empty, and only all full. */
static inline int
ls_tracing_get_level (int width, int least, int percent)
{
  return CLAMP ((width * MIN (percent, 100) + 50) / 100, least * (percent > 0),
                width - least * (percent < 100));
}
