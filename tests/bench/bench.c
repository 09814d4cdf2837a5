/* The benchmark: runs each workload with esorun and with its peer, checks both outputs,
 * and prints times, their ratio and peak memory. tests/bench/run builds and starts it.
 *
 * Usage: bench ESORUN [WORD]..., from the project's top folder. */
#include <inttypes.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

typedef struct Workload {
    const char *name, *program;
    const char *peer; /* The environment variable that holds its command. */
    const char *twin; /* What the peer is given, if not the program. */
    uint64_t digest;  /* FNV-1a of the right output. */
    const char *input;
    size_t input_copies;
    size_t first_bytes; /* If not 0, the program never ends and is stopped after this much. */
} Workload;

#define OWN "tests/bench/programs/"
#define LUA(name) "lua " name, OWN name ".x7", "PEER_LUA", "tests/bench/twins/" name ".lua"
#define LUAJIT(name) "luajit " name, OWN name ".x7", "PEER_LUAJIT", "tests/bench/twins/" name ".lua"
#define GMP(name) "gmp " name, OWN "big-" name ".x7", "PEER_GMP", name
#define NUMPY(name)                                                                                \
    "numpy " name, OWN "array-" name ".x7", "PEER_NUMPY", "tests/bench/twins/array-" name ".py"
#define LINE "Pack my box with five dozen liquor jugs.\n"

static const Workload WORKLOADS[] = {
    {"7 start-up", "examples/7/hello.7", "PEER_7", NULL, 0x9eb1250424e2d01f},
    {"7 multiply", "examples/7/multiply.7", "PEER_7", NULL, 0xb32a1fdc0b780a08, "9000 9000", 1},
    {"7 cat", "examples/7/cat.7", "PEER_7", NULL, 0xaee6e7392a02df87, LINE, 50},
    {"7 stream", "examples/7/truth-machine.7", "PEER_7", NULL, 0x6a3858f51104b165, "1", 1, 200000},
    {"0815 collatz", OWN "collatz.0815", "PEER_0815", NULL, 0xe2542b80503d2965},
    {"0815 squares", OWN "squares.0815", "PEER_0815", NULL, 0x729efbfb9cd51fd0},
    {"0815 cat", "examples/0815/cat.0815", "PEER_0815", NULL, 0x54bf0410a1e13e85, LINE, 500000},
    {"x7 loops", OWN "loops.x7", "PEER_X7", NULL, 0xbe06f3eac9bb6b9d},
    {"x7 ackermann", OWN "ackermann.x7", "PEER_X7", NULL, 0x726ab87650b0d248},
    {"x7 tries", OWN "tries.x7", "PEER_X7", NULL, 0x8896bdee87faec36},
    {"x7 lists", OWN "lists.x7", "PEER_X7", NULL, 0x49e98a2047aa7519},
    {"x7 power", OWN "power.x7", "PEER_X7", NULL, 0xf3573b28ce63c6e2},
    {"x7 basel", OWN "basel.x7", "PEER_X7", NULL, 0x0423f25d373d6f12},
    {"78 countdown", OWN "countdown.78", "PEER_78", NULL, 0xaf63ad4c86019caf},
    {LUAJIT("loop"), 0xe84f678c28f3366b},
    {LUAJIT("recursion"), 0x3029c8f51951e346},
    {LUAJIT("queens"), 0x0d2b3df9ee7a1089},
    {LUAJIT("matmul"), 0x6cbd415017f97d1c},
    {LUAJIT("sieve"), 0xbf2f9cf69e5ca213},
    {LUAJIT("coins"), 0xf1458cc911f9bb22},
    {LUAJIT("maze"), 0xcaa6a18edd05d278},
    {LUAJIT("fannkuch"), 0xb28985b15291a380},
    {LUAJIT("lcs"), 0xce5631e1d879721a},
    {LUAJIT("bst"), 0x60c60c1f8bc86b56},
    {LUAJIT("trees"), 0x16e9f39c68d55b5d},
    {LUAJIT("tak"), 0x454d911818058b32},
    {LUAJIT("hanoi"), 0xd608ace0a6e6d111},
    {LUAJIT("quicksort"), 0x1501f0002bf6f514},
    {LUAJIT("tape"), 0x68ea7646e7c3fccc},
    {LUAJIT("stack-machine"), 0xb862c0cfb7cefd56},
    {LUA("collatz"), 0xa7ec680269342a3a},
    {LUA("life"), 0xd87c852390b4072e},
    {LUA("bubble"), 0x5c0f2e403af176a8},
    {NUMPY("generator"), 0x050084d8311eee18},
    {NUMPY("mixed"), 0x995dc1812ac7ed34},
    {NUMPY("dot"), 0x3fd07c3edfa5a70d},
    {NUMPY("table"), 0xca89a27df90fd376},
    {NUMPY("short"), 0xb9c8170e87808298},
    {NUMPY("ranges"), 0x222ba307a6a3292e},
    {NUMPY("extremes"), 0x472d534341efba57},
    {NUMPY("count"), 0xa22cba010bde28f3},
    {NUMPY("filter"), 0x32b0c99d4dde667c},
    {NUMPY("update"), 0x33e160b2b45dec84},
    {NUMPY("collatz"), 0xa33ba5594d263d82},
    {GMP("modpow"), 0x2cd64f15f507faa4},
    {GMP("hash"), 0x1df6f8cde0b19b4c},
    {GMP("fibonacci"), 0xa23e7ac12608f7fa},
    {GMP("factorial"), 0xfe954eb8bc896248},
    {GMP("harmonic"), 0xf0f7168ba5645031},
    {GMP("mersenne"), 0x07fc1e07b4bd2c5f},
    {GMP("square"), 0x50bb3d17c5729f75},
    {GMP("divide"), 0xcb376d4e0241fdc9},
    {GMP("print"), 0xf3b78746ff663ba2},
    {GMP("reduce"), 0x06f1fca43b45bbe7},
};

