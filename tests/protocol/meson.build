core_tests += {'protocol': files(
  'fuzz/ls-fuzz-targets.c',
  'test-console.c',
  'test-hostile.c',
  'test-replies.c',
)}
