/* A GIF has a frame at each tick at which the picture differs from the one before. */
#include "frontends/report/picture.h"

#include "frontends/report/output_file.h"
#include "frontends/report/palette.h"
#include "frontends/report/picture_frame.h"

#include <cgif.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* GIF counts in hundredths of a second, and browsers stretch a delay of under two. */
    TICK_CS = 4,
    TICK_NS = TICK_CS * 10000000,
    TICKS_PER_SECOND = 100 / TICK_CS,
    LONGEST_DELAY_TICKS = UINT16_MAX / TICK_CS,
    LONGEST_STILL_TICKS = 24 * 60 * 60 * TICKS_PER_SECOND,
    HOLD_TICKS = 3 * TICKS_PER_SECOND / 2,
    /* With nothing written a cursor blinks for so long, and then the picture stands. */
    IDLE_TICKS = 30 * TICKS_PER_SECOND,
    /* Between ticks the crystal sees the dots this often, so that what shows briefly smears. */
    GLANCE_NS = TICK_NS / 8,
    UNCHANGED = LCDEMU_PALETTE_SIZE
};

static const double largest_scale = 4;

/* A picture in a palette's indices. */
typedef struct still {
    uint8_t *indices;
    lcdemu_palette *palette;
    uint64_t tick; /* from which it shows */
} still;

struct lcdemu_gif_writer {
    lcdemu_module *module;
    lcdemu_picture_frame frame;
    lcdemu_output_file file;
    CGIF *gif;
    lcdemu_palette *palettes[2]; /* unlit and lit; each is chosen when it is first needed */
    still shown;                 /* it is written once its length is known */
    still next;
    uint8_t *changes; /* `shown`, with UNCHANGED where the picture before it was the same */
    uint64_t start_ns;
    uint64_t tick; /* the first that is still to come */
    uint64_t glance_ns;
    uint64_t revision;
    unsigned idle_ticks; /* looked at since the last write */
    bool out_of_memory;
};

static size_t pixel_count(const lcdemu_gif_writer *writer)
{
    return (size_t)writer->frame.canvas.width * writer->frame.canvas.height;
}

/* A failure stays in the stream, where the commit finds it. */
static int write_bytes(void *stream, const uint8_t *bytes, const size_t size)
{
    fwrite(bytes, 1, size, stream);
    return 0;
}

/* cgif 0.3 neither merges equal frames nor splits a delay that is too long for one. It crops a
 * frame to what has changed, but not in a GIF with clear pixels: hence the white backdrop. */
static void write_shown(lcdemu_gif_writer *writer, uint64_t end_tick)
{
    uint64_t ticks = end_tick - writer->shown.tick;
    ticks = ticks < LONGEST_STILL_TICKS ? ticks : LONGEST_STILL_TICKS;
    while (ticks > 0 && !writer->out_of_memory) {
        uint64_t part = ticks < LONGEST_DELAY_TICKS ? ticks : LONGEST_DELAY_TICKS;
        CGIF_FrameConfig frame = {.pLocalPalette = &writer->shown.palette->colours[0][0],
                                  .numLocalPaletteEntries = LCDEMU_PALETTE_SIZE,
                                  .pImageData = writer->changes,
                                  .attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE |
                                               CGIF_FRAME_ATTR_HAS_SET_TRANS,
                                  .transIndex = UNCHANGED,
                                  .genFlags = CGIF_FRAME_GEN_USE_DIFF_WINDOW,
                                  .delay = (uint16_t)(part * TICK_CS)};
        writer->out_of_memory = cgif_addframe(writer->gif, &frame) != CGIF_OK;
        ticks -= part;
        memset(writer->changes, UNCHANGED, pixel_count(writer));
    }
}

static bool draw_still(lcdemu_gif_writer *writer, still *picture)
{
    lcdemu_picture_frame *frame = &writer->frame;
    lcdemu_palette **palette = &writer->palettes[lcdemu_glass_lit(frame->glass)];
    if (*palette == NULL && lcdemu_glass_draw_shades(frame->glass, &frame->canvas)) {
        *palette = lcdemu_palette_new(&frame->canvas);
    }
    if (*palette == NULL || !lcdemu_picture_frame_draw(frame)) {
        writer->out_of_memory = true;
        return false;
    }
    lcdemu_palette_map(*palette, &frame->canvas, picture->indices);
    picture->palette = *palette;
    picture->tick = writer->tick;
    return true;
}

static void show_next(lcdemu_gif_writer *writer)
{
    still before = writer->shown;
    writer->shown = writer->next;
    writer->next = before;

    const uint8_t *indices = writer->shown.indices;
    uint8_t *changes = writer->changes;
    bool comparable = before.palette == writer->shown.palette;
    size_t count = pixel_count(writer);
    memcpy(changes, indices, count);
    for (size_t i = 0; comparable && i < count; i++) {
        changes[i] = indices[i] == before.indices[i] ? UNCHANGED : indices[i];
    }
}

