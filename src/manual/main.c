/* Usage: write-manual < TEMPLATE, in the folder that is to hold the four files. */
#include "manual/manual.h"

#include <stdbool.h>
#include <stdlib.h>

static bool write_file(const char *path, void (*write)(FILE *))
{
    FILE *file = fopen(path, "wb");
    if (file) {
        write(file);
        const bool is_written = !ferror(file);
        if (fclose(file) == 0 && is_written)
            return true;
    }
    perror(path);
    return false;
}

static void write_man_page_from_input(FILE *file)
{
    write_man_page(file, stdin);
}

int main(void)
{
    const bool is_done = write_file("esorun.1", write_man_page_from_input) &&
                         write_file("esorun.bash", write_bash_completion) &&
                         write_file("_esorun", write_zsh_completion) &&
                         write_file("esorun.fish", write_fish_completion);
    return is_done && !ferror(stdin) ? EXIT_SUCCESS : EXIT_FAILURE;
}
