core_tests += {
  'model': files(
    'test-clipping.c',
    'test-command-line.c',
    'test-edits.c',
    'test-files.c',
    'test-history.c',
    'test-model.c',
    'test-project-file.c',
    'test-random-edits.c',
  ),
}
