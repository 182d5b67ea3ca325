core_tests += {'cli': files(
  'test-add-font.c',
  'test-check.c',
  'test-command-line.c',
  'test-hosted.c',
  'test-outputs.c',
  'test-simulate.c',
  'test-update.c',
)}
