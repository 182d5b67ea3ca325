core_sources += files('ls-cap.c')
subdir('paint')
subdir('fit')
