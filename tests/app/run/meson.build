if is_posix
  app_tests += {'app-run': files('test-run-view.c')}
endif
