replay_sources = files('ls-playback.c', 'ls-replay.c', 'ls-test-hand.c')
probe_sources = replay_sources + files('test-care.c', 'test-reports.c', 'test-verdicts.c')
if is_posix
  probe_sources += files('test-probe-command.c')
endif
core_tests += {'probe': probe_sources}
