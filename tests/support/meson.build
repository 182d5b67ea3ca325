# A program takes from this library what it refers to, main() included unless it has its own.
support_sources = files(
  'download-fixture.c',
  'emulator-fixture.c',
  'exchange-fixture.c',
  'file-fixture.c',
  'image-fixture.c',
  'ls-fault-link.c',
  'ls-random-project.c',
  'ls-rig.c',
  'ls-test.c',
  'main.c',
  'menu-fixture.c',
  'panels.c',
  'plate-fixture.c',
  'picture-maker.c',
  'workbook-maker.c',
)
if is_posix
  support_sources += files('ls-served.c')
endif
support_dep = declare_dependency(
  link_with: static_library('test-support', support_sources,
    c_pch: core_pch,
    include_directories: [src_include, tests_include],
    dependencies: core_deps,
  ),
  include_directories: tests_include,
)
