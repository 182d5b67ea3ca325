core_tests += {'cli': files(
  'test-check.c',
  'test-command-line.c',
  'test-simulate.c',
)}
