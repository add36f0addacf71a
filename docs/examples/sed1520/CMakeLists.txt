cmake_minimum_required(VERSION 3.21)
project(sed1520 C)
find_package(lcdemu REQUIRED)
enable_testing()

add_executable(lcd_test lcd_test.c lcd.c)
target_link_libraries(lcd_test PRIVATE lcdemu::double cmocka)
add_test(NAME lcd_test COMMAND lcd_test)
