/* Any text is either refused with a message, or gives a wiring that is written so that it reads
 * back the same. The text is also tried as a signal's name and as a recording's settings. */
#include "frontends/replay/detect/signal_names.h"
#include "frontends/replay/wire_option.h"
#include "frontends/report/settings.h"
#include "test/fuzz/trace_checks.h"
#include "test/replay/sample_signals.h"

#include <stdlib.h>
#include <string.h>

static void check_round_trip(const lcdemu_wiring *wiring, const lcdemu_trace_info *info)
{
    lcdemu_wiring again;
    if (!lcdemu_wire_parse(&again, lcdemu_wire_format(wiring, info).text, info, NULL) ||
        again.wired != wiring->wired || again.tied != wiring->tied ||
        again.tied_high != wiring->tied_high ||
        memcmp(again.channel, wiring->channel, sizeof again.channel) != 0) {
        abort();
    }
}

static void check_as_a_name(const char *name)
{
    lcdemu_signal signals[] = {{"tb", name, 1, 0, 0, 0}, {name, "D1", 1, 0, 0, 1}};
    lcdemu_trace_info info = {
        .name = "", .signals = signals, .signal_count = 2, .channel_count = 2};
    lcdemu_wiring wiring = {0};
    lcdemu_wiring_connect(&wiring, LCDEMU_RW, 0);
    lcdemu_wiring_connect(&wiring, LCDEMU_E, 1);
    check_round_trip(&wiring, &info);
    lcdemu_name_meaning meaning = lcdemu_name_meaning_of(&signals[0]);
    if (meaning.role == LCDEMU_ROLE_DATA && (meaning.number < 0 || meaning.number > 7)) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    lcdemu_wiring wiring;
    lcdemu_settings settings;
    lcdemu_error error = {""};
    if (lcdemu_wire_parse(&wiring, text, &sample_info, &error)) {
        check_round_trip(&wiring, &sample_info);
    } else if (strncmp(error.message, "--wire", strlen("--wire")) != 0) {
        abort();
    }
    lcdemu_settings_read(&settings, text, NULL);
    check_as_a_name(text);
    free(text);
    return 0;
}
