core_tests += {'transfer': files(
  'test-benches.c',
  'test-changed.c',
  'test-cuxx-download.c',
  'test-engkits.c',
  'test-faults.c',
  'test-read-back.c',
  'test-shared-line.c',
  'test-states.c',
  'test-variants.c',
)}
core_benchmarks += {'download': files('bench-download.c')}
core_benchmarks += {'large-project': files('bench-large-project.c')}
subdir('run')
