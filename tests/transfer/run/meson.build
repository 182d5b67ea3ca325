run_fixtures = files('run-fixture.c')
run_tests = files(
  'test-orders.c',
  'test-running-families.c',
  'test-running-random.c',
  'test-running.c',
)
if is_posix
  run_fixtures += files('run-process.c')
  run_tests += files('test-run-command.c')
  core_benchmarks += {'run': files('../bench-run.c') + run_fixtures}
endif
core_tests += {'run': run_tests + run_fixtures}
