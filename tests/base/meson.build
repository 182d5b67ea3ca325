core_tests += {'base': files(
  'test-files.c',
  'test-structure.c',
)}
