target_sources(lcdemu_core PRIVATE
    access.c backpack.c backpack_bus.c connector.c corner.c ledger.c module.c quantity.c rom.c
    rules.c screen.c setup.c transfer.c
    hd44780/answers.c hd44780/layout_review.c hd44780/panel.c hd44780/picture.c
    hd44780/protocol_watch.c hd44780/strobes.c hd44780/text_watch.c hd44780/twin.c
    sed1520/panel.c sed1520/picture.c sed1520/strobes.c sed1520/watch.c
    wording/bus.c wording/content.c wording/protocol.c wording/waits.c wording/wording.c)
