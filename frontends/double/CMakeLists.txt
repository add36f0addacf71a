add_library(lcdemu_double
    avr_io.c
    bus_cycles.c
    clock.c
    corner_report.c
    corners.c
    double.c
    failure.c
    faults.c
    finding_checks.c
    gpio.c
    i2c.c
    i2c_master.c
    queries.c
    recording.c
    screen_checks.c
    watchdog.c)
add_library(lcdemu::double ALIAS lcdemu_double)
lcdemu_configure(lcdemu_double)
set_target_properties(lcdemu_double PROPERTIES EXPORT_NAME double)
target_include_directories(lcdemu_double PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcdemu_double PUBLIC lcdemu_core PRIVATE lcdemu_report)
# A C++ test's handler of endless loops throws through these frames.
target_compile_options(lcdemu_double PRIVATE -fexceptions)

# The double, with stand-ins for <avr/io.h> and <util/delay.h> on the include path.
add_library(lcdemu_avr_io INTERFACE)
add_library(lcdemu::avr_io ALIAS lcdemu_avr_io)
set_target_properties(lcdemu_avr_io PROPERTIES EXPORT_NAME avr_io)
target_include_directories(lcdemu_avr_io INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include/lcdemu/avr>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/lcdemu/avr>)
target_link_libraries(lcdemu_avr_io INTERFACE lcdemu_double)
