# The host's side of every protocol: what the families share, then each one's own.
core_sources += files(
  'ls-attempt.c',
  'ls-cells.c',
  'ls-connect.c',
  'ls-decoder.c',
  'ls-exchange.c',
  'ls-frame.c',
  'ls-plan.c',
  'ls-request.c',
  'ls-session.c',
  'ls-syntax.c',
  'ls-test-picture.c',

  '../c1603/ls-c1603-driver-find.c',
  '../c1603/ls-c1603-driver.c',
  '../c1603/ls-c1603-protocol.c',
  '../c32/ls-c32-driver.c',
  '../c32/ls-c32-protocol.c',
  '../kit2/ls-kit2-driver.c',
  '../kit7/ls-kit7-driver.c',
  '../kit7/ls-kit7-protocol.c',
)
