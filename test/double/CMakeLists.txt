find_package(Threads REQUIRED)

add_library(test_double_driver STATIC driver.c)
lcdemu_configure(test_double_driver)
target_link_libraries(test_double_driver PUBLIC lcdemu::double test_support Threads::Threads)

foreach(name bus_cycles checks corners faults gpio i2c queries watchdog)
    lcdemu_add_test(${name} LIBRARIES test_double_driver)
endforeach()

if(TARGET lcdemu)
    lcdemu_add_test(recording LIBRARIES test_double_driver lcdemu_report)
    add_dependencies(test_double_recording lcdemu)
endif()

# avr-libc's stdiodemo driver is built from its installed package. Debian compresses one file.
find_path(STDIODEMO_DIR hd44780.h NO_DEFAULT_PATH
    PATHS /usr/share/doc/avr-libc/examples/stdiodemo)
if(NOT STDIODEMO_DIR)
    message(WARNING "The test double/avr_io is left out: it needs the examples of avr-libc.")
    return()
endif()
set(hd44780_source ${STDIODEMO_DIR}/hd44780.c)
if(NOT EXISTS ${hd44780_source})
    set(hd44780_source ${CMAKE_CURRENT_BINARY_DIR}/hd44780.c)
    add_custom_command(OUTPUT ${hd44780_source}
        COMMAND gzip -dc ${STDIODEMO_DIR}/hd44780.c.gz > ${hd44780_source})
endif()
add_library(stdiodemo_driver STATIC ${hd44780_source} ${STDIODEMO_DIR}/lcd.c)
set_target_properties(stdiodemo_driver PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(stdiodemo_driver PRIVATE ${STDIODEMO_DIR})
target_link_libraries(stdiodemo_driver PUBLIC lcdemu::avr_io)
lcdemu_add_test(avr_io LIBRARIES stdiodemo_driver test_double_driver)
