# For the window's tests too.
served_sources = files('ls-served.c')
rig_sources = files('ls-rig.c')

core_tests += {
  'link': random_project_sources + rig_sources + files(
    'fuzz/ls-fuzz-targets.c',
    'test-changed.c',
    'test-console.c',
    'test-faults.c',
    'test-frames.c',
    'test-hostile.c',
    'test-link.c',
    'test-read-back.c',
    'test-states.c',
  ),
}
core_benchmarks += {
  'download': rig_sources + files('bench-download.c'),
  'large-project': files('bench-large-project.c'),
}

if is_posix
  core_tests += {'ports': random_project_sources + rig_sources + served_sources + files('test-ports.c')}
  test_depends += shared_module('fake-serial', 'fake-serial.c',
    name_prefix: '',
    override_options: ['b_sanitize=none'],
  )
endif
