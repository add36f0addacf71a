#include "test/bench/process.h"

#include "test/bench/figures.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    NO_SUCH_PROGRAM = 127,
    KILLED = 128
};

typedef struct command {
    const char *const *arguments;
    const char *output;
    const char *errors;
} command;

static double milliseconds(struct timeval time)
{
    return (double)time.tv_sec * 1e3 + (double)time.tv_usec / 1e3;
}

measurement run_function(void (*function)(const void *), const void *context)
{
    fflush(stdout);
    double start_s = now_s();
    pid_t child = fork();
    if (child == 0) {
        function(context);
        _exit(EXIT_SUCCESS);
    }
    int status;
    struct rusage usage;
    require(child > 0 && wait4(child, &status, 0, &usage) == child, "cannot start a process");
    return (measurement){
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status),
        .wall_ms = (now_s() - start_s) * 1e3,
        .processor_ms = milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime),
        .peak_mb = (double)usage.ru_maxrss * 1024 / 1e6};
}

static void redirect(int stream, const char *path)
{
    if (path != NULL) {
        int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
        require(file >= 0 && dup2(file, stream) >= 0, "cannot write %s", path);
    }
}

static void execute(const void *context)
{
    const command *call = context;
    redirect(STDOUT_FILENO, call->output);
    redirect(STDERR_FILENO, call->errors);
    execvp(call->arguments[0], (char *const *)call->arguments);
    _exit(NO_SUCH_PROGRAM);
}

measurement run_program(const char *const *arguments, const char *output, const char *errors)
{
    return run_function(execute, &(command){arguments, output, errors});
}
