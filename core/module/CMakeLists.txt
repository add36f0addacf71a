target_sources(lcdemu_core PRIVATE quantity.c)
