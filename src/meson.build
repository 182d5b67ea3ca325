src_include = include_directories('.')

# The core: everything but the two programs. Each folder adds its own files.
core_sources = []
subdir('base')
subdir('model')
subdir('raster')
subdir('formats')
subdir('controllers')
subdir('link')
subdir('analysis')

core_library = static_library('legendsmith', core_sources,
  include_directories: src_include,
  dependencies: core_deps,
)
# Linked whole, because nothing refers to the constructors that register resources.
core_dep = declare_dependency(
  link_whole: core_library,
  include_directories: src_include,
  dependencies: core_deps,
)

subdir('cli')
if get_option('gui')
  subdir('app')
endif
