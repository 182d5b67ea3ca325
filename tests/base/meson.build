core_tests += {'base': files(
  'test-files.c',
  'test-replacing.c',
  'test-structure.c',
)}
