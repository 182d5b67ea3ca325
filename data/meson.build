subdir('examples')

data_dir = get_option('datadir')
built_data = example_copies

install_man('man/legendsmith-cli.1')
install_data('completion/legendsmith-cli', install_dir: data_dir / 'bash-completion/completions')
install_data('completion/_legendsmith-cli', install_dir: data_dir / 'zsh/site-functions')

if get_option('gui')
  install_man('man/legendsmith.1')
  install_data('completion/legendsmith', install_dir: data_dir / 'bash-completion/completions')
  install_data('icons' / app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
  install_data('icons' / app_id + '-symbolic.svg', install_dir: data_dir / 'icons/hicolor/symbolic/apps')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: data_dir / 'mime/packages')
  install_data(app_id + '.gschema.xml', install_dir: data_dir / 'glib-2.0/schemas')
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')

  built_data += i18n.merge_file(
    input: app_id + '.desktop.in',
    output: app_id + '.desktop',
    type: 'desktop',
    po_dir: '../po',
    install: true,
    install_dir: data_dir / 'applications',
  )
  built_data += i18n.merge_file(
    input: app_id + '.metainfo.xml.in',
    output: app_id + '.metainfo.xml',
    po_dir: '../po',
    install: true,
    install_dir: data_dir / 'metainfo',
  )

  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif
