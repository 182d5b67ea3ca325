core_sources += files(
  'ls-kit2-compile.c',
  'ls-kit2-driver.c',
  'ls-kit2-emulator.c',
  'ls-kit2-paint.c',
  'ls-kit2-probe.c',
  'ls-kit2-run.c',
  'ls-kit2-storage.c',
  'ls-kit2.c',
)
