add_library(test_support STATIC files.c host.c random.c)
lcdemu_configure(test_support)
target_link_libraries(test_support PUBLIC lcdemu::core PkgConfig::CMOCKA m)
target_compile_definitions(test_support PUBLIC
    SOURCE_DIR="${PROJECT_SOURCE_DIR}" PROGRAM_DIR="${PROJECT_BINARY_DIR}/bin")
