# What the families' drivers share.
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
)
