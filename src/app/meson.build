# A folder joins the window by naming itself in one of two lists:
#   app_features: `void ls_NAME_attach (LsWindow *)` runs when a window gets its document;
#   app_startups: `void ls_NAME_startup (GtkApplication *)` runs once, for application actions.
# A NAME in app_resources compiles ui/NAME/NAME.gresource.xml.
app_sources = []
app_features = []
app_startups = []
app_resources = []
subdir('shell')
# Before the design, whose upkeep must find each legend in its switch's shape.
subdir('plate')
subdir('design')
subdir('navigation')
subdir('simulate')
subdir('editor')
subdir('settings')
subdir('exchange')
subdir('table')
subdir('hardware')
subdir('choice')

app_lists = configuration_data()
foreach macro, names : {'LS_APP_FEATURES(ROW)': app_features, 'LS_APP_STARTUPS(ROW)': app_startups}
  rows = ' '
  foreach name : names
    rows += 'ROW (@0@) '.format(name)
  endforeach
  app_lists.set(macro, rows)
endforeach
configure_file(output: 'app-features.h', configuration: app_lists)

foreach name : app_resources
  app_sources += gnome.compile_resources(name + '-resources',
    '../../ui' / name / name + '.gresource.xml',
    source_dir: '../../ui' / name,
    c_name: 'ls_' + name,
  )
endforeach

app_deps = [
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
app_library = static_library('legendsmith-app', app_sources,
  c_pch: app_pch,
  include_directories: src_include,
  dependencies: [core_deps, app_deps],
)
app_dep = declare_dependency(
  link_whole: app_library,
  dependencies: [core_dep, app_deps],
  sources: schemas,
)
app_program = executable('legendsmith', 'main.c', dependencies: app_dep,
  install: true, install_rpath: core_rpath,
)
