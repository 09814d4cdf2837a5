/* The table of instructions behind --doc and the manual's index, and --explain. */
#include "lang/o815/machine.h"
#include "lang/o815/token.h"
#include "lang/o815/tools/tools.h"

#include "esorun/show.h"

#include <inttypes.h>
#include <stdio.h>

#define QUEUE_OF_THREE "<:1:~> <:2:~> <:3:~> "

static const ReferenceEntry ENTRIES[] = {
    {"Registers",
     "<",
     "<:HEX:",
     "set",
     "load constant literal number move assign",
     "set X to a hexadecimal number",
     "The number may have a minus sign, and its digits must fit 64 bits. This, a read and { are "
     "the ways in for a value, and all three lead to X.",
     {"<:2a:", .state = "X=2A Y=0 Z=0 queue=[]"}},
    {NULL,
     "x",
     NULL,
     "swap",
     "X exchange",
     "swap X and Y",
     "A capital X does the same. Beware of both in comments.",
     {"<:1:x<:2:", .state = "X=2 Y=1 Z=0 queue=[]"}},
    {NULL,
     "~",
     NULL,
     "rotate left",
     "register move shift",
     "rotate left: X to Z, Z to Y, Y to X",
     "It takes a value that was loaded into X to Z, where it can be written, tested or queued. It "
     "also takes a result from Z to Y, as the next operand.",
     {"<:1:x<:2:~", .state = "X=1 Y=0 Z=2 queue=[]"}},
    {NULL,
     "=",
     NULL,
     "rotate right",
     "register move shift",
     "rotate right: Z to X, X to Y, Y to Z",
     "It undoes a ~. After a division, it brings the remainder to Z.",
     {"<:1:x<:2:=", .state = "X=0 Y=2 Z=1 queue=[]"}},

    {"Arithmetic",
     "+",
     NULL,
     "add",
     "plus sum increment",
     "Z = X + Y",
     "X and Y keep their values. All arithmetic wraps at 64 bits.",
     {"<:3:x<:9:+%", .output = "C"}},
    {NULL,
     "-",
     NULL,
     "subtract",
     "minus difference decrement negate",
     "Z = X - Y",
     NULL,
     {"<:3:x<:9:-%", .output = "6"}},
    {NULL,
     "*",
     NULL,
     "multiply",
     "times product",
     "Z = X * Y",
     NULL,
     {"<:3:x<:9:*%", .output = "1B"}},
    {NULL,
     "/",
     NULL,
     "divide",
     "quotient remainder modulo mod",
     "Z = X / Y, and Y = the remainder",
     "The quotient is rounded toward zero, so the remainder has the sign of X. It fails if Y is 0.",
     {"<:4:x<:9:/", .state = "X=9 Y=1 Z=2 queue=[]"}},

    {"Jumps",
     "}",
     "}:NAME:",
     "label",
     "mark target goto",
     "mark a place to jump to",
     "A name may hold any character but a colon. Of two labels with one name, the first counts. A "
     "label is not a step.",
     {"#:over: % }:over: <:1:~%", .output = "1"}},
    {NULL,
     "^",
     "^:NAME:",
     "jump if not zero",
     "goto branch condition nonzero",
     "jump to the label if Z is not 0",
     "A jump to a label that does not exist ends the program.",
     {"<:3:~ }:l: % ~<:1:x- ^:l:", .output = "321"}},
    {NULL,
     "#",
     "#:NAME:",
     "jump if zero",
     "goto branch condition",
     "jump to the label if Z is 0",
     "There is no jump without a condition: write both kinds, as in ^:a:#:a:.",
     {"% #:end: %", .output = "0"}},

    {"Input and output",
     "|",
     NULL,
     "read number",
     "input hexadecimal integer scan",
     "read a hexadecimal number into X",
     "It skips white space and commas, and takes a sign and 0x. It fails if no digit follows. The "
     "end of the input ends the program, unless --eof says otherwise.",
     {"|x|+%", .input = "a 5", .output = "F"}},
    {NULL,
     "!",
     NULL,
     "read byte",
     "input character getchar eof",
     "read a byte into X",
     "The end of the input ends the program, unless --eof says otherwise. CR and CR LF are read as "
     "LF, unless --raw-io is given.",
     {"!~%", .input = "A", .output = "41"}},
    {NULL,
     "%",
     NULL,
     "write number",
     "print output hexadecimal integer",
     "write Z in hexadecimal",
     "It writes all 64 bits without a sign, in upper case, and with no separator.",
     {"<:ff:~%", .output = "FF"}},
    {NULL,
     "$",
     NULL,
     "write byte",
     "print output character putchar newline",
     "write the low byte of Z",
     "The byte 13 is written as a line feed, unless --raw-io is given.",
     {"<:41:~$", .output = "A"}},

    {"The queue",
     ">",
     NULL,
     "enqueue",
     "push append store save queue",
     "add Z at the back of the queue",
     "Z keeps its value. The queue may be of any length.",
     {"<:1:~> <:2:~>", .state = "X=0 Y=1 Z=2 queue=[1 2]"}},
    {NULL,
     "{",
     NULL,
     "dequeue",
     "pop shift take fetch queue",
     "take the front of the queue into X",
     "An empty queue gives 0.",
     {QUEUE_OF_THREE "{", .state = "X=1 Y=2 Z=3 queue=[2 3]"}},
    {NULL,
     "@",
     "@:HEX:",
     "roll left",
     "rotate cycle queue",
     "move the front of the queue to its back",
     "With a number, it does so that many times, and a negative one rolls the other way. Without, "
     "it does so once.",
     {QUEUE_OF_THREE "@", .state = "X=1 Y=2 Z=3 queue=[2 3 1]"}},
    {NULL,
     "&",
     "&:HEX:",
     "roll right",
     "rotate cycle queue",
     "move the back of the queue to its front",
     "It takes a number as @ does, or none.",
     {QUEUE_OF_THREE "&", .state = "X=1 Y=2 Z=3 queue=[3 1 2]"}},
    {NULL,
     "?",
     NULL,
     "clear",
     "empty reset drop queue",
     "empty the queue",
     NULL,
     {QUEUE_OF_THREE "?", .state = "X=1 Y=2 Z=3 queue=[]"}},

    {"Tasks",
     NULL,
     NULL,
     "text",
     "string hello print message",
     "load, rotate and write each byte",
     "--generate writes a shorter program for any text.",
     {"<:48:~$ <:69:~$", .output = "Hi"}},
    {NULL,
     NULL,
     NULL,
     "if and else",
     "condition branch compare equal then",
     "subtract, and jump on whether Z is 0",
     "The example writes Y if the input is 7, and else N. A jump to a missing label ends it.",
     {"|x<:7:- #:y: <:4e:~$ ^:end: }:y: <:59:~$", .input = "7", .output = "Y"}},
    {NULL,
     NULL,
     NULL,
     "less than",
     "compare greater order minimum maximum",
     "divide: the quotient is 0 if X < Y",
     "That holds where X is not negative and Y is positive. The example writes L for less.",
     {"|x|x/ ^:end: <:4c:~$", .input = "3 5", .output = "L"}},
    {NULL,
     NULL,
     NULL,
     "loop",
     "while for repeat count counter countdown",
     "count Z down, and jump back until it is 0",
     "~<:1:x- subtracts 1 from Z.",
     {"<:5:~ }:l: % ~<:1:x- ^:l:", .output = "54321"}},
    {NULL,
     NULL,
     NULL,
     "variable",
     "copy duplicate peek memory store",
     "keep it in the queue, and read it with {~>",
     "{~> takes the front to Z and puts it back at the end, so variables come round in a fixed "
     "order.",
     {"<:a:~> <:b:~> {~>% {~>% {~>%", .output = "ABA"}},
    {NULL,
     NULL,
     NULL,
     "array",
     "index element list get table",
     "roll an element to the front, and roll back",
     "To read element N, roll left N times, take it with {~>, and roll right N + 1 times.",
     {QUEUE_OF_THREE "@:1: {~> &:2: %", .output = "2", .state = "X=2 Y=3 Z=2 queue=[1 2 3]"}},
    {NULL,
     NULL,
     NULL,
     "stack",
     "pop push reverse last",
     "push with >, and pop with &{",
     NULL,
     {QUEUE_OF_THREE "&{~% &{~% &{~%", .output = "321"}},
    {NULL,
     NULL,
     NULL,
     "decimal",
     "digits base ten print",
     "divide by ten, and stack the digits",
     "A digit below ten is the same in hexadecimal. The digits come out last first, so they go on "
     "a "
     "stack, above an A that marks its bottom.",
     {"<:a:~> |~ }:d: ~<:a:x/=>~ ^:d: }:w: &{x<:a:- #:end: =%~ ^:w:", .input = "ff",
      .output = "255"}},
    {NULL,
     NULL,
     NULL,
     "end",
     "exit halt stop quit",
     "jump to a label that does not exist",
     "A program also ends after its last instruction.",
     {"% ^:end:#:end: %", .output = "0"}},
    {NULL,
     NULL,
     NULL,
     "comment",
     "remark note prose",
     "any other character is a comment",
     "Prose often holds x, -, ! or ?, which run; --check finds them. A label that nothing jumps to "
     "can hold any text without a colon.",
     {"}:is this next? yes!: <:41:~$ a letter", .output = "A"}},
};

