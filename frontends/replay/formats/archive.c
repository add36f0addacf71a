#include "frontends/replay/formats/archive.h"

#include "frontends/replay/formats/storage.h"
#include "frontends/replay/formats/trace_limits.h"

#include <inttypes.h>
#include <libdeflate.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

enum {
    STREAMED_BYTES = 64 << 10,
    WHOLE_BYTES = 11 << 20 /* packed and unpacked together; sigrok's largest chunks are 10 MiB */
};

/* A gzipped archive is packed twice, so an idle capture passes any ratio. This much may. */
#define ALWAYS_ALLOWED_BYTES (UINT64_C(4) << 30)

struct lcdemu_archive {
    zip_t *zip;
    struct libdeflate_decompressor *inflater;
    lcdemu_error *error;
};

static bool fail_ratio(lcdemu_archive *archive, const char *what, uint64_t size, uint64_t packed)
{
    return lcdemu_fail(archive->error,
                       "%s would unpack from %" PRIu64 " bytes to %" PRIu64
                       ", which passes the limit of %d to 1",
                       what, packed, size, LCDEMU_MAX_PACKING_RATIO);
}

static bool check_member(lcdemu_archive *archive, const zip_stat_t *member)
{
    if (member->encryption_method != ZIP_EM_NONE) {
        return lcdemu_fail(archive->error, "its member %s is encrypted", member->name);
    }
    if (member->size / LCDEMU_MAX_PACKING_RATIO > member->comp_size) {
        return fail_ratio(archive, member->name, member->size, member->comp_size);
    }
    return member->comp_method == ZIP_CM_STORE || member->comp_method == ZIP_CM_DEFLATE ||
           lcdemu_fail(archive->error,
                       "its member %s is packed by ZIP method %u; only deflate is read",
                       member->name, member->comp_method);
}

static bool check_sizes(lcdemu_archive *archive, uint64_t file_size, uint64_t packed_size)
{
    uint64_t unclaimed = file_size;
    uint64_t total = 0;
    zip_int64_t count = zip_get_num_entries(archive->zip, 0);
    for (zip_int64_t i = 0; i < count; i++) {
        zip_stat_t member;
        if (zip_stat_index(archive->zip, (zip_uint64_t)i, 0, &member) != 0 ||
            member.comp_size > unclaimed) {
            return lcdemu_fail(archive->error, "the archive is damaged: its members overlap, or "
                                               "pass the limit of its own size");
        }
        if (!check_member(archive, &member)) {
            return false;
        }
        unclaimed -= member.comp_size;
        total += member.size;
    }
    return total <= ALWAYS_ALLOWED_BYTES || total / LCDEMU_MAX_PACKING_RATIO <= packed_size ||
           fail_ratio(archive, "it", total, packed_size);
}

static bool open_zip(lcdemu_archive *archive, lcdemu_input *input)
{
    int file = lcdemu_input_as_file(input);
    if (file < 0) {
        return false;
    }
    struct stat status;
    int code = ZIP_ER_READ;
    if (fstat(file, &status) == 0) {
        archive->zip = zip_fdopen(file, 0, &code);
    }
    if (archive->zip != NULL) {
        return check_sizes(archive, (uint64_t)status.st_size, lcdemu_input_packed_size(input));
    }
    close(file);
    if (code == ZIP_ER_NOZIP) {
        return lcdemu_fail(archive->error, "the archive is cut short: its directory is missing");
    }
    zip_error_t cause;
    zip_error_init_with_code(&cause, code);
    lcdemu_fail(archive->error, "the archive is damaged or cut short (%s)",
                zip_error_strerror(&cause));
    zip_error_fini(&cause);
    return false;
}

lcdemu_archive *lcdemu_archive_open(lcdemu_input *input, lcdemu_error *error)
{
    lcdemu_archive *archive = calloc(1, sizeof *archive);
    if (archive != NULL) {
        archive->error = error;
        archive->inflater = libdeflate_alloc_decompressor();
    }
    if (archive == NULL || archive->inflater == NULL) {
        lcdemu_out_of_memory(error);
    } else if (open_zip(archive, input)) {
        return archive;
    }
    lcdemu_archive_close(archive);
    return NULL;
}

void lcdemu_archive_close(lcdemu_archive *archive)
{
    if (archive != NULL) {
        if (archive->zip != NULL) {
            zip_discard(archive->zip);
        }
        libdeflate_free_decompressor(archive->inflater);
        free(archive);
    }
}

bool lcdemu_archive_has(lcdemu_archive *archive, const char *name)
{
    return zip_name_locate(archive->zip, name, 0) >= 0;
}

static bool find(lcdemu_archive *archive, const char *name, zip_stat_t *member)
{
    return zip_stat(archive->zip, name, 0, member) == 0 ||
           lcdemu_fail(archive->error, "the archive lacks its member %s", name);
}

static bool fail_damaged(lcdemu_archive *archive, const char *name)
{
    return lcdemu_fail(archive->error, "the archive is damaged: its member %s does not unpack",
                       name);
}

static bool read_packed(lcdemu_archive *archive, const zip_stat_t *member, uint8_t *packed)
{
    zip_file_t *file = zip_fopen_index(archive->zip, member->index, ZIP_FL_COMPRESSED);
    if (file == NULL) {
        return false;
    }
    zip_int64_t count = zip_fread(file, packed, member->comp_size);
    zip_fclose(file);
    return count == (zip_int64_t)member->comp_size;
}

