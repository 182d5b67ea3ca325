exchange_test_support = files('exchange-support.c', 'workbook-maker.c')
core_tests += {
  'exchange': exchange_test_support + files(
    'main.c',
    'test-commands.c',
    'test-export.c',
    'test-fit.c',
    'test-folders.c',
    'test-limits.c',
    'test-list.c',
    'test-nkk-layout.c',
    'test-pictures.c',
    'test-table.c',
    'test-workbooks.c',
  ),
}