static const char *summary_of(Character symbol)
{
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++)
        if (ENTRIES[i].instruction && ENTRIES[i].instruction[0] == symbol)
            return ENTRIES[i].summary;
    return NULL;
}

enum {
    MEANING_SIZE = 200
};

static void describe_set(char meaning[MEANING_SIZE], int64_t number)
{
    if (number >= ' ' && number <= '~')
        snprintf(meaning, MEANING_SIZE, "set X to %d, the code of '%c'", (int)number, (int)number);
    else
        snprintf(meaning, MEANING_SIZE, "set X to %" PRId64, number);
}

static void describe_roll(char meaning[MEANING_SIZE], int64_t count, bool to_the_left)
{
    const char *once = summary_of(to_the_left == (count >= 0) ? '@' : '&');
    if (magnitude_of(count) == 1)
        snprintf(meaning, MEANING_SIZE, "%s", once);
    else
        snprintf(meaning, MEANING_SIZE, "%s, %" PRIu64 " times", once, magnitude_of(count));
}

static void describe(char meaning[MEANING_SIZE], const O815Code *code, Instruction instruction,
                     Text parameter)
{
    const char *condition = instruction.opcode == OP_JUMP_IF_ZERO ? "Z is 0" : "Z is not 0";
    if (instruction.opcode == OP_SET)
        describe_set(meaning, (int64_t)code->numbers[instruction.operand]);
    else if (is_roll(instruction.opcode))
        describe_roll(meaning, (int64_t)code->numbers[instruction.operand],
                      instruction.opcode == OP_ROLL_LEFT);
    else if (!is_jump(instruction.opcode))
        snprintf(meaning, MEANING_SIZE, "%s", summary_of(O815_SYMBOLS[instruction.opcode]));
    else if (instruction.operand == MISSING_LABEL)
        snprintf(meaning, MEANING_SIZE, "end if %s, as there is no such label", condition);
    else
        snprintf(meaning, MEANING_SIZE, "jump to %s if %s", quote_text(parameter).string,
                 condition);
}

