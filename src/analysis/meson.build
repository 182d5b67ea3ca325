core_sources += files(
  'graph/ls-arrangement-ranks.c',
  'graph/ls-arrangement.c',
  'graph/ls-graph-build.c',
  'graph/ls-graph-export.c',
  'graph/ls-graph-layout.c',
  'graph/ls-graph-painter.c',
  'graph/ls-graph-pen.c',
  'graph/ls-graph-scope.c',
  'graph/ls-graph.c',
  'graph/ls-ranking.c',
  'graph/ls-screen-map.c',
  'ls-check.c',
  'ls-conversion.c',
  'ls-machine.c',
  'ls-panel-state.c',
  'ls-scenario-run.c',
  'ls-screen-table.c',
  'ls-simulation.c',
  'proof/ls-proof-enumerate.c',
  'proof/ls-proof-sets.c',
  'proof/ls-proof.c',
  'proof/ls-state-space.c',
)

graphviz_setups = {
  'loaded': files('graph/ls-graphviz-loaded.c'),
  'linked': files('graph/ls-graphviz-linked.c'),
}
