/* Random 0815 programs, for the tests that compare two ways of running one. */
#ifndef TESTS_O815_PROGRAMS_H
#define TESTS_O815_PROGRAMS_H

#include "esorun/compiler.h"
#include "support/random.h"

#include <stdio.h>

enum {
    O815_PROGRAM_SIZE = 600
};

/* Numbers, with every kind of line end between them. */
#define O815_INPUT "1 2\r\n3\r4\n\n5 6 7 8 9\r\na b c d\r\r\ne f"

/* A loop round a random body, which may leave it. The end writes all three registers. */
static inline void random_o815_program(Random *random, char source[O815_PROGRAM_SIZE])
{
    static const char *const pieces[] = {
        "x",      "~",      "=",     "x",    "~",      "=",      "+",       "-",
        "*",      "/",      "<:1:",  "<:d:", "<:a:",   "<:-1:",  "<:0:",    "<:3:x",
        ">",      ">",      "{",     "{",    "@",      "&",      "@:3:",    "&:-2:",
        "@:7f:",  "?",      "%",     "$",    "!",      "|",      "}:a:",    "}:b:",
        "^:a:",   "#:a:",   "^:b:",  "#:b:", "^:top:", "#:top:", ">>>>>>>", "<:1:+",
        "<:1:x-", "<:7:x/", "^:no:", "&:0:", "@:9:",   "&:21:",
    };
    char body[400];
    random_join(random, pieces, COUNT_OF(pieces), 1 + random_below(random, 24), body, sizeof body);
    snprintf(source, O815_PROGRAM_SIZE, "<:9:~<:2:~}:top:%s^:top:%s}:a:}:b:%%~%%~%%", body,
             random_below(random, 2) ? "#:top:" : "");
}

static inline const char *random_o815_options(Random *random)
{
    static const char *const options[] = {"--eof zero", "--eof keep", "--raw-io", "--eof minus-one",
                                          "--eof stop"};
    return options[random_below(random, COUNT_OF(options))];
}

#endif
