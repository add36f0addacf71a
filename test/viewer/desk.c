#include "test/viewer/desk.h"

#include "frontends/viewer/desktop.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    PATIENCE_MS = 90000,
    POLL_MS = 20,
    MAX_ARGUMENTS = 16,
    NOT_FOUND = 127,
    XDND_VERSION = 5
};

static struct {
    pid_t server;
    pid_t program;
    FILE *input;
    Display *display;
    double density;
    Window window;
    lcdemu_bitmap screenshot;
    char *errors;
} desk;

uint64_t desk_deadline(void)
{
    return lcdemu_wall_ns() + (uint64_t)PATIENCE_MS * LCDEMU_MILLISECOND_NS;
}

bool desk_linger(uint64_t deadline)
{
    nanosleep(&(struct timespec){.tv_nsec = POLL_MS * LCDEMU_MILLISECOND_NS}, NULL);
    return lcdemu_wall_ns() < deadline;
}

/* The child has `file` as its descriptor `place`, and its errors go to a scratch file. */
static pid_t spawn(const char *const *arguments, int file, int place, const char *errors)
{
    test_path path = scratch_path(errors);
    int log = open(path.text, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        dup2(file, place);
        dup2(log, STDERR_FILENO);
        execvp(arguments[0], (char *const *)arguments);
        _exit(NOT_FOUND);
    }
    close(log);
    return child;
}

static void open_pipe(int ends[2])
{
    assert_int_equal(pipe(ends), 0);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

static bool succeeds(const char *const *arguments)
{
    int status = 0;
    waitpid(spawn(arguments, STDERR_FILENO, STDERR_FILENO, "tool.log"), &status, 0);
    return status == 0;
}

/* A window may go away between two requests. */
static int ignore_error(Display *display, XErrorEvent *event)
{
    (void)display;
    (void)event;
    return 0;
}

void desk_leave_desktop(void)
{
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("SDL_VIDEODRIVER");
    unsetenv("XMODIFIERS");
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    setenv("DBUS_SYSTEM_BUS_ADDRESS", "disabled:", 1);
}

void desk_open(int dpi)
{
    desk_leave_desktop();
    if (!succeeds(
            (const char *[]){"sh", "-c", "command -v Xvfb >&2 && command -v xdotool >&2", NULL})) {
        if (getenv("CI") != NULL) {
            fail_msg("the window's tests need Xvfb and xdotool");
        }
        print_message("skipped: the window's tests need Xvfb and xdotool\n");
        skip();
    }
    int ends[2];
    open_pipe(ends);
    char size[32];
    snprintf(size, sizeof size, "%dx%dx24", 16 * dpi, 10 * dpi);
    desk.server = spawn(
        (const char *[]){"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", size, NULL},
        ends[1], STDOUT_FILENO, "server.log");
    close(ends[1]);
    char name[32] = ":";
    FILE *answer = fdopen(ends[0], "r");
    bool ready = fgets(name + 1, sizeof name - 1, answer) != NULL;
    fclose(answer);
    assert_true(ready);
    name[strcspn(name, "\n")] = '\0';
    setenv("DISPLAY", name, 1);
    XSetErrorHandler(ignore_error);
    desk.display = XOpenDisplay(name);
    assert_non_null(desk.display);

    char resources[32];
    int length = snprintf(resources, sizeof resources, "Xft.dpi:\t%d\n", dpi);
    Window root = DefaultRootWindow(desk.display);
    XChangeProperty(desk.display, root, XA_RESOURCE_MANAGER, XA_STRING, 8, PropModeReplace,
                    (unsigned char *)resources, length);
    XWarpPointer(desk.display, None, root, 0, 0, 0, 0, 0, 0);
    XSync(desk.display, False);
    desk.density = dpi / (double)PLAIN_DPI;
}

double desk_density(void)
{
    return desk.density;
}

static void end_process(pid_t process, int signal_number)
{
    if (process > 0) {
        kill(process, signal_number);
        waitpid(process, NULL, 0);
    }
}

void desk_end_input(void)
{
    if (desk.input != NULL) {
        fclose(desk.input);
        desk.input = NULL;
    }
}

int desk_close(void **state)
{
    (void)state;
    if (desk.program > 0) {
        print_message("%s", desk_errors());
    }
    end_process(desk.program, SIGKILL);
    desk_end_input();
    if (desk.display != NULL) {
        XCloseDisplay(desk.display);
    }
    end_process(desk.server, SIGTERM);
    free(desk.screenshot.pixels);
    free(desk.errors);
    memset(&desk, 0, sizeof desk);
    return 0;
}

FILE *desk_start(const char *program, ...)
{
    const char *arguments[MAX_ARGUMENTS] = {program};
    va_list rest;
    va_start(rest, program);
    size_t count = 0;
    do {
        arguments[++count] = va_arg(rest, const char *);
    } while (arguments[count] != NULL);
    va_end(rest);
    int ends[2];
    open_pipe(ends);
    desk_end_input();
    desk.program = spawn(arguments, ends[0], STDIN_FILENO, "errors.log");
    close(ends[0]);
    desk.input = fdopen(ends[1], "w");
    desk.window = None;
    return desk.input;
}

int desk_wait(void)
{
    int status = 0;
    AWAIT(waitpid(desk.program, &status, WNOHANG) != 0, "the program does not end");
    desk.program = 0;
    if (!WIFEXITED(status)) {
        fail_msg("the program crashed:\n%s", desk_errors());
    }
    return WEXITSTATUS(status);
}

const char *desk_errors(void)
{
    free(desk.errors);
    desk.errors = read_file(scratch_path("errors.log").text, NULL);
    return desk.errors;
}

long desk_wake_ups(void)
{
    static const char key[] = "voluntary_ctxt_switches:";
    char line[256];
    snprintf(line, sizeof line, "/proc/%ld/task/*/status", (long)desk.program);
    glob_t threads;
    assert_int_equal(glob(line, 0, NULL, &threads), 0);
    long count = 0;
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        FILE *file = fopen(threads.gl_pathv[i], "r");
        while (file != NULL && fgets(line, sizeof line, file) != NULL) {
            const char *found = strstr(line, key);
            count += found != NULL ? strtol(found + strlen(key), NULL, 10) : 0;
        }
        if (file != NULL) {
            fclose(file);
        }
    }
    globfree(&threads);
    return count;
}

