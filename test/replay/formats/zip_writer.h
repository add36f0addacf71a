/* Writes ZIP archives for the tests, the fuzzers and the benchmark. Aborts if it cannot. */
#ifndef TEST_REPLAY_FORMATS_ZIP_WRITER_H
#define TEST_REPLAY_FORMATS_ZIP_WRITER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct zip_writer {
    FILE *file;
    FILE *directory;
    char *directory_bytes;
    size_t directory_size;
    unsigned count;
    bool deflates;
    uint32_t false_size; /* if not 0, the unpacked size that the next member claims */
} zip_writer;

void zip_writer_open(zip_writer *zip, const char *path, bool deflates);
void zip_writer_add(zip_writer *zip, const char *name, const void *bytes, size_t size);
void zip_writer_add_text(zip_writer *zip, const char *name, const char *text);
void zip_writer_close(zip_writer *zip);

/* Writes the low `size` bytes of `value`, the least significant first. */
void put_little_endian(FILE *file, uint64_t value, int size);

#endif
