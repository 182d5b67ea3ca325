core_tests += {'device': files(
  'test-compile.c',
  'test-decompile.c',
  'test-engine.c',
  'test-turns.c',
)}
core_benchmarks += {'compile': files('bench-compile.c')}
