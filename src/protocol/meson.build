core_sources += files(
  'ls-answer.c',
  'ls-command.c',
  'ls-decoder.c',
  'ls-driver.c',
  'ls-message.c',
  'ls-plan.c',
  'ls-reading.c',
  'ls-request.c',
  'ls-session-attempt.c',
  'ls-session-connect.c',
  'ls-session-retry.c',
  'ls-session.c',
  'ls-stream.c',
  'ls-syntax.c',
  'ls-test-picture.c',
)
subdir('probe')
