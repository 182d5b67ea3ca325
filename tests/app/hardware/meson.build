if is_posix
  app_tests += {'app-hardware': rig_sources + served_sources + files('test-hardware.c')}
endif
