# For the other test programs too; they include "controllers/ls-random-project.h".
random_project_sources = files('ls-random-project.c')

core_tests += {
  'controllers': random_project_sources + files(
    'ls-oracle.c',
    'test-c1603.c',
    'test-c32.c',
    'test-cli.c',
    'test-compile.c',
    'test-controllers.c',
    'test-convert.c',
    'test-decompile.c',
    'test-kit2.c',
    'test-kit7.c',
    'test-properties.c',
  ),
}
core_benchmarks += {'compile': files('bench-compile.c')}
