# What lcdemu and lcdemu-avr share: options, outputs and the corner check.
add_library(lcdemu_commands STATIC
    call.c
    check.c
    check_json.c
    check_report.c
    command.c
    corner_list.c
    json.c
    options.c
    progress.c
    run.c
    run_files.c
    screen_history.c
    screen_output.c
    transfer_log.c
    values.c)
lcdemu_configure(lcdemu_commands)
target_compile_definitions(lcdemu_commands PRIVATE LCDEMU_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcdemu_commands PUBLIC lcdemu_pictures lcdemu_report PkgConfig::CJSON m)

add_executable(lcdemu check_command.c main.c modules_command.c playback.c replay_command.c)
lcdemu_configure(lcdemu)
target_link_libraries(lcdemu PRIVATE lcdemu_commands lcdemu_replay)
if(SDL2_FOUND)
    target_sources(lcdemu PRIVATE view_command.c)
    target_link_libraries(lcdemu PRIVATE lcdemu_view_sources)
else()
    target_sources(lcdemu PRIVATE view_left_out.c)
endif()

install(FILES lcdemu.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash RENAME lcdemu
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
