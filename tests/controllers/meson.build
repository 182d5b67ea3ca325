core_tests += {'controllers': files(
  'ls-oracle.c',
  'test-c1603.c',
  'test-c32.c',
  'test-commands.c',
  'test-cuxx.c',
  'test-engkit-commands.c',
  'test-engkit-compile.c',
  'test-kit2.c',
  'test-kit7.c',
  'test-painting.c',
  'test-properties.c',
  'test-showing.c',
)}
