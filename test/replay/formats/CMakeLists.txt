add_library(test_zip_writer STATIC zip_writer.c)
lcdemu_configure(test_zip_writer)
target_link_libraries(test_zip_writer PUBLIC PkgConfig::ARCHIVES)
