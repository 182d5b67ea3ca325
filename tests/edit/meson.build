core_tests += {'edit': files(
  'test-clipping.c',
  'test-convert.c',
  'test-edits.c',
  'test-key.c',
)}
