src_include = include_directories('.')

# The core: everything but the two programs. Each folder adds its own files.
core_sources = []
subdir('base')
subdir('model')
subdir('raster')
subdir('edit')
subdir('link')
subdir('device')
subdir('protocol')
subdir('controllers')
subdir('transfer')
subdir('analysis')
subdir('formats')

transport = get_option('transport')
if transport == 'auto'
  transport = is_posix ? 'posix' : 'portable'
endif
graphviz_plugins = get_option('graphviz_plugins')
if graphviz_plugins == 'auto'
  graphviz_plugins = is_posix ? 'loaded' : 'linked'
endif
graphviz_libdir = graphviz.get_variable('libdir')
dot_plugin = cc.find_library('gvplugin_dot_layout',
  dirs: [graphviz_libdir, graphviz_libdir / 'graphviz'],
  required: graphviz_plugins == 'linked',
)

# All but the two choices above, which the tests also make the other way.
common_library = static_library('legendsmith-common', core_sources,
  c_pch: core_pch,
  include_directories: src_include,
  dependencies: core_deps,
)
core_library = static_library('legendsmith', transports[transport], graphviz_setups[graphviz_plugins],
  link_whole: common_library,
  include_directories: src_include,
  dependencies: core_deps,
)
# Linked whole, because nothing refers to the constructors that register resources.
core_dep = declare_dependency(
  link_whole: core_library,
  include_directories: src_include,
  dependencies: [core_deps, graphviz_plugins == 'linked' ? dot_plugin : []],
)
# The plugin's folder is not on the loader's path.
core_rpath = graphviz_plugins == 'linked' ? graphviz_libdir / 'graphviz' : ''

subdir('cli')
if get_option('gui')
  subdir('app')
endif
