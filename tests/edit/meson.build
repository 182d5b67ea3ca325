core_tests += {'edit': files(
  '../support/console-fixture.c',
  'test-clipping.c',
  'test-convert.c',
  'test-edits.c',
  'test-key-edits.c',
  'test-key.c',
  'test-random-keys.c',
  'test-key-table.c',
  'test-reload.c',
  'test-series.c',
  'test-sharing.c',
  'test-styles.c',
)}
