/* A host of libesorun: runs a stranger's program within limits, as a chat bot or a judge would.
 *
 *     cc host.c $(pkg-config --cflags --libs esorun) -o host
 *     ./host x7 '22 7D'
 *
 * With no arguments, it runs a program of its own. */
#include <esorun.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A byte at a time, as fread would wait to fill all the room. */
static ptrdiff_t read_file(void *file, void *bytes, size_t capacity)
{
    (void)capacity;
    const size_t count = fread(bytes, 1, 1, file);
    return ferror(file) ? ESORUN_ERROR : (ptrdiff_t)count;
}

static ptrdiff_t write_file(void *file, const void *bytes, size_t length)
{
    const size_t count = fwrite(bytes, 1, length, file);
    return count < length || fflush(file) != 0 ? ESORUN_ERROR : (ptrdiff_t)count;
}

int main(int argc, char **argv)
{
    const char *language = argc == 3 ? argv[1] : "x7";
    const char *code = argc == 3 ? argv[2] : "6 7*";
    Esorun *run = argc == 1 || argc == 3 ? esorun_new(language) : NULL;
    if (!run) {
        fputs("usage: host [LANGUAGE CODE], in one of:", stderr);
        for (size_t i = 0; esorun_language(i); i++)
            fprintf(stderr, " %s", esorun_language(i));
        fputs("\n", stderr);
        return ESORUN_USAGE;
    }

    esorun_set(run, "timeout", "2");
    esorun_set(run, "max-memory", "64M");
    esorun_set(run, "max-output", "1M");
    esorun_set_input(run, read_file, stdin);
    esorun_set_output(run, write_file, stdout);

    const EsorunStatus status = esorun_run(run, NULL, code, strlen(code));
    if (status != ESORUN_OK)
        fprintf(stderr, "status %d after %" PRIu64 " steps: %s\n", (int)status,
                esorun_figure(run, ESORUN_STEPS), esorun_message(run));
    esorun_free(run);
    return (int)status;
}
