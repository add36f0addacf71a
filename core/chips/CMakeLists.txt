target_sources(lcdemu_core PRIVATE controllers.c hd44780.c pcf8574.c sed1520.c)
