#include "test/support/host.h"

#include "test/support/testing.h"

#include <stdio.h>

lcdemu_setup host_setup(const char *profile, const lcdemu_options *options)
{
    lcdemu_setup setup;
    lcdemu_error error;
    if (!lcdemu_setup_load(&setup, profile, options, &error)) {
        fail_msg("%s", error.message);
    }
    return setup;
}

host host_on(const lcdemu_setup *setup, lcdemu_pins data_pins)
{
    host h = {.module = lcdemu_module_make(setup), .data_pins = data_pins, .enable = LCDEMU_E};
    assert_non_null(h.module);
    if (data_pins != 0) {
        lcdemu_pins second = setup->profile.chip_selects ? 0 : LCDEMU_E2;
        host_set(&h, data_pins | LCDEMU_RS | LCDEMU_RW | LCDEMU_E | second, 0);
    }
    return h;
}

void host_initialise(host *h)
{
    host_wait(h, 50 * MS);
    const uint64_t waits_ns[] = {5 * MS, 200 * US, 100 * US};
    for (size_t i = 0; i < COUNT(waits_ns); i++) {
        host_strobe(h, INSTRUCTION, 0x30);
        host_wait(h, waits_ns[i]);
    }
    if (h->data_pins == LCDEMU_DB4_7) {
        host_strobe(h, INSTRUCTION, 0x20);
        host_wait(h, 100 * US);
    }
    host_send(h, h->data_pins == LCDEMU_DB4_7 ? 0x28 : 0x38);
    host_send(h, 0x08);
    host_send(h, 0x01);
    host_send(h, 0x06);
    host_send(h, 0x0C);
}

host host_ready(const char *profile, lcdemu_pins data_pins)
{
    lcdemu_setup setup = host_setup(profile, NULL);
    host h = host_on(&setup, data_pins);
    host_initialise(&h);
    return h;
}

void host_close(host *h)
{
    lcdemu_module_free(h->module);
    h->module = NULL;
}

void host_set(host *h, lcdemu_pins pins, lcdemu_pins levels)
{
    h->driven |= pins;
    h->levels = (h->levels & ~pins) | (levels & pins);
    lcdemu_module_set_pins(h->module, h->now_ns, h->levels, h->driven);
}

void host_release(host *h, lcdemu_pins pins)
{
    h->driven &= ~pins;
    host_set(h, 0, 0);
}

void host_wait(host *h, uint64_t time_ns)
{
    h->now_ns += time_ns;
    lcdemu_module_advance(h->module, h->now_ns);
}

void host_space(host *h, uint64_t gap_ns)
{
    uint64_t start_ns = h->fall_ns + gap_ns - 3 * HOST_STEP_NS;
    assert_true(start_ns >= h->now_ns);
    host_wait(h, start_ns - h->now_ns);
}

static void raise_enable(host *h)
{
    host_wait(h, HOST_STEP_NS);
    host_set(h, h->enable, h->enable);
}

static void drop_enable(host *h)
{
    host_set(h, h->enable, 0);
    h->fall_ns = h->now_ns;
}

void host_strobe(host *h, lcdemu_pins rs, uint8_t bus)
{
    host_wait(h, HOST_STEP_NS);
    host_set(h, LCDEMU_RS | LCDEMU_RW | h->data_pins, rs | bus);
    raise_enable(h);
    host_wait(h, HOST_STEP_NS);
    drop_enable(h);
}

static void begin_read(host *h, lcdemu_pins rs)
{
    host_wait(h, HOST_STEP_NS);
    host_release(h, h->data_pins);
    host_set(h, LCDEMU_RS | LCDEMU_RW, rs | LCDEMU_RW);
    raise_enable(h);
}

uint8_t host_read_strobe(host *h, lcdemu_pins rs)
{
    begin_read(h, rs);
    host_wait(h, HOST_STEP_NS);
    uint8_t bus = (uint8_t)lcdemu_module_read_pins(h->module, h->now_ns, h->data_pins);
    drop_enable(h);
    return bus;
}

void host_write(host *h, lcdemu_pins rs, uint8_t byte)
{
    host_strobe(h, rs, byte);
    if (h->data_pins == LCDEMU_DB4_7) {
        host_strobe(h, rs, (uint8_t)(byte << 4));
    }
}

uint8_t host_read(host *h, lcdemu_pins rs)
{
    uint8_t byte = host_read_strobe(h, rs);
    return h->data_pins == LCDEMU_DB4_7 ? (uint8_t)(byte | host_read_strobe(h, rs) >> 4) : byte;
}

void host_overhear(host *h, lcdemu_pins rs, uint8_t answer)
{
    for (unsigned shift = 0; shift <= (h->data_pins == LCDEMU_DB4_7 ? 4U : 0U); shift += 4) {
        begin_read(h, rs);
        host_wait(h, HOST_STEP_NS / 10);
        host_set(h, h->data_pins, (uint8_t)(answer << shift));
        host_wait(h, HOST_STEP_NS - HOST_STEP_NS / 10);
        drop_enable(h);
    }
}

void host_send(host *h, uint8_t instruction)
{
    host_write(h, INSTRUCTION, instruction);
    host_wait(h, instruction <= 0x03 ? 3 * MS : 100 * US);
}

void host_print(host *h, const char *text)
{
    for (; *text != '\0'; text++) {
        host_write(h, DATA, (uint8_t)*text);
        host_wait(h, 100 * US);
    }
}

const char *host_findings(const host *h)
{
    static char names[1024];
    size_t used = 0;
    names[0] = '\0';
    lcdemu_finding finding;
    for (size_t i = 0; lcdemu_module_finding(h->module, i, &finding); i++) {
        /* Whatever is raised must be whole sentences, however long its names and numbers. */
        assert_true(finding.summary[0] != '\0');
        assert_int_equal(finding.cause[strlen(finding.cause) - 1], '.');
        assert_int_equal(finding.cure[strlen(finding.cure) - 1], '.');
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", i > 0 ? " " : "",
                                 lcdemu_finding_name(finding.id));
    }
    return names;
}

lcdemu_finding host_finding(const host *h, lcdemu_finding_id id)
{
    lcdemu_finding finding = {0};
    for (size_t i = 0; lcdemu_module_finding(h->module, i, &finding); i++) {
        if (finding.id == id) {
            return finding;
        }
    }
    fail_msg("%s is not among: %s", lcdemu_finding_name(id), host_findings(h));
    return finding;
}

const char *host_row(const host *h, unsigned row)
{
    static char text[512];
    lcdemu_screen screen;
    lcdemu_module_screen(h->module, &screen);
    size_t length = lcdemu_screen_row_text(&screen, row, text, sizeof text);
    while (length > 0 && text[length - 1] == ' ') {
        text[--length] = '\0';
    }
    return text;
}
