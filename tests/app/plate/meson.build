app_tests += {'app-plate': files('test-plate-dialog.c')}
