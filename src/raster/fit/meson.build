core_sources += files('ls-dither.c', 'ls-fit.c', 'ls-placing.c', 'ls-resample.c')
