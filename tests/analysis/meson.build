core_tests += {'analysis': files(
  'test-checks.c',
  'test-graph.c',
  'test-hosted-meaning.c',
  'test-hosted.c',
  'test-lamps.c',
  'test-layout.c',
  'test-proof.c',
  'test-random-triggers.c',
  'test-ranking.c',
  'test-remember-file.c',
  'test-remember-meaning.c',
  'test-remember.c',
  'test-simulation.c',
  'test-triggers.c',
)}
core_benchmarks += {'analysis': files('bench-analysis.c')}
