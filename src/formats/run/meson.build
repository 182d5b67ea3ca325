core_sources += files(
  'ls-event-line.c',
  'ls-order-reader.c',
)
