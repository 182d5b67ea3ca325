app_tests += {'app-exchange': files('test-dialogs.c')}
