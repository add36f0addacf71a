target_sources(lcdemu_core PRIVATE controllers.c)
