#include "frontends/avr/cores.h"

#include <avr_ioport.h>
#include <sim_avr.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* libsimavr exports this table, but declares it only in a header that is not for its users. */
extern avr_kind_t *avr_kind[];

enum {
    NAMES_PER_KIND = sizeof avr_kind[0]->names / sizeof avr_kind[0]->names[0]
};

size_t lcdemu_core_names(const char **names, size_t capacity)
{
    size_t count = 0;
    for (avr_kind_t **kind = avr_kind; *kind != NULL; kind++) {
        for (size_t i = 0; i < NAMES_PER_KIND && (*kind)->names[i] != NULL && count < capacity;
             i++) {
            names[count++] = (*kind)->names[i];
        }
    }
    return count;
}

static const avr_kind_t *kind_named(const char *name)
{
    for (avr_kind_t **kind = avr_kind; *kind != NULL; kind++) {
        for (size_t i = 0; i < NAMES_PER_KIND && (*kind)->names[i] != NULL; i++) {
            if (strcasecmp((*kind)->names[i], name) == 0) {
                return *kind;
            }
        }
    }
    return NULL;
}

/* An "A" at the end, as in ATmega16A, marks a later die of the same processor. */
static const avr_kind_t *kind_of(const char *mcu)
{
    const avr_kind_t *kind = kind_named(mcu);
    size_t length = strlen(mcu);
    if (kind != NULL || length == 0 || mcu[length - 1] != 'a') {
        return kind;
    }
    char earlier[32];
    snprintf(earlier, sizeof earlier, "%.*s", (int)length - 1, mcu);
    return kind_named(earlier);
}

const char *lcdemu_core_of(const char *mcu)
{
    const avr_kind_t *kind = kind_of(mcu);
    const char *shortest = NULL;
    for (size_t i = 0; kind != NULL && i < NAMES_PER_KIND && kind->names[i] != NULL; i++) {
        if (shortest == NULL || strlen(kind->names[i]) < strlen(shortest)) {
            shortest = kind->names[i];
        }
    }
    return shortest;
}

avr_t *lcdemu_core_make(const char *mcu)
{
    const avr_kind_t *kind = kind_of(mcu);
    avr_t *avr = kind != NULL ? kind->make() : NULL;
    if (avr != NULL) {
        avr_init(avr);
    }
    return avr;
}

void lcdemu_core_free(avr_t *avr)
{
    if (avr != NULL) {
        avr_terminate(avr);
    }
    free(avr);
}

avr_io_t *lcdemu_core_next_io(avr_t *avr, const char *kind, avr_io_t *previous)
{
    avr_io_t *io = previous != NULL ? previous->next : avr->io_port;
    while (io != NULL && strcmp(io->kind, kind) != 0) {
        io = io->next;
    }
    return io;
}

bool lcdemu_core_describe(lcdemu_core_facts *facts, const char *mcu)
{
    avr_t *avr = lcdemu_core_make(mcu);
    if (avr == NULL) {
        return false;
    }
    *facts = (lcdemu_core_facts){.name = lcdemu_core_of(mcu),
                                 .flash_size = avr->flashend + 1,
                                 .eeprom_size = avr->e2end + 1};
    for (avr_io_t *io = NULL; (io = lcdemu_core_next_io(avr, "port", io)) != NULL;) {
        facts->has_port[((avr_ioport_t *)io)->name - 'A'] = true;
    }
    lcdemu_core_free(avr);
    return true;
}
