cmake_minimum_required(VERSION 3.21)
project(window C)
find_package(lcdemu REQUIRED COMPONENTS viewer)
enable_testing()

add_executable(desktop desktop.c lcd.c)
target_link_libraries(desktop PRIVATE lcdemu::double lcdemu::viewer)

# SDL's dummy driver needs no display.
add_test(NAME desktop COMMAND desktop 3)
set_tests_properties(desktop PROPERTIES
    ENVIRONMENT SDL_VIDEODRIVER=dummy PASS_REGULAR_EXPRESSION "Counting\n3\n")
