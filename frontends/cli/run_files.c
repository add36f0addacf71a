#include "frontends/cli/run_files.h"

#include "frontends/report/output_file.h"
#include "frontends/report/screen_file.h"

bool lcdemu_run_files_open(lcdemu_run_files *files, const lcdemu_call *call, lcdemu_module *module,
                           lcdemu_error *error)
{
    *files = (lcdemu_run_files){.call = call, .module = module};
    bool opened = true;
    for (size_t i = 0; opened && i < call->output_count; i++) {
        const char *path = call->outputs[i];
        if (lcdemu_file_kind_of(path) == LCDEMU_FILE_VCD) {
            files->recordings[i] = lcdemu_vcd_writer_open(path, module, error);
            opened = files->recordings[i] != NULL;
        } else if (lcdemu_file_kind_of(path) == LCDEMU_FILE_GIF) {
            files->animations[i] = lcdemu_gif_writer_open(path, module, &call->picture, error);
            opened = files->animations[i] != NULL;
        }
    }
    return opened;
}

static void advance_each(lcdemu_run_files *files, uint64_t time_ns)
{
    for (size_t i = 0; i < files->call->output_count; i++) {
        if (files->animations[i] != NULL) {
            lcdemu_gif_writer_advance(files->animations[i], time_ns);
        }
    }
    for (size_t i = 0; i < files->call->output_count; i++) {
        if (files->recordings[i] != NULL) {
            lcdemu_vcd_writer_advance(files->recordings[i], time_ns);
        }
    }
}

/* Each writer moves the one module on. So that none takes it past what another must see, they go
 * together from event to event. */
void lcdemu_run_files_advance(lcdemu_run_files *files, uint64_t time_ns)
{
    uint64_t event_ns = 0;
    while (files->call->output_count > 1 &&
           (event_ns = lcdemu_module_next_event_ns(files->module)) < time_ns &&
           event_ns > lcdemu_module_now_ns(files->module)) {
        advance_each(files, event_ns);
        lcdemu_module_advance(files->module, event_ns);
    }
    advance_each(files, time_ns);
}

void lcdemu_run_files_record(lcdemu_run_files *files)
{
    for (size_t i = 0; i < files->call->output_count; i++) {
        if (files->recordings[i] != NULL) {
            lcdemu_vcd_writer_record(files->recordings[i]);
        }
    }
}

static bool write_screen(const char *path, const lcdemu_module *module, lcdemu_error *error)
{
    bool dots = lcdemu_file_kind_of(path) == LCDEMU_FILE_PBM;
    lcdemu_screen screen;
    lcdemu_module_screen(module, &screen);
    lcdemu_output_file file;
    if ((dots && !lcdemu_screen_of_dots(&screen, module, error)) ||
        !lcdemu_output_open(&file, path, error)) {
        return false;
    }
    if (dots) {
        lcdemu_screen_write(file.stream, &screen);
    } else {
        lcdemu_screen_write_rows(file.stream, &screen);
    }
    return lcdemu_output_commit(&file, error);
}

static bool close_writer(lcdemu_run_files *files, size_t index, bool keep, lcdemu_error *error)
{
    lcdemu_vcd_writer *recording = files->recordings[index];
    lcdemu_gif_writer *animation = files->animations[index];
    files->recordings[index] = NULL;
    files->animations[index] = NULL;
    return (recording == NULL || lcdemu_vcd_writer_close(recording, keep, error)) &&
           (animation == NULL || lcdemu_gif_writer_close(animation, keep, error));
}

static bool commit_file(lcdemu_run_files *files, size_t index, lcdemu_error *error)
{
    const char *path = files->call->outputs[index];
    switch (lcdemu_file_kind_of(path)) {
    case LCDEMU_FILE_SCREEN:
    case LCDEMU_FILE_PBM:
        return write_screen(path, files->module, error);
    case LCDEMU_FILE_PNG:
        return lcdemu_png_write(path, files->module, &files->call->picture, error);
    default:
        return close_writer(files, index, true, error);
    }
}

bool lcdemu_run_files_commit(lcdemu_run_files *files)
{
    bool all_written = true;
    for (size_t i = 0; i < files->call->output_count; i++) {
        lcdemu_error error;
        if (!commit_file(files, i, &error)) {
            lcdemu_call_remark(files->call, error.message);
            all_written = false;
        }
    }
    return all_written;
}

void lcdemu_run_files_discard(lcdemu_run_files *files)
{
    for (size_t i = 0; i < LCDEMU_MAX_OUTPUTS; i++) {
        close_writer(files, i, false, NULL);
    }
}
