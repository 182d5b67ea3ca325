/* For a Graphviz that was built without loading of plugins, or that cannot find them. */
#include "analysis/graph/ls-graphviz.h"

#include <gvplugin.h>

extern gvplugin_library_t gvplugin_dot_layout_LTX_library;

GVC_t *
ls_graphviz_new_context (void)
{
  GVC_t *context = gvContextPlugins (NULL, 0);

  gvAddLibrary (context, &gvplugin_dot_layout_LTX_library);
  return context;
}
