app_tests += {'table': files('../../support/console-fixture.c', 'test-table-view.c', 'test-typing-series.c')}
app_benchmarks += {'table': files('bench-table.c')}
