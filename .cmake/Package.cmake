# Installation, the CMake and pkg-config packages, and the .deb. Every path in what is installed is
# relative, so the prefix can be chosen at install time, or moved.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lcdemu)
set(staging_dir ${PROJECT_BINARY_DIR}/package)
if(APPLE)
    set(origin @loader_path)
else()
    set(origin $ORIGIN)
endif()

# ---- Libraries and programs ----

function(lcdemu_install_libraries export_set header_dirs)
    install(TARGETS ${ARGN} EXPORT ${export_set})
    install(EXPORT ${export_set} NAMESPACE lcdemu:: DESTINATION ${package_dir})
    install(DIRECTORY ${header_dirs} TYPE INCLUDE)
    if(BUILD_SHARED_LIBS)
        set_target_properties(${ARGN} PROPERTIES
            VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} INSTALL_RPATH ${origin})
        # Beside some libraries, the GNU linker would export symbols of its own, such as _end.
        set_property(TARGET ${ARGN} APPEND PROPERTY LINK_OPTIONS
            $<$<PLATFORM_ID:Linux>:LINKER:--version-script=${PROJECT_SOURCE_DIR}/.cmake/exports.map>)
    endif()
endfunction()

lcdemu_install_libraries(lcdemu-targets "core/include/;frontends/double/include/"
    lcdemu_core lcdemu_report lcdemu_double lcdemu_avr_io)

# The window is a set of its own, so that a user without SDL2 can load the rest.
if(TARGET lcdemu_viewer)
    # Under a name of ours, looking for SDL2 leaves the user's SDL2_ variables alone.
    get_target_property(libraries lcdemu_viewer INTERFACE_LINK_LIBRARIES)
    string(REPLACE "PkgConfig::SDL2" "PkgConfig::$<INSTALL_INTERFACE:LCDEMU_>SDL2"
           libraries "${libraries}")
    set_target_properties(lcdemu_viewer PROPERTIES
        INTERFACE_LINK_LIBRARIES "${libraries}" EXPORT_NAME viewer)
    lcdemu_install_libraries(lcdemu-viewer-targets frontends/viewer/include/ lcdemu_viewer)
endif()

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
foreach(program lcdemu lcdemu-avr)
    if(TARGET ${program})
        install(TARGETS ${program})
        if(BUILD_SHARED_LIBS)
            set_target_properties(${program} PROPERTIES INSTALL_RPATH ${origin}/${bin_to_lib})
        endif()
    endif()
endforeach()

# ---- The manual and the licence ----

file(READ LICENSE copyright)
if(TARGET lcdemu-avr)
    string(APPEND copyright
        "\nThe program lcdemu-avr links libsimavr, which is under the GNU General Public License,\n"
        "version 3 or later (/usr/share/common-licenses/GPL-3 on Debian). That program as a whole\n"
        "is therefore under that licence. No other program or library here links libsimavr.\n")
endif()
file(CONFIGURE OUTPUT ${staging_dir}/copyright CONTENT "${copyright}" @ONLY)
install(FILES ${staging_dir}/copyright TYPE DOC)
install(DIRECTORY docs/ TYPE DOC PATTERN ".*" EXCLUDE PATTERN build EXCLUDE)

# ---- find_package ----

configure_file(.cmake/lcdemu-config.cmake.in ${staging_dir}/lcdemu-config.cmake @ONLY)
write_basic_package_version_file(${staging_dir}/lcdemu-config-version.cmake
    COMPATIBILITY SameMajorVersion)
install(FILES ${staging_dir}/lcdemu-config.cmake ${staging_dir}/lcdemu-config-version.cmake
              .cmake/FindLibYAML.cmake
        DESTINATION ${package_dir})

# ---- pkg-config ----

# A static library's dependencies are public, so that a plain --libs is enough to link.
function(lcdemu_install_pc name description libs requires dependency)
    file(RELATIVE_PATH to_include
         ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    if(NOT BUILD_SHARED_LIBS)
        string(STRIP "${requires} ${dependency}" requires)
        string(APPEND libs " -lm -pthread")
    endif()
    configure_file(.cmake/lcdemu.pc.in ${staging_dir}/${name}.pc @ONLY)
    install(FILES ${staging_dir}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

lcdemu_install_pc(lcdemu "${PROJECT_DESCRIPTION}, with its test double"
    "-llcdemu_double -llcdemu_report -llcdemu" "" yaml-0.1)
if(TARGET lcdemu_viewer)
    lcdemu_install_pc(lcdemu-viewer "The window of lcdemu" -llcdemu_viewer lcdemu sdl2)
endif()

# ---- The .deb ----

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lcdemu project" CACHE STRING "The maintainer of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "Replays logic-analyser traces to the screen that they drew, tests LCD drivers
against every chip that a factory may fit, and shows the module in a window.")
set(CPACK_RESOURCE_FILE_LICENSE ${staging_dir}/copyright)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${BUILD_SHARED_LIBS})
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libcmocka-dev, libsdl2-dev, pkg-config")
if(NOT BUILD_SHARED_LIBS)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS libyaml-dev)
endif()
include(CPack)
