core_sources += files(
  'ls-blink.c',
  'ls-compile.c',
  'ls-compiler-place.c',
  'ls-compiler-support.c',
  'ls-decompile.c',
  'ls-emulator.c',
  'ls-entry.c',
  'ls-glyphs.c',
  'ls-memory.c',
  'ls-pixels.c',
  'ls-scan.c',
  'ls-virtual-link.c',
)
