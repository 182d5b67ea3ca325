if is_posix
  app_tests += {'app-hardware': files('test-hardware.c')}
endif
