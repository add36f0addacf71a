cmake_minimum_required(VERSION 3.21)
project(lcdemu VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Cycle-accurate emulator of HD44780 and SED1520 LCD modules")

# As part of another project, only the core and the double are built.
option(LCDEMU_TOOLS "Build the commands and the window" ${PROJECT_IS_TOP_LEVEL})
option(LCDEMU_WERROR "Treat warnings as errors" OFF)
option(LCDEMU_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL)
    option(BUILD_TESTING "Build the tests" ON)
    option(BUILD_SHARED_LIBS "Build shared libraries in place of static ones" OFF)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(GNUInstallDirs)
include(.cmake/Compiler.cmake)
include(.cmake/Dependencies.cmake)

add_subdirectory(core)
add_subdirectory(frontends)

if(PROJECT_IS_TOP_LEVEL)
    include(.cmake/Package.cmake)
    if(BUILD_TESTING)
        enable_testing()
        add_subdirectory(test)
    endif()
endif()
