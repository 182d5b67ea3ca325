if is_posix
  app_tests += {'app-hardware': files(
    'test-cuxx-window.c',
    'test-hardware.c',
    'test-kit-examples.c',
    'test-network.c',
  )}
endif
app_tests += {'app-probe': replay_sources + files('test-probe-dialog.c')}