static void take_tick(lcdemu_gif_writer *writer)
{
    still *next = &writer->next;
    if (lcdemu_glass_update(writer->frame.glass) && draw_still(writer, next) &&
        (next->palette != writer->shown.palette ||
         memcmp(next->indices, writer->shown.indices, pixel_count(writer)) != 0)) {
        write_shown(writer, writer->tick);
        show_next(writer);
    }
    writer->tick++;
}

/* The last tick at or before a time. */
static uint64_t tick_of(const lcdemu_gif_writer *writer, uint64_t time_ns)
{
    return time_ns > writer->start_ns ? (time_ns - writer->start_ns) / TICK_NS : 0;
}

static void take_ticks(lcdemu_gif_writer *writer, uint64_t last_tick)
{
    lcdemu_glass *glass = writer->frame.glass;
    while (writer->tick <= last_tick && writer->idle_ticks < IDLE_TICKS && !writer->out_of_memory) {
        lcdemu_module_advance(writer->module, writer->start_ns + writer->tick * TICK_NS);
        if (++writer->idle_ticks == IDLE_TICKS) {
            lcdemu_glass_settle(glass);
        }
        take_tick(writer);
        if (!lcdemu_glass_moving(glass)) {
            uint64_t wake_tick = tick_of(writer, lcdemu_module_next_dot_change_ns(writer->module));
            writer->tick = wake_tick > writer->tick ? wake_tick : writer->tick;
        }
    }
    writer->tick = last_tick + 1;
}

void lcdemu_gif_writer_advance(lcdemu_gif_writer *writer, uint64_t time_ns)
{
    uint64_t revision = lcdemu_module_revision(writer->module);
    if (revision != writer->revision) {
        writer->revision = revision;
        writer->idle_ticks = 0;
    }
    uint64_t last_tick = tick_of(writer, time_ns);
    if (last_tick >= writer->tick) {
        take_ticks(writer, last_tick);
    }
    lcdemu_module_advance(writer->module, time_ns);
    if (time_ns - writer->glance_ns >= GLANCE_NS) {
        lcdemu_glass_update(writer->frame.glass);
        writer->glance_ns = time_ns;
    }
}

static void free_writer(lcdemu_gif_writer *writer)
{
    if (writer->gif != NULL) {
        cgif_close(writer->gif);
    }
    lcdemu_output_discard(&writer->file);
    lcdemu_picture_frame_close(&writer->frame);
    free(writer->palettes[0]);
    free(writer->palettes[1]);
    free(writer->shown.indices);
    free(writer->next.indices);
    free(writer->changes);
    free(writer);
}

static bool begin(lcdemu_gif_writer *writer)
{
    CGIF_Config config = {.attrFlags = CGIF_ATTR_IS_ANIMATED | CGIF_ATTR_NO_GLOBAL_TABLE,
                          .width = (uint16_t)writer->frame.canvas.width,
                          .height = (uint16_t)writer->frame.canvas.height,
                          .numLoops = CGIF_INFINITE_LOOP,
                          .pWriteFn = write_bytes,
                          .pContext = writer->file.stream};
    writer->gif = cgif_newgif(&config);
    writer->shown.indices = malloc(pixel_count(writer));
    writer->next.indices = malloc(pixel_count(writer));
    writer->changes = malloc(pixel_count(writer));
    if (writer->gif == NULL || writer->shown.indices == NULL || writer->next.indices == NULL ||
        writer->changes == NULL || !draw_still(writer, &writer->next)) {
        return false;
    }
    show_next(writer);
    return true;
}

lcdemu_gif_writer *lcdemu_gif_writer_open(const char *path, lcdemu_module *module,
                                          const lcdemu_picture_options *options,
                                          lcdemu_error *error)
{
    lcdemu_gif_writer *writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        lcdemu_picture_out_of_memory(path, error);
        return NULL;
    }
    writer->module = module;
    writer->start_ns = lcdemu_module_now_ns(module);
    if (lcdemu_picture_frame_open(&writer->frame, path, module, options, largest_scale, error) &&
        lcdemu_output_open(&writer->file, path, error) &&
        (begin(writer) || lcdemu_picture_out_of_memory(path, error))) {
        return writer;
    }
    free_writer(writer);
    return NULL;
}

/* The module's time ends with the trace; the crystal comes to rest during the final hold. */
static bool finish(lcdemu_gif_writer *writer)
{
    lcdemu_glass *glass = writer->frame.glass;
    uint64_t end_tick = writer->tick + HOLD_TICKS;
    lcdemu_glass_update(glass);
    while (lcdemu_glass_moving(glass) && writer->tick + 1 < end_tick) {
        lcdemu_glass_run_on(glass, TICK_NS);
        take_tick(writer);
    }
    lcdemu_glass_settle(glass);
    take_tick(writer);
    write_shown(writer, end_tick);
    bool closed = cgif_close(writer->gif) == CGIF_OK;
    writer->gif = NULL;
    return closed && !writer->out_of_memory;
}

bool lcdemu_gif_writer_close(lcdemu_gif_writer *writer, bool keep, lcdemu_error *error)
{
    bool done =
        !keep || ((finish(writer) || lcdemu_picture_out_of_memory(writer->file.path, error)) &&
                  lcdemu_output_commit(&writer->file, error));
    free_writer(writer);
    return done;
}
