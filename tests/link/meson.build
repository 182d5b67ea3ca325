if is_posix
  core_tests += {'link': files(
    'port-fixture.c',
    'test-device-server.c',
    'test-network-command.c',
    'test-ports.c',
    'test-production.c',
    'test-serial.c',
    'test-tcp.c',
  )}
  core_benchmarks += {'production': files('bench-production.c', 'port-fixture.c')}
  test_depends += shared_module('fake-serial', 'fake-serial.c',
    name_prefix: '',
    dependencies: [dependency('libserialport').partial_dependency(compile_args: true), cc.find_library('dl')],
    override_options: ['b_sanitize=none'],
  )
  # The command line as it is built where there is no POSIX and Graphviz loads no plugins.
  test_depends += executable('portable-cli', transports['portable'],
    graphviz_setups[dot_plugin.found() ? 'linked' : 'loaded'],
    objects: cli_program.extract_all_objects(recursive: false),
    link_whole: common_library,
    include_directories: src_include,
    dependencies: [core_deps, dot_plugin],
  )
endif
