core_sources += files(
  'ls-encode-bmp.c',
  'ls-picture-bmp.c',
  'ls-picture-pixbuf.c',
  'ls-picture-png.c',
  'ls-picture.c',
  'ls-png.c',
)
