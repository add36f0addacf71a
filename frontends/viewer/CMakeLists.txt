add_library(lcdemu_viewer
    commands.c
    desktop.c
    drawing/painter.c
    drawing/text.c
    history.c
    panels/finding_card.c
    panels/hd44780_panel.c
    panels/header.c
    panels/layout.c
    panels/overlays.c
    panels/registers.c
    panels/sed1520_panel.c
    panels/stage.c
    panels/transfer_list.c
    panels/waveform_panel.c
    sight.c
    viewer.c
    widgets.c
    window.c
    x11.c)
add_library(lcdemu::viewer ALIAS lcdemu_viewer)
lcdemu_configure(lcdemu_viewer)
set_target_properties(lcdemu_viewer PROPERTIES EXPORT_NAME viewer)
target_include_directories(lcdemu_viewer PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcdemu_viewer PUBLIC lcdemu_core PRIVATE PkgConfig::SDL2 m)

# What `lcdemu view` shows in that window: a trace, a pipe or the bench.
if(LCDEMU_COMMANDS)
    add_library(lcdemu_view_sources STATIC
        sources/bench.c
        sources/bench_controls.c
        sources/bench_hd44780.c
        sources/bench_sed1520.c
        sources/loader.c
        sources/overview.c
        sources/player.c
        sources/playhead.c
        sources/recording.c
        sources/session.c
        sources/reel.c
        sources/timeline.c)
    lcdemu_configure(lcdemu_view_sources)
    target_link_libraries(lcdemu_view_sources PUBLIC lcdemu_viewer lcdemu_replay Threads::Threads m)
endif()
