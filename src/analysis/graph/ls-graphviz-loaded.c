#include "analysis/graph/ls-graphviz.h"

GVC_t *
ls_graphviz_new_context (void)
{
  return gvContext ();
}
