lcdemu_add_test(playhead SOURCES traffic.c LIBRARIES lcdemu_view_sources)
lcdemu_add_test(bench LIBRARIES lcdemu_view_sources)

add_executable(window_speed window_speed.c traffic.c)
lcdemu_configure(window_speed)
target_link_libraries(window_speed PRIVATE lcdemu_view_sources test_support)

# The tests of the real window talk to an X server of their own.
pkg_check_modules(XLIB IMPORTED_TARGET x11)
if(NOT XLIB_FOUND)
    if(DEFINED ENV{CI})
        message(FATAL_ERROR "The window's tests need Xlib.")
    endif()
    message(STATUS "The window's tests are left out: they need Xlib.")
    return()
endif()

add_library(test_desk STATIC desk.c eyes.c traffic.c)
lcdemu_configure(test_desk)
target_link_libraries(test_desk PUBLIC lcdemu_viewer test_support PkgConfig::XLIB)

add_executable(test_viewer_firmware firmware.c)
lcdemu_configure(test_viewer_firmware)
target_link_libraries(test_viewer_firmware PRIVATE lcdemu::viewer)

add_executable(test_viewer_late_wake_up late_wake_up.c)
lcdemu_configure(test_viewer_late_wake_up)
target_link_libraries(test_viewer_late_wake_up PRIVATE lcdemu::viewer PkgConfig::XLIB)

lcdemu_add_test(library LIBRARIES test_desk)
target_compile_definitions(test_viewer_library PRIVATE
    FIRMWARE="$<TARGET_FILE:test_viewer_firmware>"
    LATE_WAKE_UP="$<TARGET_FILE:test_viewer_late_wake_up>")
add_dependencies(test_viewer_library test_viewer_firmware test_viewer_late_wake_up)

foreach(name trace_window bench_window)
    lcdemu_add_test(${name} LIBRARIES test_desk)
    add_dependencies(test_viewer_${name} lcdemu)
endforeach()
