target_sources(lcdemu_core PRIVATE
    bezel.c board.c canvas.c connector.c crystal.c glass.c layout.c letter_paths.c lettering.c
    light_guide.c paint.c panel.c scene.c spread.c)
