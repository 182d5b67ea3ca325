analysis_panels = files('panels.c')
core_tests += {
  'analysis': analysis_panels + files(
    'main.c',
    'test-checks.c',
    'test-commands.c',
    'test-graph.c',
    'test-layout.c',
    'test-proof.c',
    'test-simulation.c',
  ),
}
core_benchmarks += {'analysis': analysis_panels + files('bench-analysis.c')}
