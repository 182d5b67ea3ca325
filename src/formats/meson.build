core_sources += files('ls-code-page.c', 'ls-zip.c')

subdir('project')
subdir('fonts')
subdir('picture')
subdir('sheet')
subdir('import')
subdir('code')
subdir('export')
