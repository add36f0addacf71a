#include "test/cli/program.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

static outcome last;

static void redirect(int descriptor, const char *path, int flags)
{
    int opened = open(path, flags, S_IRUSR | S_IWUSR);
    if (opened < 0 || dup2(opened, descriptor) < 0) {
        _exit(EXIT_FAILURE);
    }
    close(opened);
}

/* A sanitizer's report must not pass for the exit status of a finding. */
static pid_t start_shell(const char *command, const char *out_path)
{
    char script[8192];
    snprintf(script, sizeof script,
             "cd '%s'; export PATH='%s':\"$PATH\" TERM=xterm ASAN_OPTIONS=exitcode=99 "
             "UBSAN_OPTIONS=exitcode=99; unset NO_COLOR DISPLAY WAYLAND_DISPLAY; %s",
             scratch_path("").text, PROGRAM_DIR, command);
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
        redirect(STDOUT_FILENO, out_path, O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY);
        redirect(STDERR_FILENO, scratch_path(".err").text, O_WRONLY | O_CREAT | O_TRUNC);
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return child;
}

static void await(pid_t child)
{
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    last.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static const outcome *collect(void)
{
    free(last.out);
    free(last.err);
    cJSON_Delete(last.json);
    last.out = read_file(scratch_path(".out").text, NULL);
    last.err = read_file(scratch_path(".err").text, NULL);
    last.json = cJSON_ParseWithOpts(last.out, NULL, true);
    return &last;
}

const outcome *run(const char *format, ...)
{
    char command[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    await(start_shell(command, scratch_path(".out").text));
    return collect();
}

const outcome *run_on_terminal(unsigned columns, const char *command)
{
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    struct termios modes;
    assert_int_equal(tcgetattr(terminal, &modes), 0);
    modes.c_oflag = 0;
    assert_int_equal(tcsetattr(terminal, TCSANOW, &modes), 0);
    ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_col = (unsigned short)columns});
    pid_t child = start_shell(command, ptsname(terminal));
    static char shown[65536];
    size_t size = 0;
    for (ssize_t got = 0; (got = read(terminal, shown + size, sizeof shown - size)) > 0;) {
        size += (size_t)got;
    }
    await(child);
    close(terminal);
    scratch_bytes(".out", shown, size);
    return collect();
}

void assert_refused(const char *command, const char *words)
{
    const outcome *result = run("%s", command);
    if (result->status != 2 || result->out[0] != '\0' || strstr(result->err, words) == NULL) {
        fail_msg("%s\nshould be refused with \"%s\", and gave status %d:\n%s%s", command, words,
                 result->status, result->out, result->err);
    }
}

const cJSON *json_at(const cJSON *json, const char *path)
{
    char copy[128];
    snprintf(copy, sizeof copy, "%s", path);
    for (char *key = strtok(copy, "/"); key != NULL; key = strtok(NULL, "/")) {
        json = cJSON_IsArray(json) ? cJSON_GetArrayItem(json, (int)strtol(key, NULL, 10))
                                   : cJSON_GetObjectItemCaseSensitive(json, key);
    }
    if (json == NULL) {
        fail_msg("there is no %s in:\n%s%s", path, last.out, last.err);
    }
    return json;
}

const char *json_text(const cJSON *json, const char *path)
{
    assert_true(cJSON_IsString(json_at(json, path)));
    return cJSON_GetStringValue(json_at(json, path));
}

int64_t json_integer(const cJSON *json, const char *path)
{
    assert_true(cJSON_IsNumber(json_at(json, path)));
    return (int64_t)cJSON_GetNumberValue(json_at(json, path));
}

const cJSON *json_finding(const cJSON *result, const char *id)
{
    const cJSON *findings = json_at(result, "findings");
    const cJSON *finding = NULL;
    cJSON_ArrayForEach(finding, findings)
    {
        if (strcmp(json_text(finding, "id"), id) == 0) {
            break;
        }
    }
    return finding;
}
