core_tests += {'raster': files(
  'test-draw.c',
  'test-fit.c',
  'test-fonts.c',
  'test-lettering.c',
  'test-sketch.c',
)}
