# libsimavr is under the GPL. Only lcdemu-avr and its benchmark may link this library.
add_library(lcdemu_firmware STATIC
    board.c
    cores.c
    eavesdropper.c
    firmware.c
    firmware_elf.c
    firmware_hex.c
    harness.c
    ports.c
    processor.c
    project.c
    serial.c
    session.c
    survey.c
    trial.c
    twi.c)
lcdemu_configure(lcdemu_firmware)
target_link_libraries(lcdemu_firmware PUBLIC lcdemu_commands lcdemu_replay PkgConfig::SIMAVR)
if(LCDEMU_SANITIZE)
    target_sources(lcdemu_firmware INTERFACE known_leaks.c)
endif()

add_executable(lcdemu-avr check_mode.c main.c run_mode.c)
lcdemu_configure(lcdemu-avr)
target_link_libraries(lcdemu-avr PRIVATE lcdemu_firmware)
if(SDL2_FOUND)
    target_sources(lcdemu-avr PRIVATE watch.c)
    target_link_libraries(lcdemu-avr PRIVATE lcdemu_viewer)
else()
    target_sources(lcdemu-avr PRIVATE watch_left_out.c)
endif()

install(FILES lcdemu-avr.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ../cli/completion.bash RENAME lcdemu-avr
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
