#include "frontends/viewer/sources/loader.h"

#include "core/profile/error.h"
#include "frontends/viewer/desktop.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum {
    PUBLISH_INTERVAL_NS = 50 * LCDEMU_MILLISECOND_NS
};

struct lcdemu_loader {
    lcdemu_replay_request request;
    char *path;
    lcdemu_replay *replay;
    lcdemu_recording *recording;
    lcdemu_error error;
    pthread_t thread;

    pthread_mutex_t lock;
    lcdemu_loading loading;
    bool abandoned;
};

static void destroy(lcdemu_loader *loader)
{
    lcdemu_recording_free(loader->recording);
    if (loader->replay != NULL) {
        lcdemu_replay_close(loader->replay);
    }
    pthread_mutex_destroy(&loader->lock);
    free(loader->path);
    free(loader);
}

/* Returns false if nobody is listening any more. */
static bool announce(lcdemu_loader *loader, lcdemu_loading loading)
{
    pthread_mutex_lock(&loader->lock);
    loader->loading = loading;
    bool wanted = !loader->abandoned;
    if (wanted) {
        lcdemu_desktop_wake();
    }
    pthread_mutex_unlock(&loader->lock);
    return wanted;
}

static bool publish(lcdemu_loader *loader)
{
    lcdemu_replay_fit(loader->replay, lcdemu_recording_module(loader->recording));
    lcdemu_recording_publish(loader->recording);
    return announce(loader,
                    (lcdemu_loading){.recording = loader->recording,
                                     .fraction = lcdemu_replay_tell(loader->replay).fraction});
}

static bool record(lcdemu_loader *loader)
{
    lcdemu_sample samples[LCDEMU_SAMPLE_BATCH];
    uint64_t publish_ns = 0;
    for (;;) {
        size_t count = 0;
        if (!lcdemu_replay_read(loader->replay, samples, LCDEMU_SAMPLE_BATCH, &count,
                                &loader->error) ||
            !lcdemu_recording_append(loader->recording, samples, count, &loader->error)) {
            return false;
        }
        if (count == 0) {
            lcdemu_replay_finish(loader->replay, lcdemu_recording_module(loader->recording));
            return true;
        }
        /* The next read of a pipe may take for ever, so what has come must be shown first. */
        if (loader->request.reading.live || lcdemu_wall_ns() >= publish_ns) {
            if (!publish(loader)) {
                return true;
            }
            publish_ns = lcdemu_wall_ns() + PUBLISH_INTERVAL_NS;
        }
    }
}

static void *load(void *context)
{
    lcdemu_loader *loader = context;
    lcdemu_loading outcome = {.fraction = 1, .done = true, .failure = loader->error.message};
    loader->replay = lcdemu_replay_open(&loader->request, &loader->error);
    if (loader->replay != NULL) {
        outcome.plan = lcdemu_replay_plan(loader->replay);
        loader->recording = lcdemu_recording_new(&outcome.plan->setup, &loader->error);
    }
    if (loader->recording != NULL) {
        outcome.failure = record(loader) ? NULL : loader->error.message;
        outcome.recording = loader->recording;
        lcdemu_recording_publish(loader->recording);
    }
    if (!announce(loader, outcome)) {
        destroy(loader);
    }
    return NULL;
}

lcdemu_loader *lcdemu_loader_start(const lcdemu_replay_request *request, lcdemu_error *error)
{
    lcdemu_loader *loader = calloc(1, sizeof *loader);
    if (loader == NULL || (loader->path = strdup(request->trace)) == NULL) {
        free(loader);
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    loader->request = *request;
    loader->request.trace = loader->path;
    loader->loading.fraction = -1;
    pthread_mutex_init(&loader->lock, NULL);
    int failure = pthread_create(&loader->thread, NULL, load, loader);
    if (failure != 0) {
        destroy(loader);
        lcdemu_fail(error, "cannot start a thread to read the trace: %s", strerror(failure));
        return NULL;
    }
    return loader;
}

lcdemu_loading lcdemu_loader_tell(lcdemu_loader *loader)
{
    pthread_mutex_lock(&loader->lock);
    lcdemu_loading loading = loader->loading;
    pthread_mutex_unlock(&loader->lock);
    return loading;
}

void lcdemu_loader_free(lcdemu_loader *loader)
{
    if (loader == NULL) {
        return;
    }
    pthread_t thread = loader->thread;
    pthread_mutex_lock(&loader->lock);
    bool done = loader->loading.done;
    loader->abandoned = true;
    pthread_mutex_unlock(&loader->lock);
    if (done) {
        pthread_join(thread, NULL);
        destroy(loader);
    } else {
        pthread_detach(thread);
    }
}
