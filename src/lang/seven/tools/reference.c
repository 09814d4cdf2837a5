/* What --doc says of 7's commands, formats and idioms. It is also the index in the manual. */
#include "lang/seven/tools/tools.h"

/* A program with this ending deletes its own code and then ejects the section before. */
#define EJECTED " 7133"

/* What a source builds is best seen at the step limit, just before that code runs. */
#define BUILDS(source, steps, frame, code)                                                         \
    {                                                                                              \
        source, "--max-steps " #steps, .state = "frame=" frame " commands=" code,                  \
                                       .status = STATUS_LIMIT                                      \
    }

static const ReferenceEntry ENTRIES[] = {
    {"The commands of a source", "7", NULL, "bar", "new section push open separator",
     "add a bar, which starts an empty section",
     "The frame is a row of sections with bars between them. It starts as two bars, and commands "
     "work at its end.",
     BUILDS("2 7 3", 3, "||c|e", "e")},
    {NULL, "6", NULL, "pacify", "join concatenate quote escape close",
     "pacify the last section; join it to the one before",
     "Pacifying turns a section into code that would rebuild it: each active command becomes the "
     "digit that appends it, and each stretch of digits is put between 7 and 6. So 7 12 6 appends "
     "the digits 12 themselves. It fails if the frame has no bar.",
     BUILDS("7 12 6", 4, "||12", "12")},
    {NULL, "0", NULL, "append 6", "minus negative", "append 6 to the last section",
     "In a value, each 0 and 6 counts as minus one.", BUILDS("0", 1, "||6", "6")},
    {NULL, "1", NULL, "append 7", "plus increment one", "append 7 to the last section",
     "In a value, each 1 and 7 counts as one.", BUILDS("1", 1, "||7", "7")},
    {NULL, "2", NULL, "append copy", NULL, "append c, which copies, to the last section", NULL,
     BUILDS("2", 1, "||c", "c")},
    {NULL, "3", NULL, "append eject", NULL, "append e, which ejects, to the last section", NULL,
     BUILDS("3", 1, "||e", "e")},
    {NULL, "4", NULL, "append grab", NULL, "append g, which grabs, to the last section", NULL,
     BUILDS("4", 1, "||g", "g")},
    {NULL, "5", NULL, "append recycle", NULL, "append r, which recycles, to the last section", NULL,
     BUILDS("5", 1, "||r", "r")},

    {"The anonymous commands, which only a digit can write", "c", NULL, "copy", "duplicate dup",
     "add a bar and a copy of the last section",
     "The digit 2 appends it. Here the code copies itself.", BUILDS("2", 2, "||c|c", "c")},
    {NULL,
     "e",
     NULL,
     "eject",
     "output print write delete drop pop discard",
     "output the last section, and delete the last two",
     "The digit 3 appends it. An empty section outputs nothing, so 7e only deletes a section. With "
     "no format selected, the first command that is output selects one. With fewer than two bars "
     "it outputs and then fails, but under --dialect original it ends normally.",
     {"7 7 1 23 6" EJECTED, .output = "23"}},
    {NULL, "g", NULL, "grab", "swap exchange", "turn a|b at the frame's end into b||a",
     "The digit 4 appends it. The empty section between them suits an eject, which deletes two, "
     "or a 6, which joins.",
     BUILDS("2 7 4", 4, "||g||c", "c")},
    {NULL, "r", NULL, "recycle", "run eval execute call",
     "take the last section off the frame, and run it next",
     "The digit 5 appends it. On a frame with no bar and no command it ends the program.",
     BUILDS("23 7 135", 9, "|", "ce")},

    {"Output formats",
     NULL,
     NULL,
     "format 0",
     "number decimal integer value list",
     "write the value: 1s and 7s, less 0s and 6s",
     "Numbers on a line are set apart by a space. 4 and 5 at the start write [ and ] before the "
     "number; 2, 3, 4 and 5 at the end write a line feed, a comma, [ and ] after it. 23 reads a "
     "number, 24 reads a character, and 25 deselects the format.",
     {"7 7 0 4 111 5 6" EJECTED, .output = "[3]"}},
    {NULL,
     NULL,
     NULL,
     "format 1",
     "digits",
     "write each command as its digit",
     "It cannot be deselected.",
     {"7 7 1 2025 6" EJECTED, .output = "2025"}},
    {NULL,
     NULL,
     NULL,
     "format 2",
     "character code unicode utf-8 byte",
     "write the character whose code is the value less one",
     "The value -1 selects bytes, -2 selects UTF-8, -3 reads a number, -4 reads a character, and "
     "-5 "
     "deselects the format. Here the input's count repeats a 7, so the value is 66.",
     {"7 1 77 7 2000 6 7 1333", .input = "66", .output = "A"}},
    {NULL,
     NULL,
     NULL,
     "format 3",
     "bytes ascii base-6 string",
     "write a byte for each three digits, in base 6",
     "A code from 128 to 191 continues a UTF-8 character, or has 64 added to start one. 520 "
     "selects "
     "never adding, 521 always, and 522 the default. 523 reads a number, 524 reads a character, "
     "and "
     "525 deselects the format.",
     {"7 7 3 200 253 6" EJECTED, .output = "Hi"}},
    {NULL,
     NULL,
     NULL,
     "format 4",
     "bits binary",
     "write three bits for each command",
     "Bits that fill no byte are dropped at the end. It cannot be deselected. Under --dialect "
     "original it writes nothing.",
     {"7 7 4 202 411 6" EJECTED, .output = "AB"}},
    {NULL,
     NULL,
     NULL,
     "format 5",
     "teletype us-tty baudot letters shift",
     "write a US-TTY character for each two digits",
     "It starts with capitals. 51 shifts to small letters, and 43 to figures. 53 reads a number, "
     "54 "
     "reads a character, and 55 deselects the format. Under --dialect original each eject starts "
     "with capitals.",
     {"7 7 5 32 51 10 6" EJECTED, .output = "Hi"}},
    {NULL,
     NULL,
     NULL,
     "format 7",
     "quine source",
     "write as the source is: digits, or packed bits",
     "A section that holds c, e, g or r is pacified as it is output, and a 7 is put before it. "
     "With "
     "no format selected, that 7 selects this one. Format 6 is undefined, and fails.",
     {"12323", .output = "12323"}},

    {"Tasks",
     NULL,
     NULL,
     "text",
     "hello string print data literal",
     "print a text",
     "Store the format and the codes between 7 and 6. The last section, 7ee, deletes itself and "
     "ejects them. --generate writes such a program for any text.",
     {"7 7 5 32 10 6" EJECTED, .output = "HI"}},
    {NULL, NULL, NULL, "cycle", "start end halt exit stop main",
     "with no command left, run the last section",
     "The section is copied, so it is still on the frame, and most code starts with 7e to delete "
     "it. Empty sections at the end are dropped first. If none is left, the program ends.",
     BUILDS("7 133", 4, "|||7ee", "7ee")},
    {NULL,
     NULL,
     NULL,
     "input",
     "read number character argument stdin",
     "read a count, and repeat the last section that often",
     "Eject a format's code for reading, such as 23 in format 0. A character counts as its code "
     "plus one, and the end of the input as 0. Here 11 is repeated, which doubles the number.",
     {"7 11 77 7 023 6 7 1333", .input = "21", .output = "42"}},
    {NULL,
     NULL,
     NULL,
     "multiply",
     "product times arithmetic",
     "read twice into the same section",
     NULL,
     {"7 1 77 7 023 6 7 133 11 772366 33", .input = "6 7", .output = "42"}},
    {NULL,
     NULL,
     NULL,
     "loop",
     "repeat for times count",
     "repeat code by the input, and recycle it",
     "The body 1cce adds one to the section before it, and prints a copy.",
     {"7 7 716 223 77 7 023 6 7 133513", .input = "5", .output = "1 2 3 4 5"}},
    {NULL,
     NULL,
     NULL,
     "if",
     "condition branch test else",
     "repeat code 0 times or once",
     "A count of 0 leaves the section empty, so recycling it does nothing.",
     {"7 11 7 7 111 6 6 3 77 7 023 6 7 1335", .input = "1", .output = "3"}},
    {NULL,
     NULL,
     NULL,
     "forever",
     "endless infinite while",
     "leave the code on the frame",
     "Code that does not delete itself is run again by every cycle.",
     {"7 11 77 11 66 3", "--max-output 5", .output = "11111", .status = STATUS_LIMIT}},
};

const Reference seven_reference = {ENTRIES, COUNT_OF(ENTRIES), seven_explain};
