target_sources(lcdemu_core PRIVATE canvas.c letter_paths.c lettering.c)
