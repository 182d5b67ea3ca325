core_sources += files(
  'ls-c1603-compile.c',
  'ls-c1603-driver-find.c',
  'ls-c1603-driver.c',
  'ls-c1603-emulator-commands.c',
  'ls-c1603-emulator-draw.c',
  'ls-c1603-emulator.c',
  'ls-c1603-mark.c',
  'ls-c1603-probe.c',
  'ls-c1603-protocol.c',
  'ls-c1603-settings.c',
  'ls-c1603-storage.c',
  'ls-c1603.c',
)
