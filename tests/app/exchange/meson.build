app_tests += {'app-exchange': exchange_test_support + files('test-dialogs.c')}
