core_tests += {'edit': files(
  'test-clipping.c',
  'test-convert.c',
  'test-edits.c',
  'test-reload.c',
  'test-key.c',
)}
