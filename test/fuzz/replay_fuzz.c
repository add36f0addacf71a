/* Any trace, through wiring detection and a module, gives a screen and findings or a message. */
#include "frontends/replay/replay.h"
#include "test/support/files.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void play(lcdemu_replay *replay)
{
    static lcdemu_sample samples[256];
    static lcdemu_finding findings[LCDEMU_FINDING_COUNT];
    static lcdemu_screen screen;
    static lcdemu_dots dots;
    lcdemu_module *module = lcdemu_module_make(&lcdemu_replay_plan(replay)->setup);
    size_t count = 0;
    while (lcdemu_replay_read(replay, samples, sizeof samples / sizeof samples[0], &count, NULL) &&
           count > 0) {
        lcdemu_module_feed(module, samples, count);
    }
    lcdemu_replay_finish(replay, module);
    lcdemu_module_meant_screen(module, &screen);
    lcdemu_module_dots(module, &dots);
    for (size_t i = lcdemu_module_findings(module, findings); i-- > 0;) {
        if (findings[i].summary[0] == '\0' || findings[i].count == 0) {
            abort();
        }
    }
    lcdemu_module_free(module);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    test_path path = scratch_bytes("fuzz.trace", bytes, size);
    lcdemu_replay_request request = {.trace = path.text};
    lcdemu_error error = {""};
    lcdemu_replay *replay = lcdemu_replay_open(&request, &error);
    if (replay != NULL) {
        play(replay);
        lcdemu_replay_close(replay);
    } else if (error.message[0] == '\0') {
        abort();
    }
    return 0;
}
