project('legendsmith', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'app.legendsmith.Legendsmith'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')
is_posix = host_machine.system() != 'windows'

# Debian 12's libraries are the floor: anything newer is a compile error.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Legendsmith"',
  '-DGETTEXT_PACKAGE="legendsmith"',
  '-DLS_APP_ID="@0@"'.format(app_id),
  '-DLS_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wformat=2', '-Wmissing-prototypes', '-Wold-style-definition',
    '-Wpointer-arith', '-Wshadow', '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
    # GObject callbacks have fixed signatures, and tables leave trailing fields at zero.
    '-Wno-unused-parameter', '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

graphviz = dependency('libgvc', include_type: 'system')
core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('fontconfig', include_type: 'system'),
  dependency('freetype2', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
  dependency('zlib', version: '>= 1.2.9', include_type: 'system'),
  dependency('libgsf-1', include_type: 'system'),
  graphviz,
  dependency('libserialport', version: '>= 0.1.1', include_type: 'system'),
  cc.find_library('m', required: false),
]

core_pch = meson.project_source_root() / 'pch' / 'core.h'
app_pch = meson.project_source_root() / 'pch' / 'app.h'

subdir('data')
subdir('src')
subdir('po')

# All that it takes to run from the build folder, or to install.
alias_target('programs', cli_program, translations, built_data, get_option('gui') ? app_program : [])

if get_option('tests')
  subdir('tests')
endif
