core_sources += files(
  'ls-c-host-tables.c',
  'ls-c-host-wire.c',
  'ls-c-host.c',
  'ls-c-images.c',
  'ls-c-show.c',
  'ls-c-slots.c',
  'ls-c-table.c',
  'ls-c-template.c',
  'ls-c-text.c',
)
core_sources += gnome.compile_resources('code-resources', 'code.gresource.xml', c_name: 'ls_code')
