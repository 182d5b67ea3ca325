core_tests += {'model': files(
  'test-history.c',
  'test-plate.c',
  'test-random-edits.c',
  'test-room.c',
)}