/* `room` has space for the member, and after that for its packed form. */
static bool unpack(lcdemu_archive *archive, const zip_stat_t *member, uint8_t *room)
{
    uint8_t *packed = room + member->size;
    bool unpacked =
        member->comp_method == ZIP_CM_STORE
            ? member->comp_size == member->size && read_packed(archive, member, room)
            : read_packed(archive, member, packed) &&
                  libdeflate_deflate_decompress(archive->inflater, packed, member->comp_size, room,
                                                member->size, NULL) == LIBDEFLATE_SUCCESS;
    return (unpacked && libdeflate_crc32(0, room, member->size) == member->crc) ||
           fail_damaged(archive, member->name);
}

char *lcdemu_archive_text(lcdemu_archive *archive, const char *name)
{
    zip_stat_t member;
    if (!find(archive, name, &member)) {
        return NULL;
    }
    if (member.size > LCDEMU_MAX_METADATA_BYTES || member.comp_size > LCDEMU_MAX_METADATA_BYTES) {
        lcdemu_fail(archive->error, "the size of its member %s passes the limit of %d MiB", name,
                    LCDEMU_MAX_METADATA_BYTES >> 20);
        return NULL;
    }
    uint8_t *text = malloc(member.size + member.comp_size + 1);
    if (text == NULL) {
        lcdemu_out_of_memory(archive->error);
    } else if (unpack(archive, &member, text)) {
        text[member.size] = '\0';
        return (char *)text;
    }
    free(text);
    return NULL;
}

static bool find_numbered(lcdemu_members *members, uint64_t number, zip_stat_t *member)
{
    char name[sizeof members->name + 20];
    snprintf(name, sizeof name, "%s%" PRIu64, members->name, number);
    return find(members->archive, members->numbered ? name : members->name, member);
}

static bool open_members(lcdemu_members *members, lcdemu_members wanted, const char *name)
{
    lcdemu_members_close(members);
    *members = wanted;
    snprintf(members->name, sizeof members->name, "%s", name);
    for (uint64_t i = 0; i < members->count; i++) {
        zip_stat_t member;
        if (!find_numbered(members, members->number + i, &member)) {
            return false;
        }
        members->size += member.size;
    }
    return true;
}

bool lcdemu_members_open_one(lcdemu_members *members, lcdemu_archive *archive, const char *name)
{
    return open_members(members, (lcdemu_members){.archive = archive, .count = 1}, name);
}

bool lcdemu_members_open_numbered(lcdemu_members *members, lcdemu_archive *archive,
                                  const char *prefix, uint64_t first)
{
    lcdemu_members wanted = {.archive = archive, .numbered = true, .number = first};
    zip_int64_t count = zip_get_num_entries(archive->zip, 0);
    for (zip_int64_t i = 0; i < count; i++) {
        const char *name = zip_get_name(archive->zip, (zip_uint64_t)i, 0);
        lcdemu_span rest = lcdemu_span_of(name != NULL ? name : "");
        uint64_t number;
        wanted.count += lcdemu_span_take(&rest, prefix) && lcdemu_span_number(rest, 10, &number);
    }
    wanted.count += wanted.count == 0; /* so that the first is missed by name */
    return open_members(members, wanted, prefix);
}

void lcdemu_members_close(lcdemu_members *members)
{
    if (members->streamed != NULL) {
        zip_fclose(members->streamed);
    }
    free(members->block);
    *members = (lcdemu_members){0};
}

void lcdemu_members_prefer_whole(lcdemu_members *members)
{
    members->whole = true;
}

static bool reserve(lcdemu_members *members, size_t size)
{
    if (members->block == NULL || size > members->block_size) {
        free(members->block);
        members->block_size = size + STREAMED_BYTES; /* packed sizes vary a little */
        members->block = malloc(members->block_size);
    }
    return members->block != NULL || lcdemu_out_of_memory(members->archive->error);
}

static ptrdiff_t read_streamed(lcdemu_members *members)
{
    zip_int64_t count = zip_fread(members->streamed, members->block, STREAMED_BYTES);
    if (count < 0 || (uint64_t)count > members->streamed_left ||
        (count == 0 && members->streamed_left > 0)) {
        zip_stat_t member;
        if (find_numbered(members, members->number - 1, &member)) {
            fail_damaged(members->archive, member.name);
        }
        return -1;
    }
    members->streamed_left -= (uint64_t)count;
    if (count == 0) {
        zip_fclose(members->streamed);
        members->streamed = NULL;
    }
    return (ptrdiff_t)count;
}

/* Returns the member's size if it was unpacked whole, else 0; or -1 on failure. */
static ptrdiff_t begin_member(lcdemu_members *members)
{
    lcdemu_archive *archive = members->archive;
    zip_stat_t member;
    members->count--;
    if (!find_numbered(members, members->number++, &member)) {
        return -1;
    }
    uint64_t room = member.size + member.comp_size;
    if (members->whole && room <= WHOLE_BYTES) {
        bool unpacked = reserve(members, room) && unpack(archive, &member, members->block);
        return unpacked ? (ptrdiff_t)member.size : -1;
    }
    members->streamed = zip_fopen_index(archive->zip, member.index, 0);
    members->streamed_left = member.size;
    bool opened = members->streamed != NULL || fail_damaged(archive, member.name);
    return opened && reserve(members, 0) ? 0 : -1;
}

ptrdiff_t lcdemu_members_read(lcdemu_members *members, const uint8_t **block)
{
    ptrdiff_t size = 0;
    while (size == 0 && (members->streamed != NULL || members->count > 0)) {
        size = members->streamed != NULL ? read_streamed(members) : begin_member(members);
    }
    *block = members->block;
    return size;
}
