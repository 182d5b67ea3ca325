core_sources += files(
  'ls-export-c.c',
  'ls-export-graph.c',
  'ls-export-header.c',
  'ls-export-json.c',
  'ls-export-list.c',
  'ls-export-nkk.c',
  'ls-export-pdf.c',
  'ls-export-png.c',
  'ls-export-script.c',
  'ls-export.c',
  'ls-folder-writer.c',
  'ls-switch-reports.c',
)