enum {
    MOST_RUNS = 9,
    ENOUGH_SECONDS = 3,
    MOST_WORDS = 16,
};

typedef struct Measure {
    double seconds, mebibytes;
    uint64_t digest;
} Measure;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* No shell stands between, as its start-up would be most of a short run. */
static _Noreturn void become(const char *command, const char *program)
{
    char *words[MOST_WORDS + 2] = {strtok(strdup(command), " ")};
    size_t count = 1;
    while (count < MOST_WORDS && (words[count] = strtok(NULL, " ")) != NULL)
        count++;
    words[count] = strdup(program);
    if (words[0])
        execvp(words[0], words);
    perror(command);
    _exit(127);
}

/* Returns the digest if asked to, which takes longer than a fast program needs to write. */
static uint64_t drain(int stream, size_t most, bool digests)
{
    static uint8_t block[1 << 16];
    uint64_t digest = UINT64_C(14695981039346656037);
    for (ssize_t count; most > 0; most -= (size_t)count) {
        if ((count = read(stream, block, most < sizeof block ? most : sizeof block)) <= 0)
            break;
        for (ssize_t i = 0; digests && i < count; i++)
            digest = (digest ^ block[i]) * UINT64_C(1099511628211);
    }
    return digest;
}

static Measure run_once(const char *command, const Workload *work, FILE *input, bool digests)
{
    int ends[2];
    if (pipe(ends) != 0 || lseek(fileno(input), 0, SEEK_SET) != 0)
        exit(2);
    const double start = now();
    const pid_t child = fork();
    if (child < 0)
        exit(2);
    if (child == 0) {
        dup2(fileno(input), STDIN_FILENO);
        dup2(ends[1], STDOUT_FILENO);
        close(ends[0]);
        become(command, work->program);
    }
    close(ends[1]);
    const uint64_t digest =
        drain(ends[0], work->first_bytes ? work->first_bytes : SIZE_MAX, digests);
    kill(child, SIGKILL);
    struct rusage usage;
    wait4(child, NULL, 0, &usage);
    close(ends[0]);
    return (Measure){now() - start, (double)usage.ru_maxrss / 1024, digest};
}

/* Runs the command again, and keeps the time if it is the least so far. */
static void time_again(const char *command, const Workload *work, FILE *input, Measure *best)
{
    const double seconds = run_once(command, work, input, false).seconds;
    if (seconds < best->seconds)
        best->seconds = seconds;
}

static bool check(const char *who, const Workload *work, const Measure *result)
{
    if (result->digest != work->digest)
        printf("  wrong output from %s: digest %016" PRIx64, who, result->digest);
    return result->digest == work->digest;
}

static bool run_workload(const char *esorun, const Workload *work)
{
    FILE *input = tmpfile();
    if (!input)
        exit(2);
    for (size_t i = 0; i < work->input_copies; i++)
        fputs(work->input, input);
    fflush(input);

    /* The first run gives the output and the memory. The two then take turns, so that a busy spell
     * of the machine slows both. */
    const char *peer = getenv(work->peer);
    const bool has_peer = peer && *peer;
    Workload twin = *work;
    twin.program = work->twin ? work->twin : work->program;
    Measure ours = run_once(esorun, work, input, true);
    Measure theirs = has_peer ? run_once(peer, &twin, input, true) : ours;
    const double start = now();
    for (int runs = 0; runs < MOST_RUNS && now() - start < ENOUGH_SECONDS; runs++) {
        time_again(esorun, work, input, &ours);
        if (has_peer)
            time_again(peer, &twin, input, &theirs);
    }

    printf("%-20s %10.1f %6.1f", work->name, 1000 * ours.seconds, ours.mebibytes);
    bool right = true;
    if (has_peer) {
        printf(" %10.1f %6.1f %8.2fx", 1000 * theirs.seconds, theirs.mebibytes,
               theirs.seconds / ours.seconds);
        right = check("the peer", work, &theirs);
    }
    right &= check("esorun", work, &ours);
    printf("\n");
    fflush(stdout);
    fclose(input);
    return right;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: bench ESORUN [WORD]...\n");
        return 2;
    }
    printf("%-20s %10s %6s %10s %6s %9s\n", "workload", "esorun ms", "MiB", "peer ms", "MiB",
           "ratio");
    bool right = true;
    for (size_t i = 0; i < sizeof WORKLOADS / sizeof *WORKLOADS; i++) {
        bool wanted = argc == 2;
        for (int word = 2; word < argc; word++)
            wanted |= strstr(WORKLOADS[i].name, argv[word]) != NULL;
        if (wanted)
            right &= run_workload(argv[1], &WORKLOADS[i]);
    }
    return right ? 0 : 1;
}
