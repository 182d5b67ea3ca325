# For the other test programs too; they include "controllers/ls-random-project.h".
random_project_sources = files('ls-random-project.c')

core_tests += {
  'controllers': random_project_sources + files(
    'ls-oracle.c',
    'test-controllers.c',
    'test-properties.c',
  ),
}
