/* --explain: a gloss for each token, in the words of the reference. */
#include "lang/x7/tools/tools.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/syntax.h"

#include <stdio.h>

enum {
    LONGEST_QUOTE = 24, /* In digits. */
    LONGEST_NAME = 40,
    MEANING_SIZE = 80,
};

typedef struct Commentary {
    const X7Machine *machine;
    Explainer *explainer;
    size_t depth; /* How many blocks are open. */

    /* One } may end many blocks, and gets one gloss for them all. */
    Position closer;
    size_t ended_count;
    uint8_t outermost_ended;
} Commentary;

static const char *summary_of(uint8_t symbol)
{
    if (symbol == SYMBOL_REVERSE)
        return "reverse what is in focus";
    if (symbol == SYMBOL_MODULO)
        return "take the remainder, with the divisor's sign";
    const ReferenceEntry *entry = x7_reference.entries;
    while (entry->instruction[0] != (char)symbol)
        entry++;
    return entry->summary;
}

/* Returns the function that a (name) or ;(name) refers to, or NULL if that is a variable. */
static const Function *function_of(const Commentary *c, const Token *token)
{
    return bytecode_find_function(c->machine->heap, &c->machine->code, x7_name_in(token->text));
}

static GlossKind gloss_kind(const Commentary *c, const Token *token)
{
    switch (token->kind) {
    case TOKEN_INSTRUCTION:
        return GLOSS_OPERATION;
    case TOKEN_NUMBER:
    case TOKEN_TEXT:
        return GLOSS_LITERAL;
    case TOKEN_LOAD:
    case TOKEN_STORE:
        return GLOSS_VARIABLE;
    case TOKEN_CALL:
    case TOKEN_FUNCTION:
        return GLOSS_NAME;
    case TOKEN_NAME:
        return function_of(c, token) ? GLOSS_NAME : GLOSS_VARIABLE;
    default:
        return GLOSS_CONTROL;
    }
}

static void add(const Commentary *c, const Token *token, size_t depth, const char *meaning)
{
    c->explainer->add(c->explainer, &(Gloss){token->position, token->text.length, depth, meaning,
                                             gloss_kind(c, token)});
}

static void add_number(const Commentary *c, const Token *token)
{
    const Text digits = token->text;
    char meaning[MEANING_SIZE];
    if (digits.length > LONGEST_QUOTE)
        snprintf(meaning, sizeof meaning, "push a number of %zu digits", digits.length);
    else
        snprintf(meaning, sizeof meaning, "push %.*s", (int)digits.length, digits.bytes);
    add(c, token, c->depth, meaning);
}

/* Glosses a token with the verb and its name. */
static void add_with_name(const Commentary *c, const Token *token, const char *verb)
{
    const Text name = x7_name_in(token->text);
    char meaning[MEANING_SIZE];
    if (name.bytes[0] == ' ' || name.bytes[0] == '\0')
        snprintf(meaning, sizeof meaning, "%s U+%04X", verb, name.bytes[0]);
    else
        snprintf(meaning, sizeof meaning, "%s %.*s%s", verb,
                 (int)size_min(name.length, LONGEST_NAME), name.bytes,
                 name.length > LONGEST_NAME ? "..." : "");
    add(c, token, c->depth, meaning);
}

/* A call does not count a #! line or a fence, so its number may not be that of the file's line. */
static void add_call(const Commentary *c, const Token *call)
{
    const unsigned long line = x7_called_line(call);
    const uint32_t skipped = c->machine->run->source.skipped_lines;
    char meaning[MEANING_SIZE];
    if (skipped == 0)
        snprintf(meaning, sizeof meaning, "run line %lu", line);
    else
        snprintf(meaning, sizeof meaning, "run line %lu, which is line %lu of the file", line,
                 line + skipped);
    add(c, call, c->depth, meaning);
}

static void add_function(const Commentary *c, const Token *token)
{
    const Bytecode *code = &c->machine->code;
    const bool is_last = function_of(c, token) == &code->functions[code->function_count - 1];
    add_with_name(c, token, is_last ? "start the program, in the function" : "define the function");
}

/* Gives the one gloss for all the blocks that a } or a backtick has ended. */
static void add_ends(Commentary *c)
{
    char meaning[MEANING_SIZE];
    if (c->ended_count == 1)
        snprintf(meaning, sizeof meaning, "end the block of %c", c->outermost_ended);
    else
        snprintf(meaning, sizeof meaning, "end %zu blocks, out to that of %c", c->ended_count,
                 c->outermost_ended);
    c->explainer->add(c->explainer, &(Gloss){c->closer, 1, c->depth, meaning, GLOSS_CONTROL});
}

static void add_punctuation(const Commentary *c, const Token *token)
{
    add(c, token, c->depth, token->text.bytes[0] == '{' ? summary_of('{') : "end no block");
}

static void explain_token(Commentary *c, const Token *token)
{
    const bool is_same_closer = c->ended_count > 0 && token->position == c->closer;
    if (c->ended_count > 0 && !is_same_closer) {
        add_ends(c);
        c->ended_count = 0;
    }
    switch (token->kind) {
    case TOKEN_NUMBER:
        add_number(c, token);
        break;
    case TOKEN_TEXT:
        add(c, token, c->depth, "push the list of these characters' codes");
        break;
    case TOKEN_LOAD:
        add_with_name(c, token, "push the variable");
        break;
    case TOKEN_STORE:
        add_with_name(c, token, "pop into the variable");
        break;
    case TOKEN_CALL:
        add_call(c, token);
        break;
    case TOKEN_NAME:
        add_with_name(c, token, function_of(c, token) ? "run the function" : "push the variable");
        break;
    case TOKEN_FUNCTION:
        add_function(c, token);
        break;
    case TOKEN_INSTRUCTION:
        add(c, token, c->depth, summary_of(token->symbol));
        break;
    case TOKEN_OPENER:
        add(c, token, c->depth++, summary_of(token->symbol));
        break;
    case TOKEN_BETWEEN:
        c->ended_count = 0;
        add(c, token, c->depth - 1,
            token->symbol == 'e' ? "else: rewind, and run the second block"
                                 : "begin the second block, which runs first");
        break;
    case TOKEN_END:
        c->depth--;
        c->closer = token->position;
        c->ended_count += token->text.length;
        c->outermost_ended = token->symbol;
        break;
    case TOKEN_PUNCTUATION:
        if (!is_same_closer)
            add_punctuation(c, token);
        break;
    case TOKEN_LINE_END:
        break;
    }
}

void x7_explain(Machine *machine, Explainer *explainer)
{
    Commentary commentary = {.machine = (X7Machine *)machine, .explainer = explainer};
    Scanner scanner = x7_program_scanner(commentary.machine->run, false);
    for (Token token; x7_scan(&scanner, &token);)
        explain_token(&commentary, &token);
}
