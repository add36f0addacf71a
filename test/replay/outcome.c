#include "test/replay/outcome.h"

#include "frontends/replay/remarks.h"
#include "test/support/testing.h"

static void digest_write(void *context, const lcdemu_transfer *transfer)
{
    uint64_t *digest = context;
    /* Instruction 0 is what floating pins send, and only RES would tell whether a chip heeds it. */
    if (transfer->kind == LCDEMU_TRANSFER_DATA_WRITE ||
        (transfer->kind == LCDEMU_TRANSFER_INSTRUCTION && transfer->value != 0)) {
        *digest =
            *digest * 1000003 + transfer->value + 256U * transfer->kind + 512U * transfer->chip;
    }
}

static void take_screen(outcome *result, const lcdemu_module *module)
{
    char *text = result->screen;
    lcdemu_module_text(module, text, sizeof result->screen);
    size_t length = 0;
    for (const char *at = text; *at != '\0'; at++) {
        while (*at == '\n' && length > 0 && text[length - 1] == ' ') {
            length--;
        }
        text[length++] = *at;
    }
    text[length] = '\0';
}

static void play(outcome *result, lcdemu_replay *source, lcdemu_module *module)
{
    lcdemu_observer observer = {.transfer = digest_write, .context = &result->writes_digest};
    lcdemu_module_observe(module, &observer);
    lcdemu_sample samples[100];
    lcdemu_error error;
    for (size_t count = 1; count > 0; lcdemu_module_feed(module, samples, count)) {
        if (!lcdemu_replay_read(source, samples, COUNT(samples), &count, &error)) {
            fail_msg("%s", error.message);
        }
    }
    lcdemu_replay_finish(source, module);
}

const outcome *replay(lcdemu_replay_request request)
{
    static outcome result;
    memset(&result, 0, sizeof result);
    lcdemu_error error;
    lcdemu_replay *source = lcdemu_replay_open(&request, &error);
    if (source == NULL) {
        lcdemu_append(result.said, sizeof result.said, "%s", error.message);
        return &result;
    }
    const lcdemu_plan *plan = lcdemu_replay_plan(source);
    lcdemu_module *module = lcdemu_module_make(&plan->setup);
    play(&result, source, module);
    result.opened = true;
    result.setup = plan->setup;
    take_screen(&result, module);
    lcdemu_append(result.wire, sizeof result.wire, "%s", plan->wire);
    for (size_t i = 0; i < plan->remark_count; i++) {
        lcdemu_append(result.said, sizeof result.said, "%s\n", plan->remarks[i]);
    }
    lcdemu_finding finding;
    for (size_t i = 0; lcdemu_module_finding(module, i, &finding); i++) {
        result.raised[finding.id] = true;
        result.has_error |= finding.severity == LCDEMU_ERROR;
    }
    lcdemu_module_free(module);
    lcdemu_replay_close(source);
    return &result;
}

const outcome *replay_file(const char *trace)
{
    const outcome *result = replay((lcdemu_replay_request){.trace = trace});
    if (!result->opened) {
        fail_msg("%s", result->said);
    }
    return result;
}
