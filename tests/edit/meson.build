core_tests += {'edit': files(
  'test-clipping.c',
  'test-convert.c',
  'test-edits.c',
  'test-key-edits.c',
  'test-key.c',
  'test-random-keys.c',
  'test-reload.c',
  'test-sharing.c',
  'test-styles.c',
)}
