cmake_minimum_required(VERSION 3.21)
project(slow_corner C)
find_package(lcdemu REQUIRED)
enable_testing()

add_executable(corners corners.c lcd.c)
target_link_libraries(corners PRIVATE lcdemu::double)

# The driver is faulty on purpose, so the test passes when the fault is named.
add_test(NAME corners COMMAND corners)
set_tests_properties(corners PROPERTIES
    PASS_REGULAR_EXPRESSION "It passes at 270 kHz.*write-while-busy, at:\n +190 kHz\n")
