core_tests += {'transfer': files(
  'test-changed.c',
  'test-faults.c',
  'test-read-back.c',
  'test-states.c',
)}
core_benchmarks += {'download': files('bench-download.c')}
core_benchmarks += {'large-project': files('bench-large-project.c')}
