core_tests += {'model': files(
  'test-history.c',
  'test-plate.c',
  'test-random-edits.c',
  'test-room.c',
)}
core_tests += {'plate': files('../edit/test-remount.c', '../formats/test-plate-file.c')}
