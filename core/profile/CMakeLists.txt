target_sources(lcdemu_core PRIVATE error.c utf8.c)
