core_sources += files(
  'ls-kit7-compile.c',
  'ls-kit7-driver.c',
  'ls-kit7-emulator-commands.c',
  'ls-kit7-emulator.c',
  'ls-kit7-paint.c',
  'ls-kit7-probe.c',
  'ls-kit7-protocol.c',
  'ls-kit7-run.c',
  'ls-kit7-storage.c',
  'ls-kit7.c',
)
