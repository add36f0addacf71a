#include "frontends/cli/transfer_log.h"

#include "frontends/report/findings_text.h"

#include <string.h>

static const struct {
    const char *name;
    unsigned rs;
    char direction;
} kinds[] = {[LCDEMU_TRANSFER_INSTRUCTION] = {"instruction", 0, 'W'},
             [LCDEMU_TRANSFER_DATA_WRITE] = {"data-write", 1, 'W'},
             [LCDEMU_TRANSFER_STATUS_READ] = {"status-read", 0, 'R'},
             [LCDEMU_TRANSFER_DATA_READ] = {"data-read", 1, 'R'}};

static unsigned bit_count(const lcdemu_transfer *transfer)
{
    return transfer->part == LCDEMU_PART_HIGH_NIBBLE ? 4 : 8;
}

static void write_line(FILE *out, const lcdemu_setup *setup, const lcdemu_transfer *transfer)
{
    char bits[] = "........";
    for (unsigned i = 0; i < bit_count(transfer); i++) {
        bits[i] = (char)('0' + (transfer->value >> (7 - i)) % 2);
    }
    char hex[8];
    snprintf(hex, sizeof hex, bit_count(transfer) == 8 ? "0x%02X" : "0x%X.",
             (unsigned)transfer->value >> (8 - bit_count(transfer)));
    lcdemu_words time = lcdemu_moment(lcdemu_user_time_ns(setup, transfer->time_ns));
    int time_width = strstr(time.text, "µ") != NULL ? 14 : 13; /* µ is two bytes */
    fprintf(out, "%*s  ", time_width, time.text);
    if (setup->profile.chip_count > 1) {
        fprintf(out, "chip %u  ", transfer->chip + 1U);
    }
    fprintf(out, "%s=%u %c %s %s  %s%s\n", lcdemu_is_graphic(&setup->profile) ? "A0" : "RS",
            kinds[transfer->kind].rs, kinds[transfer->kind].direction, bits, hex,
            lcdemu_transfer_meaning(transfer, &setup->profile).text,
            transfer->lost ? " (lost)" : "");
}

static cJSON *json_of(const lcdemu_setup *setup, const lcdemu_transfer *transfer)
{
    cJSON *item = cJSON_CreateObject();
    lcdemu_json_add_integer(item, "time_ns", lcdemu_user_time_ns(setup, transfer->time_ns));
    lcdemu_json_add_integer(item, "chip", transfer->chip + 1);
    lcdemu_json_add_text(item, "kind", kinds[transfer->kind].name);
    lcdemu_json_add_integer(item, "bits", bit_count(transfer));
    lcdemu_json_add_integer(item, "value", transfer->value >> (8 - bit_count(transfer)));
    cJSON_AddBoolToObject(item, "lost", transfer->lost);
    lcdemu_json_add_text(item, "meaning", lcdemu_transfer_meaning(transfer, &setup->profile).text);
    return item;
}

static void list_transfer(lcdemu_transfer_log *log, const lcdemu_transfer *transfer)
{
    const lcdemu_setup *setup = lcdemu_module_setup(log->module);
    if (log->list != NULL) {
        lcdemu_json_list_add(log->list, json_of(setup, transfer));
    } else {
        write_line(log->out, setup, transfer);
    }
}

/* Two nibbles that belong together are one line. One that stands alone gets its own. */
static void on_transfer(void *context, const lcdemu_transfer *transfer)
{
    lcdemu_transfer_log *log = context;
    lcdemu_transfer *held = &log->high_nibble[transfer->chip];
    bool completes = transfer->part == LCDEMU_PART_LOW_NIBBLE && transfer->kind == held->kind;
    if (log->holds_nibble[transfer->chip] && !completes) {
        list_transfer(log, held);
    }
    log->holds_nibble[transfer->chip] =
        transfer->part == LCDEMU_PART_HIGH_NIBBLE && !transfer->lost;
    if (log->holds_nibble[transfer->chip]) {
        *held = *transfer;
    } else {
        list_transfer(log, transfer);
    }
}

void lcdemu_transfer_log_start(lcdemu_transfer_log *log, lcdemu_module *module, FILE *out,
                               lcdemu_json_list *list)
{
    *log = (lcdemu_transfer_log){.module = module, .out = out, .list = list};
    lcdemu_module_observe(module, &(lcdemu_observer){.transfer = on_transfer, .context = log});
}

void lcdemu_transfer_log_end(lcdemu_transfer_log *log)
{
    for (unsigned chip = 0; chip < LCDEMU_MAX_CHIPS; chip++) {
        if (log->holds_nibble[chip]) {
            list_transfer(log, &log->high_nibble[chip]);
        }
        log->holds_nibble[chip] = false;
    }
}
