core_tests += {'formats': files(
  'test-bdf.c',
  'test-commands.c',
  'test-export.c',
  'test-folders.c',
  'test-limits.c',
  'test-list.c',
  'test-nkk-form.c',
  'test-pictures.c',
  'test-project-file.c',
  'test-table.c',
  'test-workbooks.c',
)}
