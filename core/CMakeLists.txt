add_library(lcdemu_core)
add_library(lcdemu::core ALIAS lcdemu_core)
lcdemu_configure(lcdemu_core)
set_target_properties(lcdemu_core PROPERTIES OUTPUT_NAME lcdemu EXPORT_NAME core)
target_include_directories(lcdemu_core PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcdemu_core PRIVATE LibYAML::LibYAML $<$<BOOL:${UNIX}>:m>)

add_subdirectory(chips)
add_subdirectory(profile)
add_subdirectory(module)
add_subdirectory(glass)
