core_tests += {'raster': files(
  'test-draw.c',
  'test-first-edition.c',
  'test-fit.c',
  'test-fonts.c',
  'test-glass.c',
  'test-lettering.c',
  'test-scripts.c',
  'test-sketch.c',
  'test-smooth.c',
  'test-smooth-files.c',
  'test-values.c',
)}
core_benchmarks += {'values': files('bench-values.c')}
