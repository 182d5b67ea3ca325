core_sources += files(
  'ls-c32-compile.c',
  'ls-c32-driver.c',
  'ls-c32-emulator-commands.c',
  'ls-c32-emulator.c',
  'ls-c32-mark.c',
  'ls-c32-paint.c',
  'ls-c32-probe.c',
  'ls-c32-protocol.c',
  'ls-c32-run.c',
  'ls-c32-storage.c',
  'ls-c32.c',
)
