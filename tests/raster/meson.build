core_tests += {
  'raster': files(
    'test-bdf.c',
    'test-draw.c',
    'test-fonts.c',
    'test-lettering.c',
    'test-raster.c',
    'test-sketch.c',
  ),
}
