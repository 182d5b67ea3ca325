# Each folder adds to these tables, as NAME: files(...):
#   core_tests, app_tests            GLib test programs; the second kind gets GTK and a display
#   core_benchmarks, app_benchmarks  `bench-NAME`, built and run by scripts/benchmark
core_tests = {}
app_tests = {}
core_benchmarks = {}
app_benchmarks = {}
test_depends = [cli_program, example_copies]

test_env = environment({
  'G_DEBUG': 'fatal-criticals',
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'GSETTINGS_BACKEND': 'memory',
  'GIO_USE_VFS': 'local',
  'GSK_RENDERER': 'cairo',
  'GTK_A11Y': 'none',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
})

tests_include = include_directories('.')
subdir('support')
subdir('base')
subdir('model')
subdir('raster')
subdir('edit')
subdir('link')
subdir('device')
subdir('protocol')
subdir('controllers')
subdir('transfer')
subdir('probe')
subdir('analysis')
subdir('formats')
subdir('cli')
subdir('app')

foreach name, sources : core_tests
  test(name, executable('test-' + name, sources, c_pch: core_pch, dependencies: [core_dep, support_dep]),
    env: test_env, depends: test_depends, protocol: 'tap', suite: 'core', timeout: 300,
  )
endforeach
foreach name, sources : core_benchmarks
  benchmark(name,
    executable('bench-' + name, sources, dependencies: [core_dep, support_dep], build_by_default: false),
    env: test_env, depends: test_depends, timeout: 3600,
  )
endforeach

if get_option('gui')
  with_display = find_program('support/with-display')
  app_support_dep = declare_dependency(
    link_with: static_library('test-app-support', 'support/ls-test-app.c',
      include_directories: [src_include, tests_include],
      dependencies: [core_deps, app_deps],
    ),
    dependencies: [app_dep, support_dep],
  )
  foreach name, sources : app_tests
    test(name, with_display,
      args: executable('test-' + name, sources, dependencies: app_support_dep),
      env: test_env, depends: test_depends, protocol: 'tap', suite: 'app', timeout: 300,
    )
  endforeach
  foreach name, sources : app_benchmarks
    benchmark(name, with_display,
      args: executable('bench-' + name, sources, dependencies: app_support_dep, build_by_default: false),
      env: test_env, depends: test_depends, timeout: 3600,
    )
  endforeach
endif
