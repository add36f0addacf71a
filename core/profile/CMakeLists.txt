include(${PROJECT_SOURCE_DIR}/.cmake/Embed.cmake)
lcdemu_embed(profiles_source lcdemu_builtin_profiles lcdemu_profile module configs .yaml)
lcdemu_embed(fonts_source lcdemu_builtin_fonts lcdemu_font ROM fonts .font)

target_sources(lcdemu_core PRIVATE
    catalogue.c connector.c document.c draft.c error.c font.c font_sheet.c geometry.c
    keys.c lineage.c nearest.c profile.c spans.c text_file.c utf8.c value.c
    ${profiles_source} ${fonts_source})