static Atom atom(const char *name)
{
    return XInternAtom(desk.display, name, False);
}

static bool read_title(Window window, char *title, size_t size)
{
    XTextProperty property;
    XWindowAttributes attributes;
    if (!XGetWindowAttributes(desk.display, window, &attributes) ||
        attributes.map_state != IsViewable ||
        !XGetTextProperty(desk.display, window, &property, atom("_NET_WM_NAME"))) {
        return false;
    }
    snprintf(title, size, "%s", (const char *)property.value);
    XFree(property.value);
    return strstr(title, " - lcdemu") != NULL;
}

/* With no window manager, the desk hands out the focus itself. */
const char *desk_title(void)
{
    static char title[1024];
    Window root;
    Window parent;
    Window *children = NULL;
    unsigned count = 0;
    XQueryTree(desk.display, DefaultRootWindow(desk.display), &root, &parent, &children, &count);
    while (count > 0 && !read_title(children[count - 1], title, sizeof title)) {
        count--;
    }
    if (count > 0 && desk.window != children[count - 1]) {
        desk.window = children[count - 1];
        XSetInputFocus(desk.display, desk.window, RevertToPointerRoot, CurrentTime);
        XSync(desk.display, False);
    }
    XFree(children);
    return count > 0 ? title : "";
}

void await_title(const char *part)
{
    AWAIT(strstr(desk_title(), part) != NULL, "the title is \"%s\", without \"%s\"", desk_title(),
          part);
}

const lcdemu_bitmap *desk_screenshot(void)
{
    await_title("lcdemu");
    XWindowAttributes size;
    assert_true(XGetWindowAttributes(desk.display, desk.window, &size));
    XImage *image = XGetImage(desk.display, desk.window, 0, 0, (unsigned)size.width,
                              (unsigned)size.height, AllPlanes, ZPixmap);
    assert_non_null(image);
    assert_int_equal(image->bytes_per_line, size.width * 4);
    assert_true(lcdemu_bitmap_resize(&desk.screenshot, size.width, size.height));
    memcpy(desk.screenshot.pixels, image->data, (size_t)size.height * (size_t)size.width * 4);
    XDestroyImage(image);
    return &desk.screenshot;
}

void desk_key(const char *key)
{
    assert_true(succeeds((const char *[]){"xdotool", "key", key, NULL}));
}

void desk_type(const char *text)
{
    assert_true(succeeds((const char *[]){"xdotool", "type", "--", text, NULL}));
}

void desk_point(int x, int y)
{
    XWarpPointer(desk.display, None, desk.window, 0, 0, 0, 0, x, y);
    XSync(desk.display, False);
}

void desk_button(bool down)
{
    assert_true(succeeds((const char *[]){"xdotool", down ? "mousedown" : "mouseup", "1", NULL}));
}

void desk_click(int x, int y)
{
    desk_point(x, y);
    desk_button(true);
    desk_button(false);
}

void desk_resize(int width, int height)
{
    XMoveResizeWindow(desk.display, desk.window, 0, 0, (unsigned)width, (unsigned)height);
    XSync(desk.display, False);
}

static void send_drag_message(const char *type, Window source, long flags, long detail)
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = desk.window,
                                .message_type = atom(type),
                                .format = 32,
                                .data.l = {(long)source, flags, detail}}};
    XSendEvent(desk.display, desk.window, False, NoEventMask, &event);
}

/* The source's side of the XDND protocol, as a file manager plays it. */
void desk_drop(const char *path)
{
    Window source =
        XCreateSimpleWindow(desk.display, DefaultRootWindow(desk.display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(desk.display, atom("XdndSelection"), source, CurrentTime);
    send_drag_message("XdndEnter", source, XDND_VERSION << 24, (long)atom("text/uri-list"));
    send_drag_message("XdndPosition", source, 0, 0);
    send_drag_message("XdndDrop", source, 0, CurrentTime);
    XEvent event;
    AWAIT(XCheckTypedEvent(desk.display, SelectionRequest, &event), "the drop is not taken");

    XSelectionRequestEvent request = event.xselectionrequest;
    char list[1200];
    int length = snprintf(list, sizeof list, "file://%s\r\n", path);
    XChangeProperty(desk.display, request.requestor, request.property, request.target, 8,
                    PropModeReplace, (unsigned char *)list, length);
    event = (XEvent){.xselection = {.type = SelectionNotify,
                                    .requestor = request.requestor,
                                    .selection = request.selection,
                                    .target = request.target,
                                    .property = request.property}};
    XSendEvent(desk.display, request.requestor, False, NoEventMask, &event);
    XSync(desk.display, False);
}

void desk_quit(void)
{
    desk_key("ctrl+q");
    if (desk_wait() != 0) {
        fail_msg("the program failed:\n%s", desk_errors());
    }
}
