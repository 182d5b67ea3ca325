/* The one door to Graphviz. It sees only numbered boxes, never a name. "Along" is the direction in
 * which links run and "across" the other, so the caller may turn the result either way. */
#pragma once

#include <glib.h>

typedef struct
{
  double length, breadth; /* along and across */
  guint rank;             /* the rest is the result */
  double across;          /* of its middle */
} LsRankedBox;

typedef struct
{
  guint from, to;
  gboolean is_strong; /* worth keeping short and straight */
  GArray *crossings;  /* the result, of double: how far across it passes each rank in between */
} LsRankedLink;

/* Of LsRankedLink; it owns their crossings. */
GArray *ls_ranking_new_links (void);

/* The boxes must be connected, and the links free of cycles. Boxes in a rank are @gap apart. */
void ls_ranking_run (GArray *boxes, GArray *links, double gap);