static GlossKind kind_of(unsigned opcode)
{
    if (opcode == OP_SET)
        return GLOSS_LITERAL;
    if (is_jump(opcode))
        return GLOSS_CONTROL;
    return opcode >= OP_READ_NUMBER && opcode <= OP_WRITE_BYTE ? GLOSS_IO : GLOSS_OPERATION;
}

static void explain(Machine *machine, Explainer *explainer)
{
    const O815Machine *m = o815_machine(machine);
    const Instructions *list = &m->code.instructions;
    size_t index = 0;
    for (Lexer lexer = lexer_at(m->run, 0); !lexer_at_end(&lexer);) {
        const O815Token token = take_token(&lexer);
        char meaning[MEANING_SIZE];
        GlossKind kind = GLOSS_IGNORED;
        if (index < list->count && list->at[index].position == token.position) {
            kind = kind_of(list->at[index].opcode);
            describe(meaning, &m->code, list->at[index++], token.parameter);
        } else if (lacks_parameter(&token)) {
            snprintf(meaning, sizeof meaning, "ignored, as it has no parameter");
        } else if (token.symbol != '}') {
            continue;
        } else if (table_find(&m->run->heap, &m->code.labels, token.parameter) != index) {
            snprintf(meaning, sizeof meaning, "ignored, as an earlier label has this name");
        } else {
            kind = GLOSS_NAME;
            snprintf(meaning, sizeof meaning, "the label %s", quote_text(token.parameter).string);
        }
        explainer->add(explainer, &(Gloss){token.position, token.length, 0, meaning, kind});
    }
}

const Reference o815_reference = {ENTRIES, COUNT_OF(ENTRIES), explain};
