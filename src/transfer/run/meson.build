core_sources += files(
  'ls-closed-link.c',
  'ls-courier.c',
  'ls-inbox.c',
  'ls-runner-check.c',
  'ls-runner-follow.c',
  'ls-runner-paint.c',
  'ls-runner-serve.c',
  'ls-runner-stations.c',
  'ls-runner.c',
)
