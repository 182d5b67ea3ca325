core_sources += files(
  'ls-engkit-block.c',
  'ls-engkit-compile.c',
  'ls-engkit-driver.c',
  'ls-engkit-emulator-commands.c',
  'ls-engkit-emulator-draw.c',
  'ls-engkit-emulator-variants.c',
  'ls-engkit-emulator.c',
  'ls-engkit-probe.c',
  'ls-engkit-protocol.c',
  'ls-engkit-request.c',
  'ls-engkit-storage.c',
  'ls-engkit.c',
)
