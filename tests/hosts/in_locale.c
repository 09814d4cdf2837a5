/* A host that chooses a locale, runs one program, and writes all that came of it.
 *
 *     in_locale LOCALE LANGUAGE CODE [OPTION VALUE]
 */
#include <esorun.h>

#include <locale.h>
#include <stdio.h>
#include <string.h>

static ptrdiff_t write_file(void *file, const void *bytes, size_t length)
{
    return (ptrdiff_t)fwrite(bytes, 1, length, file);
}

int main(int argc, char **argv)
{
    if ((argc != 4 && argc != 6) || !setlocale(LC_ALL, argv[1])) {
        fputs("in_locale: wrong usage, or no such locale\n", stderr);
        return 2;
    }
    Esorun *run = esorun_new(argv[2]);
    if (!run)
        return 2;
    esorun_set(run, "timeout", "20");
    esorun_set(run, "max-output", "1K");
    if (argc == 6)
        esorun_set(run, argv[4], argv[5]);
    esorun_set_output(run, write_file, stdout);
    const EsorunStatus status = esorun_run(run, NULL, argv[3], strlen(argv[3]));
    printf("(%d) %s\n", (int)status, esorun_message(run));
    esorun_free(run);
    return 0;
}
