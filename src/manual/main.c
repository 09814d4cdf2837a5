/* Usage: write-manual TEMPLATE, in the folder that is to hold the four files. */
#include "manual/manual.h"

#include "cli/files.h"

typedef struct Job {
    Run run;
    const char *template_path;
    uint8_t buffer[FILE_BUFFER_SIZE];
} Job;

/* Finishes the file before, if there is one. */
static Output *next_file(Job *job, const char *path)
{
    Run *run = &job->run;
    output_flush(&run->out);
    platform_close(run->out.file);
    const File file = file_open(run, path, ACCESS_WRITE, STATUS_IO);
    run->out = output_to_file(run, file, path, job->buffer, sizeof job->buffer);
    return &run->out;
}

static void write_all(void *context)
{
    Job *job = context;
    const Text template = file_read(&job->run, job->template_path, SIZE_MAX);
    write_man_page(next_file(job, "esorun.1"), template);
    write_bash_completion(next_file(job, "esorun.bash"));
    write_zsh_completion(next_file(job, "_esorun"));
    write_fish_completion(next_file(job, "esorun.fish"));
}

int main(int argc, char **argv)
{
    Job job = {.template_path = argc == 2 ? argv[1] : ""};
    uint8_t messages[MESSAGE_SIZE];
    run_init(&job.run);
    job.run.err = output_to_file(&job.run, STANDARD_ERROR, NULL, messages, sizeof messages);
    run_guard(&job.run, write_all, &job);
    run_destroy(&job.run);
    return (int)job.run.status;
}
