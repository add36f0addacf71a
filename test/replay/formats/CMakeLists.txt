add_library(test_zip_writer STATIC zip_writer.c)
lcdemu_configure(test_zip_writer)
target_link_libraries(test_zip_writer PUBLIC PkgConfig::ARCHIVES)

add_library(test_reading STATIC reading.c)
lcdemu_configure(test_reading)
target_link_libraries(test_reading PUBLIC lcdemu_trace test_zip_writer test_support)

foreach(name csv dsview i2c real_files saleae sigrok trace vcd)
    lcdemu_add_test(${name} LIBRARIES test_reading)
endforeach()
