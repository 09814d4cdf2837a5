/* Pieces from which tests write 7 programs. Code is written as the digits that build it: 0 for 6, 1
 * for 7, and 2 to 5 for c e g r. */
#ifndef TESTS_SEVEN_CODE_H
#define TESTS_SEVEN_CODE_H

/* Source for a section that, when the program cycles, deletes itself and then runs the code. */
#define RUN(code) "7 13 " code

/* Code that starts a section which holds these digits, from 0 to 5. */
#define DATA(digits) " 1 77" digits "66 "

/* Code that ejects a string of such digits, with no effect on the frame. */
#define SAY(digits) " 1" DATA(digits) "3 "

/* Code that starts a section of active commands, given as the digits that append them. */
#define ACTIVE_DATA(digits) " 1 7" digits "6 "

/* Code that starts a section which holds the command 7, and so has the value 1. */
#define ONE ACTIVE_DATA("1")

/* Code that ejects the last section and deletes the section before it. */
#define EJECT_LAST " 3 "

/* Code that repeats the last section by a number from the input. The first selects format 0. */
#define FIRST_READ SAY("023")
#define READ SAY("23")

/* Code that pacifies the last section into an empty one. */
#define PACIFY_LAST " 1 4 0 "

/* Code that appends the digit 1 itself, which is passive. */
#define PASSIVE_ONE " 77166 "

/* Source for a section, and for a loop that runs the body on it as often as the input says. The
 * section is then ejected, in format 0. */
#define LOOP(section, body) "77" section " 7" body " 77 7 023 6 7 133 5 3"

/* Bodies. c6 adds the section's pacified form to it; c g6r runs that, and so adds it as it is. */
#define ADD_PACIFIED "20"
#define ADD_ITSELF "2405"

#define VAST "1000000000000000000000000000000"

#endif
