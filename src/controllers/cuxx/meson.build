core_sources += files(
  'ls-cuxx-compile.c',
  'ls-cuxx-driver.c',
  'ls-cuxx-emulator-commands.c',
  'ls-cuxx-emulator-draw.c',
  'ls-cuxx-emulator.c',
  'ls-cuxx-network.c',
  'ls-cuxx-paint.c',
  'ls-cuxx-probe.c',
  'ls-cuxx-protocol.c',
  'ls-cuxx-report.c',
  'ls-cuxx-storage.c',
  'ls-cuxx.c',
)
